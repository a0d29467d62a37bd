// Seeded random programs for the soundness tests. They have no static errors and one statement to a
// line. Most of their runs get far, and yet every kind of failure occurs.

import type { LanguageId } from "../../../src/languages/compilation";
import { EXTREME_INTEGERS } from "./general/model";
import { Random } from "./random";
import { generateTeal } from "./general/teal";
import { generateTip } from "./general/tip";
import { conditions } from "./themes/conditions";
import { division } from "./themes/division";
import { fills } from "./themes/fills";
import { firstRounds } from "./themes/first-rounds";
import { heap } from "./themes/heap";
import { matrices } from "./themes/matrices";
import { relations } from "./themes/relations";
import { Script } from "./themes/script";
import { spoiling } from "./themes/spoiling";
import { statuses } from "./themes/statuses";
import { strings } from "./themes/strings";
import { sums } from "./themes/sums";
import { trees } from "./themes/trees";
import { twins } from "./themes/twins";

export { splitOverFiles } from "./split";

/** Each stresses one mechanism of the value analysis. `general` programs have a little of all. */
const IN_BOTH = {
  heap,
  relations,
  sums,
  division,
  "first-rounds": firstRounds,
  conditions,
  statuses,
  trees,
  twins,
};
const IN_TEAL = { ...IN_BOTH, fills, matrices, spoiling, strings };

export type Theme = "general" | keyof typeof IN_TEAL;

export function themesOf(language: LanguageId): Theme[] {
  return ["general", ...Object.keys(language === "tip" ? IN_BOTH : IN_TEAL)] as Theme[];
}

export function generateProgram(
  language: LanguageId,
  seed: number,
  theme: Theme = "general",
): string {
  const random = new Random(seed);
  if (theme === "general") return generalProgram(language, random);
  const script = new Script(language, random);
  IN_TEAL[theme](script);
  return script.text();
}

/** A budget that a random program uses up at some point, from its first call to its last. */
export function scarceBudget(seed: number): number {
  return 2 ** -new Random(seed + 1).between(4, 12);
}

export const FEWEST_LINES = 15;
export const MOST_LINES = 80;

function generalProgram(language: LanguageId, random: Random): string {
  for (;;) {
    const lines = language === "tip" ? generateTip(random) : generateTeal(random);
    if (FEWEST_LINES <= lines.length && lines.length <= MOST_LINES) return `${lines.join("\n")}\n`;
  }
}

/** What the outside world gives to one run. */
export interface RunInput {
  readonly arguments: readonly string[];
  readonly stdin: string;
}

const INPUT_LINES = 40;

/** Mostly small integers. Every fourth input also has extreme ones, and for Teal, words. */
export function generateInputs(
  language: LanguageId,
  seed: number,
  parameters: number,
  count: number,
): RunInput[] {
  const random = new Random(~seed);
  const unusual = language === "tip" ? EXTREME_INTEGERS : [...EXTREME_INTEGERS, "word", "x"];
  return Array.from({ length: count }, (_, index) => {
    const word = (): string =>
      index % 4 === 3 && random.chance(0.2)
        ? random.pick(unusual)
        : String(random.pick([0, 0, 0, 1, 1, 2, 3, 4, 5, 8, -1, -2]));
    return {
      arguments: Array.from({ length: parameters }, word),
      stdin: Array.from({ length: INPUT_LINES }, word).join("\n"),
    };
  });
}
