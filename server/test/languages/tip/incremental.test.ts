import assert from "node:assert/strict";
import * as fc from "fast-check";
import { describe, it } from "mocha";
import type { Compilation } from "../../../src/languages/compilation";
import { finish } from "../../../src/solvers/work";
import { WorkLog } from "../../../src/solvers/work-log";
import { TipFrontEnd } from "../../../src/workspace/tip/front-end";
import { WHOLE_PROGRAM } from "../../../src/workspace/tip/types";
import { compile, environmentOf, uriOf } from "../../support/compile";

const PROGRAM = `
id(x) poly { return x; }
get(p) { var v; v = *p; return v; }
head(list) { return *list.value; }
twice(n) { return n + n; }
main() {
  var cell, f;
  cell = alloc {value: 1, next: null};
  f = twice;
  while (input > 0) { output f(get(id(alloc 2))) - 1 - 1; }
  return head(cell) + id(3);
}`;

function start(frontEnd: TipFrontEnd, text: string, log: WorkLog, tipDialect?: "aarhus" | "tipc") {
  const environment = environmentOf({ settings: tipDialect && { tipDialect } });
  return frontEnd.compile({ uri: uriOf("main.tip"), text }, environment, log);
}

function edit(from: string, to: string, text = PROGRAM.replace("*list.", "(*list).")) {
  const frontEnd = new TipFrontEnd();
  const log = new WorkLog();
  const before = finish(start(frontEnd, text, new WorkLog()));
  const after = finish(start(frontEnd, text.replace(from, to), log));
  return { before, after, lowered: log.namesAt("lower"), typed: log.namesAt("types") };
}

function everythingIn(compilation: Compilation) {
  const { root, program } = compilation;
  return {
    root,
    program,
    types: compilation.inferredTypes?.(),
    names: [...compilation.visibleAt(0)],
  };
}

describe("TIP's front end between edits", () => {
  it("does nothing for a comment between functions", () => {
    const { before, after, lowered, typed } = edit("twice(n)", "// doubles\ntwice(n)");
    assert.deepEqual([lowered, typed], [[], []]);
    assert.equal(after.program, before.program);
    after.root.units.forEach(({ unit }, index) =>
      assert.equal(unit, before.root.units[index].unit),
    );
  });

  it("changes only the source map for a comment inside a function", () => {
    const { before, after, lowered, typed } = edit("v = *p;", "v = /* read */ *p;");
    assert.deepEqual([lowered, typed], [["get"], ["get"]]);
    assert.equal(after.program, before.program);
    assert.notDeepEqual(after.sourceOf("get").sourceMap, before.sourceOf("get").sourceMap);
  });

  it("solves the whole program again only if a summary does not fit the last solution", () => {
    assert.deepEqual(edit("n + n", "n * 2").typed, ["twice"]);
    assert.deepEqual(edit("v = *p", "v = p").typed, ["get", WHOLE_PROGRAM]);
    const { after, typed } = edit("n + n", "0", "twice(n) { return n + n; }");
    assert.deepEqual(typed, ["twice"]);
    assert.equal(after.inferredTypes?.().get("twice"), "(α) -> int");
  });

  it("notices that an edit elsewhere made a `poly` function recursive", () => {
    const text = `id(x) poly { output g(); return x; } g() { var f; return 0; }
      main() { return id(1) + *id(null); }`;
    const { after } = edit("var f;", "var f; f = id;", text);
    assert.deepEqual(
      after.root.diagnostics.map(({ code }) => code),
      ["type-error"],
    );
  });

  it("redoes the functions in which a name changed its meaning, and no others", () => {
    assert.deepEqual(edit("twice(n)", "double(n)").lowered, ["double", "main"]);
    assert.deepEqual(edit("twice(n)", "twice(n, m)").lowered, ["twice"]);
    assert.deepEqual(edit("main()", "v() { return 0; } main()").lowered, ["get", "v"]);
  });

  it("lowers `*p.f` again when another function changes the reading", () => {
    assert.deepEqual(edit("head(cell)", "0", PROGRAM).lowered, ["main", "head"]);
  });

  it("agrees with a fresh front end after any edits, even if some were abandoned", async () => {
    const pieces = ["", "\n", "*", "&", "null", "1", "id", "get", "cell", "main", "poly", ".next"];
    const marks = ["(", ")", "{", "}", ";", "var x;", "return", "f(a) { return *a; }", "/*"];
    const step = fc.record({
      at: fc.nat(),
      text: fc.constantFrom(...pieces, ...marks),
      replaces: fc.boolean(),
      undone: fc.boolean(),
      abandonAfter: fc.option(fc.nat(8), { freq: 2 }),
    });
    const dialect = fc.constantFrom("aarhus", "tipc");
    const property = fc.property(fc.array(step, { maxLength: 6 }), dialect, (steps, tipDialect) => {
      const frontEnd = new TipFrontEnd();
      let tokens = PROGRAM.split(/(\w+|\S)/).filter(Boolean);
      finish(start(frontEnd, PROGRAM, new WorkLog(), tipDialect));
      for (const { at, text, replaces, undone, abandonAfter } of steps) {
        const edited = tokens.toSpliced(at % tokens.length, Number(replaces), ` ${text} `);
        if (!undone) tokens = edited;
        const work = start(frontEnd, edited.join(""), new WorkLog(), tipDialect);
        if (abandonAfter !== null) {
          for (let pause = 0; pause < abandonAfter; pause++) work.next();
          continue;
        }
        const fresh = compile("tip", edited.join(""), { settings: { tipDialect } });
        assert.deepEqual(everythingIn(finish(work)), everythingIn(fresh));
      }
    });
    await fc.assert(property, { seed: 1, numRuns: 60 });
  });

  it("finds the same types and type errors as a fresh front end, whatever came before", async () => {
    const value = fc.constantFrom(
      "1",
      "x",
      "null",
      "*x",
      "&x",
      "f",
      "f(x)",
      "g(1)",
      "h(&x)",
      "*x.a",
    );
    const body = fc.tuple(fc.constantFrom("", "", "poly"), value, value);
    const step = fc.tuple(fc.constantFrom("f", "g", "h"), body);
    const property = fc.property(fc.array(step, { minLength: 4, maxLength: 10 }), (steps) => {
      const frontEnd = new TipFrontEnd();
      const functions = new Map(["f", "g", "h"].map((name) => [name, `${name}(x) { return x; }`]));
      steps.forEach(([name, [marker, first, second]], index) => {
        functions.set(name, `${name}(x) ${marker} { var y; y = ${first}; return ${second}; }`);
        const text = [...functions.values()].join("\n");
        const edited = finish(start(frontEnd, text, new WorkLog()));
        const fresh = compile("tip", text);
        assert.deepEqual(edited.root.diagnostics, fresh.root.diagnostics);
        // Asking for types renews the solution, so most steps must not.
        if (index % 4 === 3) assert.deepEqual(edited.inferredTypes?.(), fresh.inferredTypes?.());
      });
    });
    await fc.assert(property, { seed: 1, numRuns: 40 });
  });
});
