// How far an edit spreads through the flow analyses and the findings, counted at two sizes of program.

import assert from "node:assert/strict";
import { FlowAnalysis } from "../../../src/analyses/flows/flow-analysis";
import { ValueAnalysis } from "../../../src/analyses/values";
import { Reporter } from "../../../src/ide/diagnostics/reporter";
import { finish } from "../../../src/solvers/work";
import { WorkLog } from "../../../src/solvers/work-log";
import { DEFAULT_SETTINGS } from "../../../src/workspace/settings";
import { TipFrontEnd } from "../../../src/workspace/tip/front-end";
import { environmentOf, uriOf } from "../../support/compile";
import { EditedProgram } from "../../support/edited-program";

type Shape = (size: number) => string;

function repeated(size: number, make: (index: number) => string): string {
  return Array.from({ length: size }, (_, index) => make(index)).join("\n");
}

/** What the last two phases do for an edit and for its undoing. Regions keep the contexts apart. */
function workFor(text: string, from: string, to: string): unknown[] {
  const [frontEnd, valueAnalysis] = [new TipFrontEnd(), new ValueAnalysis(0)];
  const [flowAnalysis, reporter] = [new FlowAnalysis(), new Reporter()];
  assert.ok(text.includes(from));
  const work = [text, text.replace(from, to), text].map((version) => {
    const root = { uri: uriOf("main.tip"), text: version };
    const compilation = finish(frontEnd.compile(root, environmentOf(), new WorkLog()));
    const values = finish(valueAnalysis.analyze(compilation.program, new WorkLog()));
    const log = new WorkLog();
    const flows = finish(flowAnalysis.analyze(compilation.program, values, log));
    finish(reporter.report({ compilation, values, flows, settings: DEFAULT_SETTINGS, log }));
    return { visited: log.visited, ifds: log.namesAt("ifds"), worded: log.namesAt("findings") };
  });
  return work.slice(1);
}

function assertLocal(shape: Shape, from: string, to: string, sizes = [5, 15]): void {
  const [small, large] = sizes.map((size) => workFor(shape(size), from, to));
  assert.deepEqual(large, small);
}

/** Each user has a null dereference and a dead store, and hands a null to the same helper. */
const users: Shape = (size) => `
  main() { ${repeated(size, (index) => `output user${index}();`)} return 0; }
  peek(p) { if (input) { output *p; } return 0; }
  ${repeated(
    size,
    (index) => `user${index}() {
      var p, c; p = null; c = alloc 0; *c = ${index + 100};
      if (input) { p = alloc 1; }
      output peek(p); return *p; }`,
  )}
  ${repeated(size, (index) => `spare${index}() { return ${index + 200}; }`)}`;

describe("an edit costs the flow analyses and the findings the same at two sizes", () => {
  it("beside standing findings", () => assertLocal(users, "= 103;", "= 7;"));

  it("in the caller whose null a shared helper reports", () =>
    assertLocal(users, "= 100;", "= 100; p = null;"));

  it("in an unused function", () => assertLocal(users, "return 203;", "return spare1();"));

  it("that adds a function", () => assertLocal(users, "main()", "more() { return 1; } main()"));

  it("in a large cycle that a null goes round", () => {
    const link = (index: number, next: number): string =>
      `f${index}(p) { output ${index + 100}; if (input) { p = f${next}(p); } return p; }`;
    const cycle: Shape = (size) => `
      ${repeated(size, (index) => link(index, (index + 1) % size))}
      main() { return *f0(null); }`;
    assertLocal(cycle, "output 103;", "output 7;", [70, 90]);
  });

  it("that lengthens the middle of a path down a deep chain", () => {
    const chain: Shape = (size) => `
      ${repeated(size, (index) => `f${index}(p) { var q; q = p; return f${index + 1}(q); }`)}
      f${size}(p) { if (input) { output *p; } return 0; }
      main() { return f0(null); }`;
    assertLocal(chain, "return f21(q)", "p = q; return f21(p)", [50, 70]);
  });
});

describe("a diagnostic", () => {
  const settings = { severity: { "dead-store": "info" } } as const;

  it("is the same object while it neither changes nor moves", () => {
    const project = new EditedProgram("tip");
    const text = users(3);
    const before = project.settle(text, { settings }).diagnostics;
    const edited = text.replace(
      "output peek(p); return *p; }\nuser2",
      "output peek(p); return *p;  }\nuser2",
    );
    const offset = text.indexOf("user2() {");
    for (const { diagnostics } of [
      project.update(edited, { settings }),
      project.settle(edited, { settings }),
    ]) {
      assert.equal(diagnostics.length, before.length);
      diagnostics.forEach((one, index) =>
        assert.equal(one === before[index], one.span.start < offset),
      );
    }
  });

  it("keeps its verdict and its path between two distant edits", () => {
    const project = new EditedProgram("tip");
    const text = users(3);
    const edited = `// first\n${text}\n// last`;
    project.settle(text);
    assert.deepEqual(project.update(edited).diagnostics, project.settle(edited).diagnostics);
  });

  it("gets a new fix when a function takes the name that the old one chose", () => {
    const text =
      "maybe() { var p; p = null; if (input) { p = alloc 1; } return p; }\nmain() { return *maybe(); }";
    const edited = `${text}\nresult() { return 0; }`;
    const project = new EditedProgram("tip");
    assert.match(JSON.stringify(project.update(text).diagnostics), /var result;/);
    assert.match(JSON.stringify(project.update(edited).diagnostics), /var result2;/);
  });
});
