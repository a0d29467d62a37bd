// A file's tokens, for the features that must work on broken code, or that care about comments.

import type { LanguageId } from "../../languages/compilation";
import { Scanner } from "../../languages/syntax/scanner";
import type { Token } from "../../languages/syntax/tokens";
import { LEXICONS } from "./cursor";

/** One by one, since a large file has a million. Comments are included. */
export function* tokensOf(language: LanguageId, text: string): Iterable<Token> {
  const scanner = new Scanner(text, LEXICONS[language], 0);
  for (let token = scanner.next(); token; token = scanner.next()) yield token;
}
