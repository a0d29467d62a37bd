// Cuts text into tokens. It accepts anything: what belongs to neither language is a token too.

import { classAt, isInWord } from "./character-classes";
import { NO_TOKEN, type Lexicon, type Token, type TokenKind, type Tokens } from "./tokens";

/** All tokens of a text, comments included. */
export function scan(text: string, lexicon: Lexicon): Token[] {
  const scanner = new Scanner(text, lexicon, 0);
  const tokens: Token[] = [];
  for (let token = scanner.next(); token; token = scanner.next()) tokens.push(token);
  return tokens;
}

export function scanWithoutComments(text: string, lexicon: Lexicon): Token[] {
  const scanner = new Scanner(text, lexicon, 0);
  const tokens: Token[] = [];
  for (let token = scanner.next(); token; token = scanner.next()) {
    if (token.kind !== "comment") tokens.push(token);
  }
  return tokens;
}

/** The tokens from some offset on, scanned only as far as they are asked for. */
export class LazyTokens implements Tokens {
  private readonly scanner: Scanner;
  private readonly tokens: Token[] = [];

  constructor(text: string, lexicon: Lexicon, from: number) {
    this.scanner = new Scanner(text, lexicon, from);
  }

  at(index: number): Token {
    while (index >= this.tokens.length) {
      const token = this.scanner.next();
      if (!token) break;
      if (token.kind !== "comment") this.tokens.push(token);
    }
    return index >= 0 && index < this.tokens.length ? this.tokens[index] : NO_TOKEN;
  }

  has(index: number): boolean {
    return this.at(index) !== NO_TOKEN;
  }

  /** No edit behind this offset can change the tokens that were asked for. */
  get reach(): number {
    return this.scanner.reach;
  }
}

const TAB_WIDTH = 4;
/** Whether `0` is a whole token depends on the two characters behind it. */
const LOOKAHEAD = 2;
const BYTE_ORDER_MARK = "\uFEFF";
const REST_OF_LINE = /[^\r\n]*/y;
const NUMBER = /0x[\dA-Fa-f]+|\d+/y;
/** What can follow a string in a valid program. */
const AFTER_STRING = /\s*(?:[-+*/%=!<>:;,.)\][{]|(?:and|or)\b)/y;
const BLANKS = /\s*/y;

export class Scanner {
  private lookedAt = 0;
  private startsLine: boolean;
  private indent = 0;
  private commentsCanClose = true;

  constructor(
    private readonly text: string,
    private readonly lexicon: Lexicon,
    private position: number,
  ) {
    this.startsLine = position === 0;
    if (position === 0 && text.startsWith(BYTE_ORDER_MARK)) this.position = 1;
  }

  get reach(): number {
    return Math.max(this.lookedAt, this.position + LOOKAHEAD);
  }

  next(): Token | undefined {
    this.skipBlanks();
    const start = this.position;
    if (start >= this.text.length) return undefined;
    let kind = this.advance();
    const text = this.text.slice(start, this.position);
    if (kind === "name" && this.lexicon.keywords.has(text)) kind = "keyword";
    const { startsLine, indent } = this;
    if (kind !== "comment") this.startsLine = false;
    return { kind, text, start, end: this.position, startsLine, indent };
  }

  private skipBlanks(): void {
    let isIndentation = this.position === 0;
    for (; ; this.position++) {
      const found = classAt(this.text, this.position);
      if (found === "line-break") {
        this.startsLine = isIndentation = true;
        this.indent = 0;
      } else if (found !== "blank") {
        return;
      } else if (isIndentation) {
        this.indent += this.text[this.position] === "\t" ? TAB_WIDTH : 1;
      }
    }
  }

  private advance(): TokenKind {
    const { text, position } = this;
    switch (classAt(text, position)) {
      case "letter":
        while (isInWord(text, this.position)) this.position++;
        return "name";
      case "digit":
        this.position = this.endOf(NUMBER, position);
        return "number";
      case "quote":
        return this.advanceOverString();
      case "symbol":
        return this.advanceOverSymbol();
      default:
        this.position += (text.codePointAt(position) ?? 0) > 0xffff ? 2 : 1;
        return "foreign";
    }
  }

  private advanceOverSymbol(): TokenKind {
    const { text, position } = this;
    const pair = classAt(text, position + 1) === "symbol" && text.slice(position, position + 2);
    if (pair === "//") return this.endWithLine("comment");
    if (pair === "/*") return this.advanceOverComment();
    this.position += pair && this.lexicon.pairs.has(pair) ? 2 : 1;
    return "symbol";
  }

  private advanceOverComment(): TokenKind {
    const close = this.commentsCanClose ? this.text.indexOf("*/", this.position + 2) : -1;
    if (close >= 0) {
      this.position = close + 2;
      return "comment";
    }
    this.commentsCanClose = false;
    this.lookedAt = this.text.length;
    return this.endWithLine("unclosed-comment");
  }

  private advanceOverString(): TokenKind {
    const end = this.endOfString(this.position);
    const isOnOneLine = !/[\r\n]/.test(this.text.slice(this.position, end));
    if (end === undefined || !(isOnOneLine || this.canEndMultilineString(end))) {
      return this.endWithLine("unclosed-string");
    }
    this.position = end;
    return "string";
  }

  private endOfString(start: number): number | undefined {
    let quote = this.text.indexOf('"', start + 1);
    while (quote >= 0 && this.text[quote - 1] === "\\") quote = this.text.indexOf('"', quote + 1);
    this.lookedAt = Math.max(this.lookedAt, quote < 0 ? this.text.length : quote);
    return quote < 0 ? undefined : quote + 1;
  }

  /** If nothing valid follows the quote, it more likely opens the next string than closes this. */
  private canEndMultilineString(end: number): boolean {
    if (!this.lexicon.hasStrings) return false;
    this.lookedAt = Math.max(this.lookedAt, this.endOf(BLANKS, end) + "and".length);
    return this.endOf(AFTER_STRING, end) > end;
  }

  private endWithLine(kind: TokenKind): TokenKind {
    this.position = this.endOf(REST_OF_LINE, this.position);
    return kind;
  }

  private endOf(pattern: RegExp, start: number): number {
    pattern.lastIndex = start;
    return pattern.test(this.text) ? pattern.lastIndex : start;
  }
}
