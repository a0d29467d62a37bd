// Sorts characters by a table of their codes. The scanner asks about each character of a file, and
// comparing it as a string would take several times as long.

/** `_` counts as a letter. Control characters are foreign, like all outside ASCII. */
export type CharacterClass =
  "letter" | "digit" | "quote" | "symbol" | "blank" | "line-break" | "foreign";

const ASCII = Array.from({ length: 128 }, (_, code) => classOf(String.fromCharCode(code)));

/** Outside the text, all is foreign. */
export function classAt(text: string, offset: number): CharacterClass {
  if (offset < 0 || offset >= text.length) return "foreign";
  const code = text.charCodeAt(offset);
  return code < ASCII.length ? ASCII[code] : "foreign";
}

export function isInWord(text: string, offset: number): boolean {
  const found = classAt(text, offset);
  return found === "letter" || found === "digit";
}

function classOf(character: string): CharacterClass {
  if (/[A-Za-z_]/.test(character)) return "letter";
  if (/\d/.test(character)) return "digit";
  if (/[ \t\f]/.test(character)) return "blank";
  if (/[\r\n]/.test(character)) return "line-break";
  if (character === '"') return "quote";
  return /[!-~]/.test(character) ? "symbol" : "foreign";
}
