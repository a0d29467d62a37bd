import fc from "fast-check";
import { generateProgram, themesOf, type Theme } from "../../support/generate";
import { check } from "./oracle";

const PROGRAMS = Number(process.env.TEALTIP_PROGRAMS ?? 15);

/** The longer a theme's programs are, the fewer of them a quick run can afford. */
const FEWEST: Partial<Record<Theme, number>> = { relations: 2, trees: 2, spoiling: 10, twins: 20 };

function countOf(theme: Theme): number {
  return theme === "general" ? PROGRAMS : Math.max(FEWEST[theme] ?? 5, Math.ceil(PROGRAMS / 10));
}

describe("the value analysis, against real runs", () => {
  for (const language of ["tip", "teal"] as const) {
    for (const theme of themesOf(language)) {
      const count = countOf(theme);
      it(`covers every value, pointer, call and failure of ${count} ${theme} ${language} programs`, () => {
        const seeds = fc.noShrink(fc.noBias(fc.nat()));
        const property = fc.property(seeds, (seed) =>
          check(language, generateProgram(language, seed, theme), seed),
        );
        fc.assert(property, { seed: 1, numRuns: count });
      }).timeout(count * 5000);
    }
  }
});
