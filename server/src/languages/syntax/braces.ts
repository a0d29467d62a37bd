// Makes the braces of one declaration match, so that the statement parser can rely on them. Where
// they match already, indentation is never looked at. Where they do not, it says which one is at
// fault: a missing brace is put in as a token of no width, and a stray one is left out.

import { insertion, removal, syntaxError } from "./problems";
import type { Problem } from "./syntax";
import { listed, NO_TOKEN, words, type Token, type Tokens } from "./tokens";

export interface Blocks {
  /** Each `block-start` has its `block-end`. */
  readonly tokens: readonly Token[];
  readonly repairs: readonly Problem[];
}

export interface BraceOptions {
  /** Whether the `{` at this index is part of an expression, as a record's is. */
  readonly opensLiteral: (tokens: Tokens, index: number) => boolean;
  /** The first brace and the last belong together, however they are indented. */
  readonly isFunction: boolean;
}

export function matchBraces(tokens: readonly Token[], options: BraceOptions): Blocks {
  const marked = markBlocks(tokens, options);
  let unclosed = 0;
  let unopened = 0;
  for (const { kind } of marked) {
    if (kind === "block-start") unclosed++;
    else if (kind === "block-end" && unclosed > 0) unclosed--;
    else if (kind === "block-end") unopened++;
  }
  if (unclosed + unopened === 0) return { tokens: marked, repairs: [] };
  return new BraceRepair(marked, options.isFunction, unclosed, unopened).run();
}

export function unclosedBrace(brace: Token, expectedAt: number): Problem {
  return syntaxError(brace, "this `{` is never closed", insertion(expectedAt, "\n}"));
}

/** Whether a `}` comes before the next `;`, as it does in a literal. */
export function closesBeforeSemicolon(tokens: Tokens, brace: number): boolean {
  let index = brace + 1;
  while (tokens.has(index) && !STRUCTURE.has(tokens.at(index).text)) index++;
  return tokens.at(index).text !== ";";
}

const STRUCTURE = words("{ } ;");
const BLOCK_WORDS = words("if else while for");

function markBlocks(tokens: readonly Token[], { opensLiteral }: BraceOptions): Token[] {
  const list = listed(tokens);
  let literals = 0;
  return tokens.map((token, index): Token => {
    switch (token.text) {
      case "{":
        literals = opensLiteral(list, index) ? literals + 1 : 0;
        return literals > 0 ? token : { ...token, kind: "block-start" };
      case "}":
        if (literals === 0) return { ...token, kind: "block-end" };
        literals--;
        return token;
      case ";":
        literals = 0;
        return token;
      default:
        return token;
    }
  });
}

interface OpenBlock {
  readonly brace: Token;
  /** Its place in the output. */
  readonly index: number;
  /** That of the statement which it belongs to. */
  readonly indent: number;
  readonly isFunctionBody: boolean;
}

class BraceRepair {
  private readonly output: Token[] = [];
  private readonly repairs: Problem[] = [];
  private readonly open: OpenBlock[] = [];
  private readonly isIndented: boolean;
  private readonly lastEnd: number;

  /** `unclosed` and `unopened` count the repairs that are still to be made. */
  constructor(
    private readonly input: readonly Token[],
    private readonly isFunction: boolean,
    private unclosed: number,
    private unopened: number,
  ) {
    this.isIndented = input.some((token) => token.indent > 0);
    this.lastEnd = input.findLastIndex((token) => token.kind === "block-end");
  }

  run(): Blocks {
    let statement = this.input[0];
    this.input.forEach((token, index) => {
      while (this.unclosed > 0 && this.leavesBlock(token)) this.closeBlock();
      if (token.kind === "block-end") this.endBlock(index);
      else this.output.push(token);
      if (token.kind === "block-start") {
        const isFunctionBody =
          this.isFunction && this.open.length === 0 && statement === this.input[0];
        const { indent } = statement;
        this.open.push({ brace: token, index: this.output.length - 1, indent, isFunctionBody });
      }
      if (STRUCTURE.has(token.text)) statement = this.input[index + 1];
    });
    while (this.open.length > 0) this.closeBlock();
    return { tokens: this.output, repairs: this.repairs };
  }

  /** Whether the token's indentation puts it behind the innermost block. */
  private leavesBlock(token: Token): boolean {
    const block = this.open.at(-1);
    if (!block || block.isFunctionBody || !token.startsLine || !this.isIndented) return false;
    return token.kind === "block-end" ? token.indent < block.indent : token.indent <= block.indent;
  }

  private closeBlock(): void {
    const { brace } = this.open[this.open.length - 1];
    const { end } = this.output[this.output.length - 1];
    this.open.pop();
    this.output.push({ ...NO_TOKEN, kind: "block-end", start: end, end });
    this.repairs.push(unclosedBrace(brace, end));
    this.unclosed--;
  }

  private endBlock(index: number): void {
    const brace = this.input[index];
    const block = this.open.at(-1);
    if (block && !(this.unopened > 0 && this.isTooEarly(index, block))) {
      this.open.pop();
      this.output.push(brace);
      return;
    }
    this.unopened--;
    const header = this.endOfHeaderWithoutBrace(brace, block);
    if (header === undefined) {
      this.repairs.push(syntaxError(brace, "this `}` has no `{` to close", removal(brace, "`}`")));
      return;
    }
    const last = this.output[header - 1];
    this.output.splice(header, 0, {
      ...NO_TOKEN,
      kind: "block-start",
      start: last.end,
      end: last.end,
    });
    this.output.push(brace);
    this.repairs.push(
      syntaxError(last, "expected `{` at the end of this line", insertion(last.end, " {")),
    );
  }

  /** Whether the block goes on behind the `}` at this index. */
  private isTooEarly(index: number, block: OpenBlock): boolean {
    if (block.isFunctionBody) return index !== this.lastEnd;
    const brace = this.input[index];
    if (brace.startsLine) return brace.indent > block.brace.indent;
    const next = this.input.at(index + 1);
    return next !== undefined && next.indent > block.brace.indent;
  }

  /** Where in the output the `{` is missing that this `}` is lined up with. */
  private endOfHeaderWithoutBrace(brace: Token, block: OpenBlock | undefined): number | undefined {
    if (!brace.startsLine) return undefined;
    const isFunctionBody = this.isFunction && !block;
    const start = isFunctionBody
      ? 0
      : this.output.findLastIndex((token) => token.startsLine && token.indent <= brace.indent);
    if (start <= (block?.index ?? -1)) return undefined;

    let end = start + 1;
    while (end < this.output.length && !this.output[end].startsLine) end++;
    const line = this.output.slice(start, end);
    const isHeader = isFunctionBody || line.some((token) => BLOCK_WORDS.has(token.text));
    const last = line[line.length - 1];
    const isUnfinished =
      last.kind !== "block-start" && last.kind !== "block-end" && last.text !== ";";
    return isHeader && isUnfinished && this.isOutsideBlocks(end) ? end : undefined;
  }

  /** Whether every block that ends behind this place in the output also starts behind it. */
  private isOutsideBlocks(from: number): boolean {
    let depth = 0;
    for (let index = from; index < this.output.length && depth >= 0; index++) {
      if (this.output[index].kind === "block-start") depth++;
      if (this.output[index].kind === "block-end") depth--;
    }
    return depth === 0;
  }
}
