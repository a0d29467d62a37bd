// What an edit recomputes, counted; and that the answers never depend on the edits before.

import assert from "node:assert/strict";
import * as fc from "fast-check";
import { STAGES } from "../../src/solvers/work-log";
import { EditedProgram, analyze } from "../support/edited-program";
import { codeLenses } from "../support/lenses";
import { checkEditSequence } from "./edit-sequences";

const PROGRAM = `leaf(n) { output 1; return n + 1; }
other(n) { return n + 1; }
middle(n) { return leaf(n) > 0; }
pick(f) { return f(2); }
apart(p) { return *p; }
main() { output middle(5); output pick(other); return apart(alloc 3); }`;

/** The stages that did any work for this edit, and for which functions. */
function recomputed(from: string, to: string): Record<string, string> {
  const project = new EditedProgram("tip");
  codeLenses(project.update(PROGRAM));
  const version = project.update(PROGRAM.replace(from, to));
  codeLenses(version);
  const work = STAGES.map((stage) => [stage, version.log.namesAt(stage).sort().join(" ")]);
  return Object.fromEntries(work.filter(([, names]) => names !== ""));
}

describe("an edit", () => {
  it("between functions recomputes nothing", () => {
    assert.deepEqual(recomputed("middle(n)", "// a comment\n\nmiddle(n)"), {});
  });

  it("that adds a comment to a function reanalyses nothing", () => {
    const { values, ifds, lower } = recomputed("output 1;", "output 1; /* note */\n");
    assert.deepEqual(
      { values, ifds, lower },
      { values: undefined, ifds: undefined, lower: "leaf" },
    );
  });

  it("that leaves a function's result alone leaves its callers alone", () => {
    const only = "leaf";
    const { types, ...work } = recomputed("output 1;", "output 2;");
    assert.deepEqual(work, {
      parse: only,
      lower: only,
      values: only,
      ifds: only,
      findings: only,
      lenses: only,
    });
    assert.ok(types === undefined || types === only);
  });

  it("spreads to callers only as far as results change", () => {
    assert.equal(recomputed("n + 1", "n + 2").values, "leaf middle");
  });

  it("that switches a call removes the old edge, and redoes only what that touches", () => {
    assert.equal(recomputed("pick(other)", "pick(leaf)").values, "leaf main other pick");
  });

  it("that is undone finds the callers' earlier results", () => {
    const project = new EditedProgram("tip");
    project.update(PROGRAM);
    project.update(PROGRAM.replace("n + 1", "n - 9"));
    assert.deepEqual(project.update(PROGRAM).log.namesAt("values"), ["leaf"]);
  });
});

describe("an edit that leaves the compiled code and its positions as they were", () => {
  const EDITS = [
    ["a comment in a quote", "var x := 5; print(1 / (x /*a*/ - x));", "/*a*/", "/*b*/"],
    ["the line that a fix removes", "\n  var x := 1;\nprint(1);", ";\n", "; "],
    ["the indentation that a fix copies", "\n print(p[0]);\n", "\n print", "\n\tprint"],
  ];
  const programOf = (body: string): string =>
    `fun f(p) = {${body}}\nclass C = { fun m(p) = {${body}} }\n` +
    "fun main() = { var c := new C(); f([1]); c.m([1]); if read() { f(null); } c.m(null); }";

  for (const [what, body, from, to] of EDITS) {
    it(`still changes ${what}`, () => {
      const project = new EditedProgram("teal");
      const before = project.update(programOf(body)).diagnostics;
      const edited = programOf(body.replace(from, to));
      const fresh = analyze("teal", edited).diagnostics;
      assert.notDeepEqual(fresh, before);
      assert.deepEqual(project.update(edited).diagnostics, fresh);
    });
  }
});

const SEQUENCES = Number(process.env.TEALTIP_PROGRAMS ?? 10);

describe("after any edits", () => {
  for (const language of ["tip", "teal"] as const) {
    it(`${language} gets the diagnostics, hovers and lenses of a fresh start`, async () => {
      const seeds = fc.noShrink(fc.noBias(fc.nat()));
      const property = fc.property(seeds, (seed) => checkEditSequence(language, seed));
      await fc.assert(property, { seed: 1, numRuns: SEQUENCES });
    }).timeout(SEQUENCES * 5000);
  }
});
