// What can be folded: brackets, comments and imports. It reads tokens, so broken code folds too.

import type { Compilation } from "../languages/compilation";
import type { Span } from "../languages/span";
import { Scanner } from "../languages/syntax/scanner";
import type { Token } from "../languages/syntax/tokens";
import type { Work } from "../solvers/work";
import { LEXICONS, OPENERS } from "./names/cursor";

/** It folds the lines after the one that it starts on, up to the one that it ends on. */
export interface Fold extends Span {
  readonly kind: "brackets" | "comment" | "imports";
}

const TOKENS_PER_STEP = 5000;

export function* foldsOf({ root, language }: Compilation): Work<Fold[]> {
  const scanner = new Scanner(root.text, LEXICONS[language], 0);
  const tokens: Token[] = [];
  for (let token = scanner.next(); token; token = scanner.next()) {
    if (tokens.push(token) % TOKENS_PER_STEP === 0) yield;
  }
  const isBroken = root.diagnostics.some(({ code }) => code === "syntax-error");
  const brackets = bracketFolds(tokens, isBroken);
  yield;
  const folds = [...brackets, ...commentFolds(tokens, root.text), ...importFolds(tokens)];
  return folds
    .filter(({ start, end }) => /[\r\n]/.test(root.text.slice(start, end)))
    .sort((left, right) => left.start - right.start);
}

function bracketFolds(tokens: readonly Token[], isBroken: boolean): Fold[] {
  const folds: Fold[] = [];
  const open = new Map([...OPENERS.values()].map((opener): [string, Token[]] => [opener, []]));
  tokens.forEach((token, index) => {
    open.get(token.text)?.push(token);
    const candidates = open.get(OPENERS.get(token.text) ?? "");
    if (!candidates) return;
    // Where a bracket may be missing, the indentation tells which one this closes.
    const byIndentation = isBroken && token.startsLine;
    while (byIndentation && (candidates.at(-1)?.indent ?? 0) > token.indent) candidates.pop();
    const opener = candidates.pop();
    // A closer on a line of its own stays visible, since `} else {` opens the next fold there.
    const last = token.startsLine ? tokens[index - 1] : token;
    if (opener) folds.push({ kind: "brackets", start: opener.start, end: last.end });
  });
  return folds;
}

/** Comments that have their lines to themselves fold together, up to a blank line. */
function commentFolds(tokens: readonly Token[], text: string): Fold[] {
  const folds: Fold[] = [];
  tokens.forEach(({ kind, start, end, startsLine }, index) => {
    if (kind !== "comment") return;
    const previous = tokens[index - 1];
    const continues =
      startsLine &&
      previous?.kind === "comment" &&
      previous.startsLine &&
      /^[ \t]*(\r\n?|\n)[ \t]*$/.test(text.slice(previous.end, start));
    folds.push({ kind, start: continues ? folds.pop()!.start : start, end });
  });
  return folds;
}

function importFolds(tokens: readonly Token[]): Fold[] {
  const imports = tokens.filter(({ kind, text }) => kind === "keyword" && text === "import");
  if (imports.length < 2) return [];
  return [{ kind: "imports", start: imports[0].start, end: imports[imports.length - 1].end }];
}
