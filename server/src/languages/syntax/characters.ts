// Characters that come with code pasted from a PDF or a word processor. Those that stand for one
// ASCII character are reported and then read as that character, so the analyses lose nothing.

import { MAX_ERRORS_READ } from "./limits";
import { syntaxError } from "./problems";
import type { Problem } from "./syntax";
import type { Lexicon } from "./tokens";

export interface PlainText {
  /** Of the same length as the original. */
  readonly text: string;
  readonly problems: readonly Problem[];
}

const NAMES = new Map([
  ["\u00A0", "a non-breaking space"],
  ["\u202F", "a narrow non-breaking space"],
  ["\u2002", "an en space"],
  ["\u2003", "an em space"],
  ["\u2009", "a thin space"],
  ["\u3000", "an ideographic space"],
  ["\u200B", "a zero-width space"],
  ["\uFEFF", "a byte-order mark"],
  ["\u2212", "a typographic minus sign"],
  ["\u2010", "a typographic hyphen"],
  ["\u2011", "a non-breaking hyphen"],
  ["\u2013", "an en dash"],
  ["\u2014", "an em dash"],
  ["\u2217", "an asterisk operator"],
  ["\u00D7", "a multiplication sign"],
  ["\u037E", "a Greek question mark"],
  ["\u201C", "a typographic quote"],
  ["\u201D", "a typographic quote"],
  ["\u201E", "a typographic quote"],
  ["\u2018", "a typographic single quote"],
  ["\u2019", "a typographic single quote"],
]);

const SPACES = "\\u00A0\\u2000-\\u200B\\u202F\\u3000\\uFEFF";
const DASHES = "\\u2212\\u2010-\\u2014";
const STARS = "\\u2217\\u00D7";
const QUOTES = "\\u201C-\\u201E";
const ANY_LOOKALIKE = new RegExp(`[${SPACES}${DASHES}${STARS}${QUOTES}\\u037E]`);

const UNTOUCHED = String.raw`^\uFEFF|//[^\r\n]*|/\*[^]*?(?:\*/|$)|"[^]*?(?:(?<!\\)"|$)`;
const LOOKALIKES = `(?<space>[${SPACES}][${SPACES} ]*)|(?<dash>[${DASHES}])|(?<star>[${STARS}])|(?<semicolon>\\u037E)`;
const QUOTED = `(?<string>[${QUOTES}][^${QUOTES}"\\r\\n]*[${QUOTES}"])`;

/** Replaces the lookalikes outside comments and strings. */
export function withoutLookalikes(text: string, lexicon: Lexicon): PlainText {
  if (!ANY_LOOKALIKE.test(text)) return { text, problems: [] };
  const strings = lexicon.hasStrings ? `|${QUOTED}` : "";
  const problems: Problem[] = [];
  let plain = "";
  for (const match of text.matchAll(new RegExp(`${UNTOUCHED}|${LOOKALIKES}${strings}`, "g"))) {
    const ascii = asciiFor(match);
    if (ascii === undefined) continue;
    if (problems.length < MAX_ERRORS_READ) problems.push(lookalike(match, ascii));
    plain += text.slice(plain.length, match.index) + ascii;
  }
  return { text: plain + text.slice(plain.length), problems };
}

/** For example "an en dash (U+2013)". */
export function describeCharacter(character: string): string {
  const code = (character.codePointAt(0) ?? 0).toString(16).toUpperCase().padStart(4, "0");
  const isVisible = /[\p{L}\p{N}\p{P}\p{S}]/u.test(character);
  const name =
    NAMES.get(character) ??
    (isVisible ? `the character \`${character}\`` : "an invisible character");
  return `${name} (U+${code})`;
}

function asciiFor({ 0: found, groups = {} }: RegExpExecArray): string | undefined {
  if (groups.space) return " ".repeat(found.length);
  if (groups.dash) return "-";
  if (groups.star) return "*";
  if (groups.semicolon) return ";";
  return groups.string ? `"${found.slice(1, -1)}"` : undefined;
}

function lookalike({ 0: found, index, groups = {} }: RegExpExecArray, ascii: string): Problem {
  const span = { start: index, end: index + found.length };
  const instead = groups.space ? "an ordinary space" : `\`${ascii[0]}\``;
  const message = `${describeCharacter(found[0])} cannot be used in code; write ${instead}`;
  return syntaxError(span, message, {
    title: `Replace with ${instead}`,
    edits: [{ span, text: ascii }],
  });
}
