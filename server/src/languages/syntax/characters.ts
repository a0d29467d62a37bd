// Characters that come with code pasted from slides, a PDF or a word processor. Each is reported with
// the text that it stands for. If that is as long, it is read instead, so the analyses lose nothing.

import type { Fix } from "../diagnostic";
import type { Span } from "../span";
import { MAX_ERRORS_READ } from "./limits";
import { apart, syntaxError } from "./problems";
import type { Problem } from "./syntax";
import type { Lexicon } from "./tokens";

export interface PlainText {
  /** Of the same length as the original. */
  readonly text: string;
  readonly problems: readonly Problem[];
}

type Edit = Fix["edits"][number];

const NAMES = new Map([
  ["\u00A0", "a non-breaking space"],
  ["\u202F", "a narrow non-breaking space"],
  ["\u2002", "an en space"],
  ["\u2003", "an em space"],
  ["\u2009", "a thin space"],
  ["\u3000", "an ideographic space"],
  ["\u200B", "a zero-width space"],
  ["\u00AD", "a soft hyphen"],
  ["\u000B", "a slide's line break"],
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

/** Each of the characters stands for the text. Ligatures and the like need no entry: see `asciiFor`. */
const STAND_FOR: readonly (readonly [characters: string, text: string])[] = [
  ["\u200B\uFEFF", " "],
  ["\u000B\u0085\u2028\u2029", "\n"],
  ["\u2212\u2010\u2011\u2012\u2013\u2014", "-"],
  ["\u2217\u00D7\u00B7\u22C5\u22C6", "*"],
  ["\u00F7\u2215\u2044", "/"],
  ["\u2236", ":"],
  ["\u2237", "::"],
  ["\u2260", "!="],
  ["\u2261", "=="],
  ["\u2264\u2A7D", "<="],
  ["\u2265\u2A7E", ">="],
  ["\u2192", "->"],
];

const UNTOUCHED = String.raw`^\uFEFF|//[^\r\n]*|/\*[^]*?(?:\*/|$)|"[^]*?(?:(?<!\\)"|$)`;
const QUOTES = "\\u201C-\\u201E";
const QUOTED = `(?<string>[${QUOTES}][^${QUOTES}"\\r\\n]*[${QUOTES}"])`;
const SPACES = String.raw`(?<spaces>(?! )\p{Zs}+)`;
const FOREIGN = String.raw`[^\t\n\f\r -~]`;
const ANY_FOREIGN = new RegExp(FOREIGN);

/** Reports the lookalikes outside comments and strings, and replaces those that keep the length. */
export function withoutLookalikes(text: string, lexicon: Lexicon): PlainText {
  const problems: Problem[] = [];
  let plain = "";
  for (const edit of replacementsIn(text, lexicon)) {
    const { start, end } = edit.span;
    if (problems.length < MAX_ERRORS_READ) problems.push(lookalike(text, edit));
    if (edit.text.length === end - start) plain += text.slice(plain.length, start) + edit.text;
  }
  return { text: plain + text.slice(plain.length), problems };
}

/** Mends the whole file at once, if `at` is one of several lookalikes. */
export function replaceAllFix(text: string, lexicon: Lexicon, at: Span): Fix | undefined {
  if (!ANY_FOREIGN.test(text.charAt(at.start))) return undefined;
  const edits = [...replacementsIn(text, lexicon)];
  if (edits.length < 2 || !edits.some(({ span }) => span.start === at.start)) return undefined;
  return { title: `Replace all ${edits.length} pasted characters in this file`, edits };
}

/** For example "an en dash (U+2013)". */
export function describeCharacter(character: string): string {
  const code = (character.codePointAt(0) ?? 0).toString(16).toUpperCase().padStart(4, "0");
  const isVisible = /[\p{L}\p{N}\p{P}\p{S}]/u.test(character);
  const name =
    NAMES.get(character) ??
    (/[\uFB00-\uFB06]/.test(character) ? `the ligature \`${character}\`` : undefined) ??
    (isVisible ? `the character \`${character}\`` : "an invisible character");
  return `${name} (U+${code})`;
}

function* replacementsIn(text: string, lexicon: Lexicon): Iterable<Edit> {
  if (!ANY_FOREIGN.test(text)) return;
  const strings = lexicon.hasStrings ? `${QUOTED}|` : "";
  const pattern = new RegExp(`${UNTOUCHED}|${strings}${SPACES}|(?<other>${FOREIGN})`, "gu");
  for (const { 0: found, index: start, groups = {} } of text.matchAll(pattern)) {
    const span = { start, end: start + found.length };
    if (groups.string) yield { span, text: `"${found.slice(1, -1)}"` };
    if (groups.spaces) yield { span, text: " ".repeat(found.length) };
    if (!groups.other) continue;
    const sign = lexicon.signs.get(found);
    const ascii = sign === undefined ? asciiFor(found) : apart(sign, text, span);
    if (ascii !== undefined) yield { span, text: ascii };
  }
}

/** Unicode itself spells out ligatures, mathematical letters, subscripts and wide forms. */
function asciiFor(character: string): string | undefined {
  const listed = STAND_FOR.find(([characters]) => characters.includes(character));
  if (listed) return listed[1];
  if (/\p{Cf}/u.test(character)) return "";
  // `x\u00B2` is not `x2`, and an ellipsis stands for code that was left out.
  if (/[\u00B2\u00B3\u00B9\u2070-\u207F\u00BC-\u00BE\u2026]/.test(character)) return undefined;
  const decomposed = character.normalize("NFKC");
  return /^[!-~]+$/.test(decomposed) ? decomposed : undefined;
}

function lookalike(text: string, edit: Edit): Problem {
  const [character] = text.slice(edit.span.start, edit.span.end);
  const instead = nameOf(edit.text);
  const advice = instead ? `write ${instead}` : "remove it";
  const message = `${describeCharacter(character)} cannot be used in code; ${advice}`;
  const title = instead ? `Replace with ${instead}` : "Remove it";
  return syntaxError(edit.span, message, { title, edits: [edit] });
}

function nameOf(ascii: string): string {
  if (ascii === "\n") return "an ordinary line break";
  if (ascii.trim() === "") return ascii && "an ordinary space";
  return `\`${ascii.startsWith('"') ? '"' : ascii.trim()}\``;
}
