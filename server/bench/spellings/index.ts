// Tealtip's languages, and the generated program at a size that counts for both.

import type { LanguageId } from "../../src/languages/compilation";
import { generate, type Program } from "../program";
import type { Spelling } from "./spelling";
import { TEAL } from "./teal";
import { TIP } from "./tip";

export const SPELLINGS: Readonly<Record<LanguageId, Spelling>> = { tip: TIP, teal: TEAL };

/** TIP is the shortest spelling, so each has at least this many lines. */
export function programOfSize(lines: number, seed: number): Program {
  return generate(lines, seed, (unit) => TIP.unit(unit).length);
}
