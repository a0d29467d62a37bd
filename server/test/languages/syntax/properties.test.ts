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

/** Each name, number and string in a tree, beside the text at its span. */
function leavesOf(node, text) {
  if (typeof node !== "object" || node === null) return [];
  if (node.member) return leavesOf(node.member, text.slice(node.offset));
  const source = node.span && text.slice(node.span.start, node.span.end);
  if (node.kind === "integer") {
    const magnitude = BigInt(/\w+$/.exec(source)[0]);
    return [[node.value, source.startsWith("-") ? -magnitude : magnitude]];
  }
  if (node.kind === "string") return [[`"${node.value}"`, source]];
  if (source && "text" in node) return [[node.text, source]];
  return Object.values(node).flatMap((child) => leavesOf(child, text));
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

    it("gives phrases that share a template their own names, numbers and places", async () => {
      const property = fc.property(reflowed(language), ({ text }) => {
        const leaves = parse(language, text).declarations.flatMap(({ start, declaration }) =>
          leavesOf(declaration, text.slice(start)),
        );
        assert.ok(leaves.length > 0);
        for (const [inTree, inText] of leaves) assert.equal(inTree, inText);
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
