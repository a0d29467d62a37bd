// What can be folded: brackets, comments and imports. It reads tokens, so broken code folds too.

import type { Compilation } from "../languages/compilation";
import type { Span } from "../languages/span";
import { NO_TOKEN, type Token } from "../languages/syntax/tokens";
import type { Work } from "../solvers/work";
import { OPENERS } from "./names/cursor";
import { tokensOf } from "./names/tokens";

const TOKENS_PER_STEP = 2000;

/** It folds the lines after the one that it starts on, up to the one that it ends on. */
export interface Fold extends Span {
  readonly kind: "brackets" | "comment" | "imports";
}

export function* foldsOf({ root, language }: Compilation): Work<Fold[]> {
  const isBroken = root.diagnostics.some(({ code }) => code === "syntax-error");
  const finder = new FoldFinder(root.text, isBroken);
  let count = 0;
  for (const token of tokensOf(language, root.text)) {
    finder.read(token);
    if (++count % TOKENS_PER_STEP === 0) yield;
  }
  return finder.folds.sort((left, right) => left.start - right.start);
}

class FoldFinder {
  private readonly brackets: Fold[] = [];
  private readonly comments: Fold[] = [];
  private readonly imports: Token[] = [];
  private readonly open = new Map<string, Token[]>([...OPENERS.values()].map((one) => [one, []]));
  private previous = NO_TOKEN;

  constructor(
    private readonly text: string,
    private readonly isBroken: boolean,
  ) {}

  get folds(): Fold[] {
    const others = [...this.comments, ...importFolds(this.imports)];
    return [...this.brackets, ...others.filter((fold) => this.spansLines(fold))];
  }

  read(token: Token): void {
    if (token.kind === "comment") this.readComment(token);
    else if (token.kind === "keyword" && token.text === "import") this.imports.push(token);
    else this.readBracket(token);
    this.previous = token;
  }

  private readBracket(token: Token): void {
    this.open.get(token.text)?.push(token);
    const candidates = this.open.get(OPENERS.get(token.text) ?? "");
    if (!candidates) return;
    // Where a bracket may be missing, the indentation tells which one this closes.
    const byIndentation = this.isBroken && token.startsLine;
    while (byIndentation && (candidates.at(-1)?.indent ?? 0) > token.indent) candidates.pop();
    const opener = candidates.pop();
    if (!opener) return;
    // A closer on a line of its own stays visible, since `} else {` opens the next fold there.
    const last = token.startsLine ? this.previous : token;
    const fold: Fold = { kind: "brackets", start: opener.start, end: last.end };
    if (this.spansLines(fold)) this.brackets.push(fold);
  }

  /** Comments that have their lines to themselves fold together, up to a blank line. */
  private readComment({ start, end, startsLine }: Token): void {
    const { previous, comments } = this;
    const continues =
      startsLine &&
      previous.kind === "comment" &&
      previous.startsLine &&
      /^[ \t]*(\r\n?|\n)[ \t]*$/.test(this.text.slice(previous.end, start));
    comments.push({ kind: "comment", start: continues ? comments.pop()!.start : start, end });
  }

  private spansLines({ start, end }: Span): boolean {
    return /[\r\n]/.test(this.text.slice(start, end));
  }
}

function importFolds(imports: readonly Token[]): Fold[] {
  if (imports.length < 2) return [];
  return [{ kind: "imports", start: imports[0].start, end: imports[imports.length - 1].end }];
}
