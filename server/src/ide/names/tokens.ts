// A file's tokens, for the features that must work on broken code, or that care about comments.

import type { LanguageId } from "../../languages/compilation";
import { Scanner } from "../../languages/syntax/scanner";
import type { Token } from "../../languages/syntax/tokens";
import type { Work } from "../../solvers/work";
import { LEXICONS } from "./cursor";

const TOKENS_PER_STEP = 2000;

/** Comments included, with pauses. */
export function* forEachToken(
  language: LanguageId,
  text: string,
  visit: (token: Token) => void,
): Work<void> {
  const scanner = new Scanner(text, LEXICONS[language], 0);
  for (let token = scanner.next(), count = 1; token; token = scanner.next(), count++) {
    visit(token);
    if (count % TOKENS_PER_STEP === 0) yield;
  }
}
