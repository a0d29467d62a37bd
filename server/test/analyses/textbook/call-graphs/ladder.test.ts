import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { callGraphBy, LADDER } from "../../../../src/analyses/textbook/call-graphs/ladder";
import { compile } from "../../../support/compile";
import { targets } from "./support";

const ALGORITHMS = Object.keys(LADDER);

const SHAPES = `
class Shape = { fun area(); }
class Circle <: Shape = { fun area() = return 3; }
class Square <: Shape = { fun area() = return 4; }
class Disc <: Circle = { }
class Field = { fun area() = return 100; }`;

describe("the ladder of call graphs", () => {
  it("gives six answers to the example in the documentation", () => {
    const page = readFileSync("docs/call-graphs.md", "utf8");
    const [, text, table] = /```teal\n(.*?)```(.*?)\n#/s.exec(page);
    const rows = [...table.matchAll(/^\| `(\w+)` +\| (.*?) +\|/gm)];
    assert.equal(new Set(rows.map(([, , classes]) => classes)).size, ALGORITHMS.length);
    for (const [, algorithm, classes] of rows) {
      const methods = classes.split(", ").map((name) => `${name}.call`);
      assert.deepEqual(targets(algorithm, "teal", text), [methods.join(" ")], algorithm);
    }
  });

  it("trusts an annotation in CHA, and goes by the method's name without one", () => {
    const text = `${SHAPES}
      fun main(x) = { var s : Shape := x; var c : Circle := x; s.area(); c.area(); x.area(); }`;
    assert.deepEqual(targets("cha", "teal", text), [
      "Circle.area Square.area",
      "Circle.area",
      "Circle.area Square.area Field.area",
    ]);
  });

  it("counts in RTA only what reachable code instantiates, before or after the call", () => {
    const text = `${SHAPES}
      class Maker <: Shape = { fun area() = return new Disc(); }
      fun unused() = return new Square();
      fun main() = { var s : Shape; while 1 { s.area(); s := new Maker(); } }`;
    assert.deepEqual(targets("rta", "teal", text), ["Circle.area Maker.area"]);
  });

  it("ignores a false annotation in the analyses that follow objects", () => {
    const text = `${SHAPES} fun main() = { var s : Shape := new Field(); s.area(); }`;
    assert.deepEqual(targets("rta", "teal", text), [""]);
    for (const algorithm of ["cfa", "steensgaard", "andersen"]) {
      assert.deepEqual(targets(algorithm, "teal", text), ["Field.area"]);
    }
  });

  it("climbs the same way for function pointers", () => {
    const text = `a(x) { return 1; } b(x) { return 2; } c(x) { return 3; } d(x) { return 4; }
      two(x, y) { return 5; }
      main() { var p, q, f, g; p = alloc a; q = alloc b; f = c; g = *p; return g(0) + f(0); }`;
    const answers = ALGORITHMS.map((algorithm) => [algorithm, targets(algorithm, "tip", text)]);
    assert.deepEqual(Object.fromEntries(answers), {
      cha: ["a b c d", "a b c d"],
      rta: ["a b c", "a b c"],
      vta: ["a b c", "c"],
      cfa: ["a b", "c"],
      steensgaard: ["a", "c"],
      andersen: ["a", "c"],
    });
  });

  for (const algorithm of ALGORITHMS.filter((one) => one !== "cha")) {
    it(`answers for unused code in ${algorithm}, without widening the rest`, () => {
      const text = `${SHAPES}
        fun measure(s : Shape) = return s.area();
        fun unused(s : Shape) = { measure(new Square()); s.area(); }
        fun main() = measure(new Circle());`;
      assert.deepEqual(targets(algorithm, "teal", text), [
        "Circle.area",
        "Circle.area Square.area",
      ]);
    });
  }

  it("leaves out targets that take another number of arguments, and survives a cyclic hierarchy", () => {
    const text = `class A <: B = { fun m() = return 1; } class B <: A = { fun m(x) = return 2; }
      fun main(n) = { var a : A := new A(); if n { a := new B(); } a.m(); }`;
    for (const algorithm of ALGORITHMS) assert.deepEqual(targets(algorithm, "teal", text), ["A.m"]);
  });

  it("follows a function down a chain of 3,000 calls", () => {
    const chain = Array.from({ length: 3000 }, (_, n) => `f${n + 1}(g) { return f${n}(g); }`);
    const text = `one() { return 1; } f0(g) { return g(); } ${chain.join("\n")}
      main() { return f3000(one); }`;
    const { program } = compile("tip", text);
    const node = program.procedures.get("f0").instructions.findIndex(({ kind }) => kind === "call");
    for (const algorithm of ALGORITHMS.filter((one) => one !== "cha")) {
      assert.deepEqual(callGraphBy(algorithm, program).targetsAt("f0", node), ["one"]);
    }
  });
});
