// Each lesson must open as it is meant to, and what its comment claims must be so.

import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { LESSON_FOLDER, LESSONS } from "../../../../client/src/explorer/lessons";
import { besideIn, edgesIn, nodeIn, pagesOf, rowsIn } from "./support";

const SOURCE = { "flow.show": "source" };

const CLAIMS = {
  "rounds.tip"(page) {
    const rounds = (choices) => page(choices).tables[0].columns.length;
    assert.ok(rounds({ solver: "round-robin" }) < rounds({}));
  },
  "must.tip"(page) {
    assert.match(besideIn(page(), "output area - rim;")[0], /^\{w \* h, [^+]*\}$/);
  },
  "widening.tip"(page) {
    assert.equal(besideIn(page(), "return steps").at(-1), "steps ↦ [0, +∞]");
    assert.match(page({ widening: "none" }).notes[0], /still growing/);
  },
  "narrowing.tip"(page) {
    assert.deepEqual(besideIn(page(SOURCE), "return hour;"), ["hour ↦ [24, 24]"]);
    assert.deepEqual(besideIn(page({ ...SOURCE, narrowing: "off" }), "return hour;"), [
      "hour ↦ [24, +∞]",
    ]);
  },
  "conditions.tip"(page) {
    assert.deepEqual(besideIn(page(), "return percent;"), ["percent ↦ [0, 100]"]);
  },
  "contexts.tip"(page) {
    assert.deepEqual(besideIn(page(), "return a + b;"), ["a ↦ ⊤, b ↦ ⊤"]);
    assert.deepEqual(besideIn(page({ contexts: "call strings, k = 2" }), "return a + b;"), [
      "a ↦ 12, b ↦ 22",
    ]);
  },
  "ssa.tip"(page) {
    assert.ok(nodeIn(page(), "return n₂ + seen"));
    assert.match(page().notes[0], /^seen has no versions/);
  },
  "unification.tip"(page) {
    assert.match(besideIn(page(), "⟦chain⟧")[0], /^μ(.)\.↑\1$/);
  },
  "cubic.tip"(page) {
    const steps = Array.from(
      { length: page().stepper.last },
      (_, step) => page({}, step).stepper.description,
    );
    const when = (text: string) => steps.findIndex((step) => step.startsWith(text));
    assert.ok(
      0 < when("pick is put into ⟦chooser⟧") && when("pick is put") < when("half flows into ⟦op⟧"),
    );
  },
  "pointers.tip"(page) {
    assert.ok(edgesIn(page()).includes("main.left → main.b"));
    assert.ok(!edgesIn(page({ "pointers.analysis": "andersen" })).includes("main.left → main.b"));
  },
  "dispatch.teal"(page) {
    const targets = (name) =>
      rowsIn(page({ "calls.analysis": name, "calls.show": "table" }))
        .at(-1)
        .split("calls ")[1];
    assert.deepEqual(["cha", "rta", "vta"].map(targets), [
      "{Bird.legs, Cat.legs, Fish.legs}",
      "{Bird.legs, Cat.legs}",
      "{Bird.legs}",
    ]);
  },
  "summaries.tip"(page) {
    const table = page({ "supergraph.show": "table" });
    assert.match(besideIn(table, "p = same(none)")[1], /none → p \(summary\)/);
    assert.equal(besideIn(table, "return *q")[0], "{none, p}");
  },
};

describe("the lesson", () => {
  it("files are all in the gallery", () => {
    assert.deepEqual(readdirSync(LESSON_FOLDER).sort(), LESSONS.map(({ file }) => file).sort());
  });

  for (const { label, file, cursor, choices } of LESSONS) {
    it(`"${label}" opens with its choices, and is right`, () => {
      const text = readFileSync(`${LESSON_FOLDER}/${file}`, "utf8");
      const offset = text.lastIndexOf(cursor);
      const pages = pagesOf(`${text.slice(0, offset)}‸${text.slice(offset)}`);
      const page = (more = {}, step?: number) => pages({ ...choices, ...more }, step);
      const { controls, warning } = page();
      const made = Object.keys(choices).map((key) => [
        key,
        controls.find((one) => one.key === key)?.value,
      ]);
      assert.deepEqual([Object.fromEntries(made), warning], [choices, undefined]);
      CLAIMS[file](page);
    });
  }
});
