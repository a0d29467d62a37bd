import assert from "node:assert/strict";
import { shapeAnalysis } from "../../../../src/analyses/textbook/pointers/named";
import { finish } from "../../../../src/solvers/work";
import { compile } from "../../../support/compile";
import { analyze, plain, pointAt } from "./support";

const before = (language, text, statement, options = {}) =>
  plain(pointAt(shapeAnalysis, language, text, statement, options).before.pointsTo);
const atOutput = (text, options = {}) => before("tip", text, "output 1", options);

describe("shape analysis", () => {
  it("overwrites a variable, and joins where branches meet", () => {
    const text = `main() { var a, b, c, p, q;
      p = &a; q = p; p = &b; if (input) p = &c; q = null; output 1; return 0; }`;
    assert.deepEqual(atOutput(text), { "main.p": "main.b main.c" });
  });

  it("only adds edges in a store through a pointer", () => {
    const text = "main() { var a, b, x, p; x = &a; p = &x; *p = &b; output 1; return 0; }";
    assert.equal(atOutput(text)["main.x"], "main.a main.b");
  });

  it("overwrites one field of a record", () => {
    const text = `main() { var a, b, r, old;
      r = {f: &a, g: &a}; old = r; r.f = &b; output 1; return 0; }`;
    assert.deepEqual(atOutput(text), {
      "main.r.f": "main.b",
      "main.r.g": "main.a",
      "main.old.f": "main.a",
      "main.old.g": "main.a",
    });
  });

  it("keeps two lists apart, with every solver", () => {
    const text = `main() { var xs, ys; xs = null; ys = null; while (input) {
xs = alloc xs;
ys = alloc ys; } output 1; return 0; }`;
    for (const solver of ["naive", "round-robin", "worklist"]) {
      assert.deepEqual(atOutput(text, { solver }), {
        "main.xs": "alloc@2:6",
        "alloc@2:6": "alloc@2:6",
        "main.ys": "alloc@3:6",
        "alloc@3:6": "alloc@3:6",
      });
    }
  });

  it("sees what a callee may write, and loses nothing at one that writes nothing", () => {
    const text = (callee) => `set(p, v) { *p = v; return p; } look(p, v) { return p; }
      main() { var a, b, x, r; x = &a; r = ${callee}(&x, &b); output 1; x = &r; return 0; }`;
    assert.match(atOutput(text("set"))["main.x"], /main\.a main\.b/);
    assert.deepEqual(atOutput(text("look")), { "main.x": "main.a", "main.r": "main.x" });
  });

  it("starts a function with what its callers pass", () => {
    const text = `f(p) { var own; output 1; p = &own; return 0; }
      main() { var a, x; x = &a; return f(&x); }`;
    assert.deepEqual(atOutput(text), { "f.p": "main.x", "main.x": "main.a" });
  });

  it("does not overwrite a variable that several frames have", () => {
    const text = `f(outer, v) { var x, got; x = null;
        if (outer == null) { x = v; got = f(&x, v); } else { got = *outer; output 1; }
        return got; }
      main() { var a, r; r = f(null, &a); return 0; }`;
    assert.equal(atOutput(text)["f.got"], "main.a");
  });

  it("sees a write through a global that only the callee mentions", () => {
    const text = `var kept; fun keep(a) = { kept := a; } fun fill() = { kept[0] := kept; }
fun main() = { var a := [null]; keep(a); fill(); print(1); }`;
    assert.equal(before("teal", text, "print(1)")["new@2:25[]"], "new@2:25");
  });

  it("records its visits for the explorer", () => {
    const compilation = compile("tip", "main() { var a, p; p = &a; return 0; }");
    const [{ visits }] = finish(analyze(shapeAnalysis, compilation).runs("main"));
    assert.deepEqual(plain(visits[0].after().pointsTo), {});
    assert.deepEqual(plain(visits.at(-1).after().pointsTo), { "main.p": "main.a" });
  });
});
