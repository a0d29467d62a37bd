import assert from "node:assert/strict";
import * as fc from "fast-check";
import {
  line,
  linearFunctions,
  TOP,
} from "../../../src/analyses/textbook/linear-constants/edge-functions";
import { linearConstants } from "../../../src/analyses/textbook/linear-constants/linear-constants";
import { pointAt } from "./pointers/support";

const after = (language, text, statement) =>
  Object.fromEntries(pointAt(linearConstants, language, text, statement).after.values);

describe("linear constants", () => {
  it("keeps the calls of one function apart", () => {
    const text = `f(n) { return 3 * n + 1; }
      main() { var a, b; a = f(2); b = f(a); output b; return 0; }`;
    assert.deepEqual(after("tip", text, "output b"), { a: "7", b: "22" });
    assert.deepEqual(after("tip", text, "return 3 * n + 1"), { n: "⊤" });
  });

  it("gives up on what is not linear in one variable", () => {
    const text = `main() { var a, b, sum, twice, square;
      a = 2; b = 3; sum = a + b; twice = b + b; square = b * b; return 0; }`;
    const { sum, twice, square } = after("tip", text, "return 0");
    assert.deepEqual([sum, twice, square], ["⊤", "6", "⊤"]);
  });

  it("knows where two branches agree", () => {
    const text = `f(n) { var r; if (input) r = 2 * n; else r = n + 5; return r; }
      main() { var a, b; a = f(5); b = f(6); return 0; }`;
    assert.deepEqual(after("tip", text, "return 0"), { a: "10", b: "⊤" });
    assert.equal(after("tip", text, "r = 2 * n").r, "⊤");
  });

  it("shows the value after a branch's last statement, before the join", () => {
    const text = "main() { var x; if (input) x = 1; else x = 2; return x; }";
    assert.deepEqual(after("tip", text, "x = 2"), { x: "2" });
  });

  it("follows globals through recursion and dispatch", () => {
    const text = `var g; class Step = { fun take() = { g := g + 1; } }
      fun dip(n) = { if n { g := g - 1; dip(n - 1); g := g + 1; } }
      fun main(n) = { g := 7; dip(n); new Step().take(); print(g); }`;
    assert.equal(after("teal", text, "print(g)").g, "8");
  });

  it("is exact over 64 bits, and does not wrap", () => {
    const text = `main() { var a, top, over;
      a = 4611686018427387903; top = 2 * a + 1; over = top + 1; return 0; }`;
    const { top, over } = after("tip", text, "return 0");
    assert.deepEqual([top, over], ["9223372036854775807", "⊤"]);
  });

  it("ends when each call squares the slope", () => {
    const tower = Array.from({ length: 60 }, (_, n) => `f${n + 1}(x) { return f${n}(f${n}(x)); }`);
    const text = `f0(x) { return 2 * x; } ${tower.join(" ")}
      main() { var a, b; a = f5(1); b = f60(1); return 0; }`;
    assert.deepEqual(after("tip", text, "return 0"), { a: "4294967296", b: "⊤" });
  });

  it("composes and joins functions as their values say", async () => {
    const { apply, compose, join } = linearFunctions;
    const small = fc.bigInt(-3n, 3n);
    const lines = fc.tuple(small, small).map(([slope, offset]) => line(slope, offset));
    const joins = fc.tuple(lines, lines).map(([left, right]) => join(left, right));
    const functions = fc.oneof(lines, joins, fc.constant(TOP));
    const property = fc.property(functions, functions, small, (f, g, value) => {
      assert.equal(apply(compose(f, g), value), apply(g, apply(f, value)));
      const [left, right] = [apply(f, value), apply(g, value)];
      assert.equal(apply(join(f, g), value), left === right ? left : "⊤");
    });
    await fc.assert(property, { seed: 1, numRuns: 3000 });
  });
});
