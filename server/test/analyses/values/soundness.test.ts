import fc from "fast-check";
import { generateProgram, themesOf } from "../../support/generate";
import { check } from "./oracle";

const PROGRAMS = Number(process.env.TEALTIP_PROGRAMS ?? 150);

describe("the value analysis, against real runs", () => {
  for (const language of ["tip", "teal"] as const) {
    for (const theme of themesOf(language)) {
      const count = theme === "general" ? PROGRAMS : Math.ceil(PROGRAMS / 10);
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
