// Trials on random programs, held against the test's own runs. TEALTIP_PROGRAMS sets how many programs
// of each language, counting only those that fail, and TEALTIP_SEED the first of them.

import assert from "node:assert/strict";
import { compile } from "../support/compile";
import { EditedProgram } from "../support/edited-program";
import { generateProgram, themesOf } from "../support/generate";
import { runs } from "../support/runs";
import { assertWitnessesFail, isAbout, isLoud } from "./support";

const COUNT = Number(process.env.TEALTIP_PROGRAMS ?? 6);
const FIRST = Number(process.env.TEALTIP_SEED ?? 1);

const CODES = {
  "null-dereference": ["null-dereference"],
  "null-operand": ["null-operand"],
  nonnull: ["nonnull-violation"],
  uninitialized: ["uninitialized"],
  dangling: ["escaping-address"],
  division: ["division-by-zero"],
  bounds: ["index-out-of-bounds"],
  "negative-length": ["index-out-of-bounds"],
  assertion: ["assertion-fails"],
  "bad-call": ["bad-call"],
  "wrong-kind": ["type-mismatch", "bad-call"],
  "missing-field": ["type-mismatch"],
};

/** One for each place and kind. Text as an argument is not well-formed for these programs. */
function failuresOf(compilation, seed) {
  const failures = runs(compilation, seed, { count: 40 })
    .filter(({ input }) => input.arguments.every((word) => /^-?\d+$/.test(word)))
    .flatMap(({ failure }) => (failure && CODES[failure.kind] ? [failure] : []));
  return [...new Map(failures.map((one) => [JSON.stringify([one.at, one.kind]), one])).values()];
}

for (const language of ["tip", "teal"]) {
  describe(`trials on random ${language} programs`, () => {
    const programs = [];
    before(() => {
      const themes = themesOf(language);
      for (let seed = FIRST; programs.length < COUNT; seed++) {
        const theme = seed % 2 === 0 ? "general" : themes[((seed + 1) / 2) % themes.length];
        const text = generateProgram(language, seed, theme);
        const failures = failuresOf(compile(language, text), seed);
        if (failures.length === 0) continue;
        const program = new EditedProgram(language);
        const first = program.update(text);
        programs.push({ name: `${theme} ${seed}`, failures, first, version: program.settle(text) });
      }
    });

    it("give witnesses that fail where they say", () => {
      assert.ok(programs.some(({ version }) => version.diagnostics.some(({ witness }) => witness)));
      for (const { version } of programs) assertWitnessesFail(version);
    });

    it("leave at least 98% of the failures that happen a warning or an error", () => {
      const failures = programs.flatMap(
        ({ name, failures, version: { compilation, diagnostics } }) =>
          failures.map((failure) => ({
            where: `${name}: ${failure.message}`,
            isShown: diagnostics.some(
              (one) =>
                isLoud(one) &&
                CODES[failure.kind].includes(one.code) &&
                isAbout(one, compilation, failure),
            ),
          })),
      );
      const missed = failures.filter(({ isShown }) => !isShown).map(({ where }) => where);
      if (process.env.TEALTIP_PROGRAMS)
        console.log(`${missed.length} of ${failures.length} missed`, missed);
      assert.ok(failures.length > 0);
      assert.ok(missed.length <= 0.02 * failures.length, missed.join("\n"));
    });

    it("remove no finding", () => {
      const keys = ({ diagnostics }) =>
        diagnostics.map(({ code, span }) => `${code} ${span.start}`);
      for (const { name, first, version } of programs) {
        const shown = new Set(keys(version));
        assert.deepEqual(
          keys(first).filter((key) => !shown.has(key)),
          [],
          name,
        );
      }
    });
  });
}
