import assert from "node:assert/strict";
import * as fc from "fast-check";
import { completionsAt } from "../../../src/ide/completion";
import { definitionsAt } from "../../../src/ide/definition";
import { foldsOf } from "../../../src/ide/folding";
import { outlineOf } from "../../../src/ide/outline";
import { referencesAt } from "../../../src/ide/references";
import { rename } from "../../../src/ide/rename";
import { semanticTokensOf } from "../../../src/ide/semantic-tokens";
import { signatureHelpAt } from "../../../src/ide/signature-help";
import { finish } from "../../../src/solvers/work";
import { generateProgram } from "../../support/generate";
import { project } from "./project";

describe("the everyday features on half-typed code", () => {
  for (const language of ["tip", "teal"] as const) {
    it(`answer with places that exist, in ${language}`, async () => {
      const typed = fc.constantFrom("", ".", "(", ")", "{", "}", ",", '"', "::", "[");
      const property = fc.property(
        fc.nat(),
        fc.nat(),
        fc.nat(40),
        typed,
        (seed, at, cut, extra) => {
          const whole = generateProgram(language, seed);
          const start = at % whole.length;
          const text = whole.slice(0, start) + extra + whole.slice(start + cut);
          const cursor = start + extra.length;
          const { program, compilation, importers, whatIf, modules } = project(language, text);

          finish(completionsAt(compilation, cursor, { whatIf, modules }));
          finish(signatureHelpAt(compilation, cursor, whatIf));
          finish(rename(program, start, "a", importers));
          const names = [
            ...finish(definitionsAt(program, start)),
            ...finish(referencesAt(program, start, importers)).map(({ span }) => span),
            ...semanticTokensOf(compilation).map(({ span }) => span),
          ];
          for (const span of names) assert.match(text.slice(span.start, span.end), /^\w+$/);
          for (const fold of finish(foldsOf(compilation)))
            assert.ok(fold.start < fold.end && fold.end <= text.length);
          for (const { source } of finish(outlineOf(compilation)).flatMap((item) => [
            item,
            ...item.members,
          ])) {
            assert.ok(
              source.whole.start <= source.name.start && source.name.end <= source.whole.end,
            );
          }
        },
      );
      await fc.assert(property, { seed: 1, numRuns: 15, endOnFailure: true });
    });
  }
});
