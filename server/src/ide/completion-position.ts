// What kind of thing can come next, judged by the tokens before the cursor.

import type { Compilation, PlacedUnit } from "../languages/compilation";
import { LazyTokens } from "../languages/syntax/scanner";
import { endsOperand, type Token } from "../languages/syntax/tokens";
import { startsTypeDefinition } from "../languages/teal/syntax/boundaries";
import { tealLexicon } from "../languages/teal/syntax/lexicon";

export type Position =
  "declaration" | "member" | "statement" | "expression" | "type" | "new" | "new name";

export function positionAfter(tokens: readonly Token[], compilation: Compilation): Position {
  const previous = tokens.at(-1)?.text ?? ";";
  const endsStatement = [";", "{", "}"].includes(previous);
  if (compilation.language === "tip") {
    if (isInList(tokens, "var")) return "new name";
    return endsStatement || previous === ")" || previous === "else" ? "statement" : "expression";
  }
  if (["var", "fun", "for", "type", "class", "qualifier"].includes(previous)) return "new name";
  if (previous === "new") return "new";
  if (previous === "nonnull" || expectsType(tokens)) return "type";
  if (previous === "=") return "statement";
  return endsStatement ? levelAfter(tokens, compilation) : "expression";
}

/** Two of Teal's words need more than the right position. */
export function canStand(
  word: string,
  tokens: readonly Token[],
  compilation: Compilation,
): boolean {
  if (word === "self") return isInClass(tokens, compilation);
  return word !== "in" || followsLoopVariable(tokens);
}

/** Where to ask what is in scope. An unfinished declaration, and its scopes, end with its last token. */
export function scopeOffset(
  tokens: readonly Token[],
  compilation: Compilation,
  offset: number,
): number {
  const innermost = unitsAround(tokens, compilation).at(-1);
  if (!innermost || offset <= innermost.end) return offset;
  const own = tokens.filter(({ start }) => start >= innermost.start);
  const isFinished = [";", "}"].includes(own[own.length - 1].text) && !hasOpenBrace(own);
  // A TIP fragment declares no name of its own, and nothing ever closes it.
  const isNamed = innermost.unit.occurrences.some(
    ({ role, refersTo }) => role === "declaration" && refersTo.kind === "symbol",
  );
  return isFinished && isNamed ? offset : innermost.end;
}

/** The tokens may begin in the middle of a long class, so its keyword is read from the text. */
function isInClass(tokens: readonly Token[], compilation: Compilation): boolean {
  const outermost = unitsAround(tokens, compilation).at(0);
  if (!outermost) return false;
  return startsTypeDefinition(
    new LazyTokens(compilation.root.text, tealLexicon, outermost.start),
    0,
  );
}

/** Whether the tokens end with `for x`, or with that and a type. */
function followsLoopVariable(tokens: readonly Token[]): boolean {
  const loop = tokens.findLastIndex(({ text }) => text === "for");
  const [variable, ...annotation] = tokens.slice(loop + 1);
  if (loop < 0 || variable?.kind !== "name") return false;
  if (annotation.length === 0) return true;
  const isOver = annotation.some(({ text }) => ["in", "{", ";"].includes(text));
  return annotation[0].text === ":" && !isOver && endsOperand(tokens[tokens.length - 1]);
}

/** Whether the tokens end with `opening`, or with that and some `name,`. */
function isInList(tokens: readonly Token[], opening: string): boolean {
  let index = tokens.length - 1;
  while (tokens[index]?.text === ",") index -= 2;
  return tokens[index]?.text === opening;
}

function expectsType(tokens: readonly Token[]): boolean {
  const previous = tokens.at(-1)?.text;
  if (previous !== "[") return previous === ":" || isInList(tokens, "<:");
  const beforeName = tokens.slice(0, -2);
  return (
    tokens.at(-2)?.text === "array" || beforeName.at(-1)?.text === "new" || expectsType(beforeName)
  );
}

/** Whether a Teal statement that starts here would be in a file, a class or a function. */
function levelAfter(tokens: readonly Token[], compilation: Compilation): Position {
  const units = unitsAround(tokens, compilation);
  const innermost = units.at(-1);
  if (!innermost) return "declaration";
  const own = tokens.filter(({ start }) => start >= innermost.start);
  if (hasOpenBrace(own)) return own[0].text === "fun" ? "statement" : "member";
  return units.length > 1 ? "member" : "declaration";
}

/** Those that hold the last token, the innermost last. */
function unitsAround(tokens: readonly Token[], { root }: Compilation): PlacedUnit[] {
  const last = tokens.at(-1);
  return root.units.filter(({ start, end }) => last && start <= last.start && last.start < end);
}

function hasOpenBrace(tokens: readonly Token[]): boolean {
  const count = (brace: string): number => tokens.filter(({ text }) => text === brace).length;
  return count("{") > count("}");
}
