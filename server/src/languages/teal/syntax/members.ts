// Parses what can stand both at the top level and in a class: a function or a statement.

import type { Work } from "../../../solvers/work";
import { closesBeforeSemicolon } from "../../syntax/braces";
import { PhraseReader } from "../../syntax/phrase-reader";
import type { PieceCache } from "../../syntax/piece-cache";
import { syntaxError } from "../../syntax/problems";
import { guessSignature } from "../../syntax/signature-guess";
import type { Problem } from "../../syntax/syntax";
import { words, type Token, type Tokens } from "../../syntax/tokens";
import type { Member, Statement } from "../ast";
import { tealGrammar, type TealTrees } from "./grammar";
import { bindingOf, holeOf, nameOf, TealStatementParser } from "./statements";

export type Reader = PhraseReader<TealTrees>;

export interface ParsedMember {
  readonly member: Member;
  readonly problems: readonly Problem[];
}

const BEFORE_OPERAND = words(":= ( , [ return");

export function* parseMember(
  text: string,
  tokens: readonly Token[],
  cache: PieceCache,
): Work<ParsedMember> {
  const isFunction = tokens[0].text === "fun" || isFunctionFromElsewhere(tokens);
  const reader = readerOf(text, tokens, cache, isFunction);
  const parsed = yield* isFunction ? parseFunction(reader) : parseStatement(reader);
  const member = parsed ?? holeOf(tokens, { start: 0, end: text.length });
  return { member, problems: reader.problems };
}

export function readerOf(
  text: string,
  tokens: readonly Token[],
  cache: PieceCache,
  isFunction = false,
): Reader {
  return new PhraseReader({ text, tokens, cache, isFunction, grammar: tealGrammar, opensLiteral });
}

/** Teal has no such literal, but people write arrays so. */
function opensLiteral(tokens: Tokens, brace: number): boolean {
  const startsStatement =
    tokens.at(brace + 1).kind === "keyword" || tokens.at(brace + 1).startsLine;
  return (
    BEFORE_OPERAND.has(tokens.at(brace - 1).text) &&
    !startsStatement &&
    closesBeforeSemicolon(tokens, brace)
  );
}

/** `def f(x) { … }`, `int f(x) { … }` or `f(x) { … }` */
function isFunctionFromElsewhere(tokens: readonly Token[]): boolean {
  const open = tokens.findIndex(({ kind }) => kind !== "name");
  const hasBody = tokens[tokens.length - 1].text === "}";
  return (
    hasBody && tokens[0].text !== "for" && (open === 1 || open === 2) && tokens[open].text === "("
  );
}

function* parseFunction(reader: Reader): Work<Member | undefined> {
  const header = reader.read("FunctionStart", endOfHeader(reader));
  const guess = guessSignature(reader.tokensSince(0));
  const isAbstract = header !== undefined && reader.previous.text === ";";
  if (header && !isAbstract && reader.isAtEndOfBlock) {
    reader.report(syntaxError(reader.previous, "expected the function's body after `=`"));
  }
  const first = reader.index;
  const statements = yield* parseRest(reader);
  const whole = { kind: "block", span: reader.spanSince(first), statements } as const;
  const body = statements.length === 1 ? statements[0] : whole;
  const span = reader.spanSince(0);

  if (header) return { kind: "function", span, ...header, body: isAbstract ? undefined : body };
  if (!guess.name) return undefined;
  const parameters = guess.parameters.map(bindingOf);
  return { kind: "function", span, name: nameOf(guess.name), parameters, body, brokenHeader: true };
}

/** Behind the `=` that is not in the parameter list, or else as far as a phrase can reach. */
function endOfHeader(reader: Reader): number {
  const end = reader.endOfPhrase();
  for (let index = 0; index < end; index++) {
    const { text } = reader.tokens.at(index);
    if (text === "(") index = reader.closerOf(index, end) ?? index;
    if (text === "=") return index + 1;
  }
  return end;
}

function* parseStatement(reader: Reader): Work<Statement | undefined> {
  const statements = yield* parseRest(reader);
  return statements.length === 1 ? statements[0] : undefined;
}

/** One statement, unless an error has cut it into several. */
function* parseRest(reader: Reader): Work<Statement[]> {
  const statements = yield* new TealStatementParser(reader).statements();
  if (statements.length > 1 && reader.problems.length === 0) {
    reader.report(syntaxError(statements[1].span, "expected the declaration to end before this"));
  }
  return statements;
}
