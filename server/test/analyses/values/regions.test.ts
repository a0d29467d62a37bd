// How a large program is split into regions, and what an edit then costs.

import assert from "node:assert/strict";
import { recursiveCycle } from "../../../bench/shapes";
import { ValueAnalysis } from "../../../src/analyses/values";
import type { LanguageId } from "../../../src/languages/compilation";
import { finish } from "../../../src/solvers/work";
import { WorkLog } from "../../../src/solvers/work-log";
import { compile } from "../../support/compile";
import { EditedProgram, hoverAt } from "../../support/edited-program";
import { check } from "./oracle";

const lines = (count: number, line: (index: number) => string) =>
  Array.from({ length: count }, (_, index) => line(index)).join("\n");

const split = (language: LanguageId = "tip") => new EditedProgram(language, { isSplit: true });

describe("a program that is split into regions", () => {
  it("gives each caller a budget of its own, whatever came before it", () => {
    const text = `inner(n) { return n; }
      helper(n) { return inner(n) + 1; }
      ${lines(50, (index) => `user${index}() { var got; got = helper(${index}); return got; }`)}
      main() { ${lines(50, (index) => `output user${index}();`)} return 0; }`;
    const version = split().update(text);
    assert.deepEqual(version.diagnostics, []);
    assert.match(hoverAt(version, text.lastIndexOf("got;")), /\[50, 50\]/);
  });

  it("stays split although a few functions have many contexts", () => {
    const callsOf = (user: number) => lines(20, (call) => `output outer(${20 * user + call});`);
    const text = `helper(n) { return n; }
      outer(n) { return helper(n) + 1; }
      ${lines(5, (user) => `user${user}() { ${callsOf(user)} return 0; }`)}
      main() { ${lines(5, (user) => `output user${user}();`)} return 0; }`;
    assert.equal(split().update(text).values.contextsOf("outer").length, 100);
  });

  describe("whose contexts double with each call", () => {
    const doubling = `f30(n) { return n; }
      ${lines(30, (index) => `f${index}(n) { return f${index + 1}(2 * n) - f${index + 1}(2 * n + 1); }`)}
      main() { return f0(1); }`;
    const tame = doubling.replace("f0(1)", "f28(1)").replaceAll(/f\d+\(2 \* n \+ 1\)/g, "1");

    it("is solved as one region, with a hint", () => {
      const { values, diagnostics } = split().update(doubling);
      assert.ok(diagnostics.some(({ code }) => code === "analysis-limit"));
      assert.ok(values.graph.size < 31 * 100, `${values.graph.size} contexts`);
    });

    it("gets a fresh start's contexts on the way there and back", () => {
      const keysOf = (project: EditedProgram, text: string) =>
        [...project.update(text).values.graph.keys()].map(({ key }) => key).sort();
      const project = split();
      for (const text of [tame, doubling, tame])
        assert.deepEqual(keysOf(project, text), keysOf(split(), text));
    });
  });

  it("drops the regions that an edit leaves without a caller", () => {
    const text = "leaf(n) { return n; } middle(n) { return leaf(n); } main() { return middle(1); }";
    const project = split();
    project.update(text);
    const { values } = project.update(text.replace("middle(1)", "middle(2)"));
    assert.equal(values.graph.size, 4);
    assert.equal(values.callersOf(values.contextsOf("leaf")[0]).length, 1);
  });

  it("turns a function into a root when its last call goes, and back", () => {
    const text = "leaf(n) { return n; } main() { return leaf(1); }";
    const project = split();
    const unreachedIn = (version: string) => [...project.update(version).values.unreached.keys()];
    assert.deepEqual(unreachedIn(text), []);
    assert.deepEqual(unreachedIn(text.replace("leaf(1)", "1")), ["leaf"]);
    assert.deepEqual(unreachedIn(text), []);
  });
});

describe("a long cycle of calls", () => {
  const cycleOf = (functions: number, argument: string) =>
    [...recursiveCycle(functions)("tip"), `main() { return work(${argument}); }`].join("\n");

  it("is analysed again only as far as the next widening point", () => {
    const text = cycleOf(200, "input");
    const project = split();
    project.update(text);
    const { log } = project.update(text.replace("link151(n - 1) + 1", "link151(n - 1) + 2"));
    const { length } = log.namesAt("values");
    assert.ok(0 < length && length <= 32, `${length} functions`);
  });

  it("still covers every run", () => {
    const text = cycleOf(70, "input + 150");
    check("tip", text, 1);
    const values = finish(new ValueAnalysis().analyze(compile("tip", text).program, new WorkLog()));
    assert.ok(values.components.some(({ length }) => length >= 70));
  });
});
