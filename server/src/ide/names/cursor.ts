// The raw text around a cursor. Completion and signature help are asked for exactly where the text
// does not parse, so they read tokens.

import type { Compilation, LanguageId } from "../../languages/compilation";
import { shifted, type Span } from "../../languages/span";
import { scan } from "../../languages/syntax/scanner";
import type { Lexicon, Token } from "../../languages/syntax/tokens";
import { tealLexicon } from "../../languages/teal/syntax/lexicon";
import { tipLexicon } from "../../languages/tip/syntax/lexicon";

export const LEXICONS: Readonly<Record<LanguageId, Lexicon>> = {
  tip: tipLexicon,
  teal: tealLexicon,
};

export const OPENERS: ReadonlyMap<string, string> = new Map([
  [")", "("],
  ["]", "["],
  ["}", "{"],
]);

export interface Cursor {
  /** The tokens of its declaration that start before it, without comments. */
  readonly before: readonly Token[];
  /** It is inside a comment or a string. */
  readonly inText: boolean;
}

export function cursorAt({ root, language }: Compilation, offset: number): Cursor {
  // The unit before too, since a declaration that is being typed may have been cut in two.
  const next = root.units.findIndex(({ start }) => start >= offset);
  const from = next === 0 ? 0 : (root.units[(next < 0 ? root.units.length : next) - 2]?.start ?? 0);
  const text = root.text.slice(from, root.units[next]?.start);
  const tokens = scan(text, LEXICONS[language])
    .map((token) => ({ ...token, ...shifted(token, from) }))
    .filter(({ start }) => start < offset);
  const last = tokens.at(-1);
  return {
    before: tokens.filter(({ kind }) => kind !== "comment"),
    inText: last !== undefined && holdsText(last, offset),
  };
}

/** The chain of names, selections, calls and indices that ends with the token at `last`. */
export function chainEndingAt(tokens: readonly Token[], last: number): Span | undefined {
  if (!endsChain(tokens[last])) return undefined;
  let first = last;
  for (;;) {
    first = openerOf(tokens, first);
    const previous = tokens[first - 1];
    const isSuffix = tokens[first].text === "(" || tokens[first].text === "[";
    if (isSuffix && endsChain(previous) && !startsStatement(tokens, first - 1)) first -= 1;
    else if (previous?.text === "." && endsChain(tokens[first - 2])) first -= 2;
    else break;
  }
  if (tokens[first - 1]?.text === "new") first--;
  return { start: tokens[first].start, end: tokens[last].end };
}

/** For a closing bracket, the index of the one that it closes. For any other token, its own. */
export function openerOf(tokens: readonly Token[], index: number): number {
  const closer = tokens[index].text;
  const opener = OPENERS.get(closer);
  for (let at = index, depth = 0; opener && at >= 0; at--) {
    if (tokens[at].text === closer) depth++;
    if (tokens[at].text === opener && --depth === 0) return at;
  }
  return index;
}

function endsChain(token: Token | undefined): boolean {
  return token?.kind === "name" || token?.text === ")" || token?.text === "]";
}

/** Whether the token leads up to an expression although it looks like the end of one. */
function startsStatement(tokens: readonly Token[], index: number): boolean {
  const { text } = tokens[index];
  if (text !== ")") return ["assert", "error", "in"].includes(text);
  return ["if", "while"].includes(tokens[openerOf(tokens, index) - 1]?.text);
}

function holdsText({ kind, text, end }: Token, offset: number): boolean {
  const runsToLineEnd = text.startsWith("//") || kind.startsWith("unclosed");
  return runsToLineEnd ? offset <= end : (kind === "comment" || kind === "string") && offset < end;
}
