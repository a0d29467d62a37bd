// Finds where a Teal declaration, or a member of a class, ends. `fun` never occurs inside a valid
// function, nor `class C` inside a valid class, so they end one whose braces are still open.

import { depthChange, includeSurplusBraces, isDedented } from "../../syntax/boundaries";
import { findToken, words, type Token, type Tokens } from "../../syntax/tokens";

const TYPE_WORDS = words("class type qualifier");
const ENDS_STATEMENT = words("; { }");
const AFTER_TYPE_NAME = words("( [ <: = {");
const BEFORE_TYPE = words(": <: , [ =");

/** The index behind the declaration that starts at `first`. */
export function endOfDeclaration(tokens: Tokens, first: number): number {
  const start = tokens.at(first);
  const isClass = startsTypeDefinition(tokens, first);
  const isFunction = start.text === "fun";
  const endsRegion = (index: number, depth: number): boolean => {
    const token = tokens.at(index);
    if (token.text === "import")
      return token.startsLine || ENDS_STATEMENT.has(tokens.at(index - 1).text);
    if (token.text !== "fun") return interruptsAsTypeDefinition(tokens, index);
    if (depth <= 0) return token.startsLine || tokens.at(index + 1).kind === "name";
    return !isClass && isDedented(token, start);
  };

  let depth = 0;
  let index = first;
  do {
    const token = tokens.at(index++);
    depth += depthChange(token);
    if (isClass && depth === 0 && lacksOpeningBrace(tokens, start, index)) depth++;
    if (depth > 0) continue;
    if (isComplete(tokens, first, index)) {
      if (isFunction) return includeSurplusBraces(tokens, index, endsRegion);
      return isClass && token.text === "}" ? endOfClass(tokens, start, index) : index;
    }
    if (startsAnew(tokens, first, index)) return index;
  } while (tokens.has(index) && !endsRegion(index, depth));
  return depth > 0 ? endOfUnclosed(tokens, first, index, isClass) : index;
}

export function startsTypeDefinition(tokens: Tokens, index: number): boolean {
  return TYPE_WORDS.has(tokens.at(index).text) && tokens.at(index + 1).kind === "name";
}

/** Within a type, these words are names like any other. */
function interruptsAsTypeDefinition(tokens: Tokens, index: number): boolean {
  if (!startsTypeDefinition(tokens, index)) return false;
  const previous = tokens.at(index - 1).text;
  if (ENDS_STATEMENT.has(previous)) return true;
  return (
    tokens.at(index).startsLine &&
    !BEFORE_TYPE.has(previous) &&
    AFTER_TYPE_NAME.has(tokens.at(index + 2).text)
  );
}

/** Whether a class's header is directly followed by an indented member. */
function lacksOpeningBrace(tokens: Tokens, start: Token, index: number): boolean {
  const { text, startsLine, indent } = tokens.at(index);
  const isMember = startsLine && indent > start.indent && (text === "fun" || text === "var");
  return isMember && !ENDS_STATEMENT.has(tokens.at(index - 1).text);
}

/** Whether the tokens before `end`, whose braces are closed, make up a whole declaration. */
function isComplete(tokens: Tokens, first: number, end: number): boolean {
  const last = tokens.at(end - 1);
  const next = tokens.at(end);
  if (last.text === "}")
    return next.text !== "else" && !(tokens.at(first).text === "var" && next.text === ";");
  const isInForClauses =
    tokens.at(first).text === "for" && tokens.at(first + 1).text === "(" && !next.startsLine;
  return last.text === ";" && !isInForClauses;
}

/** Whether a declaration that lacks its end is followed by another at `index`. */
function startsAnew(tokens: Tokens, first: number, index: number): boolean {
  const token = tokens.at(index);
  const start = tokens.at(first);
  const isJunk = start.kind !== "name" && start.kind !== "keyword" && start.text !== "{";
  if (isJunk && token.startsLine) return true;
  return token.text === "var" && isDedented(token, start) && tokens.at(index - 1).text !== "=";
}

/** A class that seems to end in a line indented under it may have a method with a `{` too few. */
function endOfClass(tokens: Tokens, start: Token, end: number): number {
  if (tokens.at(end - 1).indent <= start.indent) return end;
  return includeSurplusBraces(tokens, end, (index) => {
    const token = tokens.at(index);
    return (
      interruptsAsTypeDefinition(tokens, index) || (isDedented(token, start) && token.text !== "}")
    );
  });
}

/** A declaration that is never closed gives back the declarations that are not indented under it. */
function endOfUnclosed(tokens: Tokens, first: number, regionEnd: number, isClass: boolean): number {
  const start = tokens.at(first);
  let isIndented = isClass;
  return findToken(tokens, first + 1, (token, index) => {
    if (index >= regionEnd) return true;
    isIndented ||= token.indent > start.indent;
    return isIndented && isDedented(token, start) && (token.text === "var" || token.text === "fun");
  });
}
