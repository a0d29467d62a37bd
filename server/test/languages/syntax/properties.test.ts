import assert from "node:assert/strict";
import * as fc from "fast-check";
import { grammarOf } from "../../../src/languages/syntax/phrase-grammar";
import tealRecipe from "../../../src/languages/teal/syntax/teal.ohm";
import tipRecipe from "../../../src/languages/tip/syntax/tip.ohm";
import { edits, LANGUAGES, openFile, parse, reflowed, samples, shapeOf } from "./support";

const SETTINGS = { seed: Number(process.env.SEED ?? 1), numRuns: Number(process.env.RUNS ?? 40) };

/** Rules of TIP that are checked on the tree, and not by the grammar. */
const BEYOND_GRAMMAR = /assigned to|needs a variable|is not used|`==` compares|64-bit|no `break`/;

function assertSpansWithin(value, length) {
  if (typeof value !== "object" || value === null) return;
  if ("start" in value)
    assert.ok(0 <= value.start && value.start <= value.end && value.end <= length);
  for (const child of Object.values(value)) assertSpansWithin(child, length);
}

for (const language of LANGUAGES) {
  describe(`parsing any ${language} text`, () => {
    const sample = fc.constantFrom(...samples(language));

    it("after any edits equals a fresh parse, and stays inside the text", async () => {
      const property = fc.property(
        sample,
        fc.array(edits, { minLength: 1, maxLength: 5 }),
        (original, changes) => {
          const update = openFile(language);
          let text = original;
          update(text);
          for (const change of changes) {
            text = change(text);
            const result = update(text);
            assert.deepEqual(result, parse(language, text), text);
            assertSpansWithin(result, text.length);
            for (const { start, end, declaration } of result.declarations)
              assertSpansWithin(declaration, end - start);
          }
        },
      );
      await fc.assert(property, SETTINGS);
    });

    it("finds an error exactly when the grammar rejects the whole file", async () => {
      const whole = grammarOf(language === "tip" ? tipRecipe : tealRecipe);
      const property = fc.property(sample, edits, (original, change) => {
        const text = change(original);
        const { diagnostics } = parse(language, text);
        fc.pre(!diagnostics.some(({ message }) => BEYOND_GRAMMAR.test(message)));
        const isValid = whole.match(text.replace(/^\uFEFF/, ""), "File").succeeded();
        assert.equal(diagnostics.length === 0, isValid, text);
      });
      await fc.assert(property, SETTINGS);
    });

    it("gives a valid program the same tree however it is laid out", async () => {
      const property = fc.property(reflowed(language), ({ original, text }) => {
        const result = parse(language, text);
        assert.deepEqual(result.diagnostics, []);
        assert.equal(shapeOf(result), shapeOf(parse(language, original)));
      });
      await fc.assert(property, SETTINGS);
    });
  });
}
