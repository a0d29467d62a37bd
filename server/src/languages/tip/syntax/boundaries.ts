// Finds where TIP's functions start and end. No valid statement looks like a header, so a header
// can end the function before it even if that one's braces are still open.

import { depthChange, includeSurplusBraces, isDedented } from "../../syntax/boundaries";
import { closesBeforeSemicolon } from "../../syntax/braces";
import { findToken, words, type Tokens } from "../../syntax/tokens";

const IN_HEADER = words(", : ) * &");
const ENDS_STATEMENT = words("; }");
const BEFORE_BLOCK = words(") ; { }");
const BEFORE_OPERAND = words("alloc return output error assert");

/** Text that does not start with a header reaches to the next one: it is a fragment, or stray. */
export function endOfDeclaration(tokens: Tokens): number {
  const isFunction = startsFunction(tokens, 0);
  const endsRegion = (index: number, depth: number): boolean => {
    const isBetweenStatements = depth <= 0 && ENDS_STATEMENT.has(tokens.at(index - 1).text);
    const mayStart = isBetweenStatements || isDedented(tokens.at(index), tokens.at(0));
    return mayStart && startsFunction(tokens, index, { needsBrace: depth > 0 || !isFunction });
  };

  let depth = 0;
  let index = 0;
  do {
    const token = tokens.at(index++);
    depth += depthChange(token);
    if (isFunction && depth <= 0 && token.text === "}")
      return includeSurplusBraces(tokens, index, endsRegion);
  } while (tokens.has(index) && !endsRegion(index, depth));
  return index;
}

/**
 * Whether a header, perhaps a broken one, starts here: a name, a parameter list of sorts, and a
 * body. Unless `needsBrace` is set, an indented statement counts as a body.
 */
export function startsFunction(
  tokens: Tokens,
  first: number,
  { needsBrace } = { needsBrace: false },
): boolean {
  if (tokens.at(first).kind !== "name" || tokens.at(first).text === "do") return false;
  // Other languages put a word before the name.
  const name =
    tokens.at(first + 1).kind === "name" && !tokens.at(first + 1).startsLine ? first + 1 : first;
  const hasList = tokens.at(name + 1).text === "(";
  const isBare = tokens.at(name + 1).text === "{" && tokens.at(name).text !== "poly";
  if (!hasList && !isBare) return false;

  let isClosed = false;
  const body = findToken(tokens, hasList ? name + 2 : name + 1, ({ kind, text, startsLine }) => {
    if (isClosed) return text !== "poly" && (startsLine || !(kind === "name" || text === ":"));
    isClosed = text === ")";
    if (text === "var") return startsLine;
    return !(kind === "name" || kind === "number" || kind === "foreign" || IN_HEADER.has(text));
  });
  const { kind, text, startsLine, indent } = tokens.at(body);
  if (text === "{") return !opensRecord(tokens, body);
  const isStatement = isClosed ? kind === "keyword" || kind === "name" : text === "var";
  return !needsBrace && isStatement && startsLine && indent > tokens.at(first).indent;
}

export function opensRecord(tokens: Tokens, brace: number): boolean {
  const hasField = tokens.at(brace + 1).kind === "name" && tokens.at(brace + 2).text === ":";
  if (hasField && tokens.at(brace + 3).text !== "=") return true;
  const previous = tokens.at(brace - 1);
  const isOperator = brace > 0 && previous.kind === "symbol" && !BEFORE_BLOCK.has(previous.text);
  const startsStatement =
    tokens.at(brace + 1).kind === "keyword" && tokens.at(brace + 2).text !== ":";
  return (
    (isOperator || BEFORE_OPERAND.has(previous.text)) &&
    !startsStatement &&
    closesBeforeSemicolon(tokens, brace)
  );
}
