// The soundness tests are only as good as the programs that they are given.

import assert from "node:assert/strict";
import { compile } from "../support/compile";
import { generateProgram } from "../support/generate";
import { runs } from "../support/runs";

const SEEDS = Array.from({ length: 120 }, (_, seed) => seed);

const EXPECTED_FAILURES = {
  tip: ["null-dereference", "uninitialized", "dangling", "division", "overflow", "assertion"],
  teal: ["null-dereference", "null-operand", "nonnull", "bounds", "bad-call", "wrong-kind"],
};

for (const language of ["tip", "teal"] as const) {
  describe(`random ${language} programs`, () => {
    let programs;
    before(
      () => (programs = SEEDS.map((seed) => compile(language, generateProgram(language, seed)))),
    );

    it("depend on their seed, and on nothing else", () => {
      assert.equal(generateProgram(language, 7), programs[7].root.text);
      assert.equal(new Set(programs.map(({ root }) => root.text)).size, SEEDS.length);
    });

    it("have no static errors", () => {
      for (const { root } of programs) {
        assert.deepEqual(
          root.diagnostics.filter(({ severity }) => severity === "error"),
          [],
          root.text,
        );
      }
    });

    it("mostly run to their end, and yet fail in many ways", () => {
      const endings = programs
        .flatMap((program, seed) => runs(program, seed))
        .map(({ failure }) => failure?.kind);
      assert.ok(endings.filter((kind) => !kind).length > endings.length / 2);
      assert.deepEqual(
        EXPECTED_FAILURES[language].filter((kind) => !endings.includes(kind)),
        [],
      );
    });
  });
}
