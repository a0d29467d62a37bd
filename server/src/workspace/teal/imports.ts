// What a file imports and declares, read off its tokens. That is far cheaper than parsing it, so it can be done for
// a whole workspace at once.

import type { Span } from "../../languages/span";
import { LazyTokens, scanWithoutComments } from "../../languages/syntax/scanner";
import { words } from "../../languages/syntax/tokens";
import { tealLexicon } from "../../languages/teal/syntax";

export interface WrittenImport {
  /** Of `import a::b::c;`, that is `a/b.teal`. */
  readonly path: string;
  /** Of `a::b`. */
  readonly module: Span;
  /** Behind its last name, or behind the `;` if it has one. */
  readonly end: number;
}

export function importsIn(text: string): WrittenImport[] {
  const last = lastIndexOf("import", text);
  const tokens = new LazyTokens(text, tealLexicon, 0);
  const imports: WrittenImport[] = [];
  for (let index = 0; tokens.has(index) && tokens.at(index).start <= last; index++) {
    if (tokens.at(index).text !== "import") continue;
    const names = [tokens.at(index + 1)];
    for (let colons = index + 2; tokens.at(colons).text === "::"; colons += 2) {
      names.push(tokens.at(colons + 1));
    }
    const next = tokens.at(index + 2 * names.length);
    const name = names.pop();
    if (!name || names.length === 0 || names.some(({ kind }) => kind !== "name")) continue;
    imports.push({
      path: `${names.map((token) => token.text).join("/")}.teal`,
      module: { start: names[0].start, end: names[names.length - 1].end },
      end: next.text === ";" ? next.end : name.end,
    });
  }
  return imports;
}

/** Each edit asks this, and the engine searches forward many times faster than backward. */
function lastIndexOf(word: string, text: string): number {
  let last = -1;
  for (let at = text.indexOf(word); at >= 0; at = text.indexOf(word, at + 1)) last = at;
  return last;
}

const DECLARING = words("class fun qualifier type var");

/** Whether it declares the name at its top level. */
export function declares(text: string, name: string): boolean {
  if (!text.includes(name)) return false;
  let depth = 0;
  return scanWithoutComments(text, tealLexicon).some((token, index, tokens) => {
    if (token.text === "{") depth++;
    if (token.text === "}") depth--;
    return depth === 0 && DECLARING.has(token.text) && tokens[index + 1]?.text === name;
  });
}

/** How an import spells the path `a/b.teal`. Not every file's name can be spelled. */
export function moduleOf(path: string): string | undefined {
  const names = path.replace(/\.teal$/, "").split("/");
  const isName = (name: string): boolean =>
    /^[A-Za-z_]\w*$/.test(name) && !tealLexicon.keywords.has(name);
  return path.endsWith(".teal") && names.every(isName) ? names.join("::") : undefined;
}
