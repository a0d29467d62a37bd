// A cursor over one declaration. It finds where the next phrase ends, has Ohm match it unless the
// cache knows its text, and collects the errors.

import type { Span } from "../span";
import { matchBraces, type BraceOptions } from "./braces";
import { isDedented } from "./boundaries";
import type { Match, PhraseGrammar } from "./phrase-grammar";
import { detached, type PieceCache } from "./piece-cache";
import { shiftedProblem } from "./problems";
import type { Problem } from "./syntax";
import {
  endsOperand,
  findToken,
  isUnclosed,
  listed,
  words,
  type Token,
  type Tokens,
} from "./tokens";
import { movedTree } from "./trees";

export interface ReaderInput<Trees> extends BraceOptions {
  readonly text: string;
  readonly tokens: readonly Token[];
  readonly grammar: PhraseGrammar<Trees>;
  readonly cache: PieceCache;
}

/** Reserved words that no statement holds anywhere but at its start. */
const STATEMENT_WORDS = words("if else while var return output fun import");
/** A line that starts with one of these goes on with the statement above it. */
const CONTINUATIONS = words(") ] } . , ; : + - / % = := == != < > <= >= and or");

export class PhraseReader<Trees> {
  readonly tokens: Tokens;
  /** The next token. */
  index = 0;
  private readonly errors: Problem[] = [];
  private readonly repairs: readonly Problem[];
  private closers?: ReadonlyMap<number, number>;

  constructor(private readonly input: ReaderInput<Trees>) {
    const blocks = matchBraces(input.tokens, input);
    this.tokens = listed(blocks.tokens);
    this.repairs = blocks.repairs;
  }

  get next(): Token {
    return this.tokens.at(this.index);
  }

  get previous(): Token {
    return this.tokens.at(this.index - 1);
  }

  get isAtEndOfBlock(): boolean {
    return !this.tokens.has(this.index) || this.next.kind === "block-end";
  }

  get errorCount(): number {
    return this.errors.length;
  }

  /** If so, which block a statement stands in is partly a guess. */
  get hasRepairedBraces(): boolean {
    return this.repairs.length > 0;
  }

  /** A repaired brace is left out where its line has another error, which is likely its cause. */
  get problems(): Problem[] {
    if (!this.hasRepairedBraces) return this.errors;
    const lines = lineNumbers(this.input.text, this.errors.concat(this.repairs));
    const brokenLines = new Set(this.errors.map((error) => lines.get(error)));
    const problems = [...this.errors];
    for (const repair of this.repairs) {
      if (!brokenLines.has(lines.get(repair))) problems.push(repair);
      brokenLines.add(lines.get(repair));
    }
    return problems;
  }

  report(problem: Problem): void {
    this.errors.push(problem);
  }

  /** Matches the tokens up to `end`, without moving on or reporting. */
  match<Rule extends keyof Trees & string>(rule: Rule, end: number): Match<Trees[Rule]> {
    const { text, grammar, cache } = this.input;
    const { start } = this.next;
    const phrase = text.slice(start, this.tokens.at(end - 1).end);
    const key = `${rule} ${phrase}`;
    let match = cache.get<Match<Trees[Rule]>>(key);
    if (!match) {
      match = grammar.match(rule, detached(phrase));
      cache.set(key, match);
    }
    if ("tree" in match) return { tree: movedTree(match.tree, start) };
    return { problem: shiftedProblem(match.problem, start) };
  }

  /** Moves on to `end`, and gives the tree of the tokens passed or else reports their error. */
  read<Rule extends keyof Trees & string>(rule: Rule, end: number): Trees[Rule] | undefined {
    const match = this.match(rule, end);
    this.index = end;
    if ("tree" in match) return match.tree;
    this.report(match.problem);
    return undefined;
  }

  /** The tokens from `first` to the cursor. */
  tokensSince(first: number): Token[] {
    return Array.from({ length: this.index - first }, (_, offset) =>
      this.tokens.at(first + offset),
    );
  }

  spanSince(first: number): Span {
    const { end } = this.previous;
    return { start: first < this.index ? this.tokens.at(first).start : end, end };
  }

  /** The farthest that the next phrase can reach: behind its `;`, or up to a block or statement. */
  endOfPhrase(): number {
    const first = this.next;
    if (first.text === ";" || isUnclosed(first)) return this.index + 1;
    if (first.text === "#") return this.findBefore((token) => token.startsLine);
    const from = Math.max(this.index, this.endOfForClauses() - 1);
    return findToken(this.tokens, from + 1, (token, index) => {
      const previous = this.tokens.at(index - 1);
      if (previous.text === ";" || isUnclosed(previous) || isBlockBrace(token)) return true;
      if (token.kind !== "keyword" || !STATEMENT_WORDS.has(token.text)) return false;
      return token.startsLine || endsOperand(previous);
    });
  }

  /** Where a broken phrase that reaches to `end` more likely stops: at a line that starts anew. */
  endOfBrokenPhrase(end: number): number {
    for (let index = this.index; index < end; index++) {
      const token = this.tokens.at(index);
      const goesOn = CONTINUATIONS.has(token.text) || this.tokens.at(index - 1).text === ",";
      if (index > this.index && isDedented(token, this.next) && !goesOn) return index;
      index = this.closerOf(index, end) ?? index;
    }
    return end;
  }

  /** If the token at `open` is a `(` that is closed before `end`: the index of its `)`. */
  closerOf(open: number, end: number): number | undefined {
    this.closers ??= matchParentheses(this.tokens);
    const closer = this.closers.get(open);
    return closer !== undefined && closer < end ? closer : undefined;
  }

  /** The first later token that passes the test or is a block's brace. */
  findBefore(test: (token: Token, index: number) => boolean): number {
    return findToken(
      this.tokens,
      this.index + 1,
      (token, index) => isBlockBrace(token) || test(token, index),
    );
  }

  /** The semicolons in a `for (…; …; …)` from another language end nothing. */
  private endOfForClauses(): number {
    if (this.next.text !== "for" || this.tokens.at(this.index + 1).text !== "(") return this.index;
    return this.findBefore((token) => token.startsLine || token.text === ")");
  }
}

function matchParentheses(tokens: Tokens): Map<number, number> {
  const closers = new Map<number, number>();
  const open: number[] = [];
  for (let index = 0; tokens.has(index); index++) {
    const { text } = tokens.at(index);
    if (text === "(") open.push(index);
    const opener = text === ")" ? open.pop() : undefined;
    if (opener !== undefined) closers.set(opener, index);
  }
  return closers;
}

/** Two problems get the same number if they start on the same line. */
function lineNumbers(text: string, problems: readonly Problem[]): Map<Problem, number> {
  const numbers = new Map<Problem, number>();
  let line = 0;
  let offset = 0;
  for (const problem of problems.toSorted((a, b) => a.span.start - b.span.start)) {
    if (/[\r\n]/.test(text.slice(offset, problem.span.start))) line++;
    offset = problem.span.start;
    numbers.set(problem, line);
  }
  return numbers;
}

function isBlockBrace({ kind }: Token): boolean {
  return kind === "block-start" || kind === "block-end";
}
