// Tokens serve to find the boundaries of declarations and statements, to explain errors, and for
// editor features that work on raw text. What is valid is decided by the Ohm grammars alone.

import type { Span } from "../span";

export interface Token extends Span {
  readonly kind: TokenKind;
  readonly text: string;
  /** No other token but a comment stands before it on its line. */
  readonly startsLine: boolean;
  /** The width of the blanks that its line begins with. */
  readonly indent: number;
}

export type TokenKind =
  | "name"
  | "keyword"
  | "number"
  | "string"
  | "symbol"
  | "comment"
  /** These two end with their line, so that the rest of the file can still be read. */
  | "unclosed-string"
  | "unclosed-comment"
  /** A character outside ASCII, or a control character. */
  | "foreign"
  /** The scanner gives braces as symbols. The parser marks those that belong to blocks. */
  | "block-start"
  | "block-end";

export interface Lexicon {
  /** The words that are never names. */
  readonly keywords: ReadonlySet<string>;
  /** The words that are keywords in one position and names elsewhere. */
  readonly contextualKeywords: ReadonlySet<string>;
  /** The symbols of two characters. Any other punctuation is a token by itself. */
  readonly pairs: ReadonlySet<string>;
  /** How it spells the mathematical signs that slides have in their place. */
  readonly signs: ReadonlyMap<string, string>;
  /** Where strings are valid, they may span lines. */
  readonly hasStrings: boolean;
}

/** Tokens by index, without comments. Reading outside them gives an empty token of kind `symbol`. */
export interface Tokens {
  at(index: number): Token;
  has(index: number): boolean;
}

/** In the same order. */
export const OPENERS: readonly string[] = ["(", "[", "{"];
export const CLOSERS: readonly string[] = [")", "]", "}"];

export const NO_TOKEN: Token = {
  kind: "symbol",
  text: "",
  start: 0,
  end: 0,
  startsLine: false,
  indent: 0,
};

/** The first index from `from` on whose token passes the test, or else the end. */
export function findToken(
  tokens: Tokens,
  from: number,
  test: (token: Token, index: number) => boolean,
): number {
  let index = from;
  while (tokens.has(index) && !test(tokens.at(index), index)) index++;
  return index;
}

export function listed(tokens: readonly Token[]): Tokens {
  return {
    at: (index) => (index >= 0 && index < tokens.length ? tokens[index] : NO_TOKEN),
    has: (index) => index >= 0 && index < tokens.length,
  };
}

/** Whether an expression can end with this token. */
export function endsOperand({ kind, text }: Token): boolean {
  if (kind === "name" || kind === "number" || kind === "string") return true;
  return text === ")" || text === "]" || text === "}" || text === "null" || text === "input";
}

export function isUnclosed({ kind }: Token): boolean {
  return kind === "unclosed-string" || kind === "unclosed-comment";
}

/** A set of words, written with spaces between them. */
export function words(text: string): ReadonlySet<string> {
  return new Set(text.split(" "));
}
