import assert from "node:assert/strict";
import { checkFailure, printedBy } from "./check";

const prints = (text, expected, options?) =>
  assert.deepEqual(printedBy("teal", text, options), expected);
const fails = (kind, source, options?) => checkFailure("teal", kind, source, options);
const inMain = (body) => `fun main() = { ${body} }`;

describe("running Teal", () => {
  it("prints each kind of value", () =>
    prints(`type P(x); fun main() = { print([-1, "a\\"", [], null]); return new P(1); }`, [
      '[-1, "a\\\\"", [], null]',
      "<@1>",
    ]));

  it("prints an array that contains itself, and one that is only shared", () =>
    prints(inMain("var b := [1]; var a := [b, b, 0]; a[2] := a; return a;"), [
      "[[1], [1], [...]]",
    ]));

  it("prints arrays that are nested deeper than our own stack", () => {
    const nest = "var a := []; var i := 1; while i < 30000 { a := [a]; i := i + 1; } return a;";
    prints(inMain(nest), ["[".repeat(30000) + "]".repeat(30000)]);
  });

  it("turns words into integers where it can, and ignores surplus ones", () => {
    const text = "fun main(a, b, c) = return [a, b, c];";
    const words = ["-3", "x", "9223372036854775808", "more"];
    prints(text, ['[-3, "x", "9223372036854775808"]'], { arguments: words });
    fails("start", text, { arguments: ["1"] });
  });

  it("reads lines, and converts strings", () => {
    const text = inMain("return [string_to_int(read()), can_convert_to_int(read()), read()];");
    prints(text, ['[7, 0, ""]'], { stdin: "+007\r\n1 2" });
    fails("not-an-integer", inMain('string_to_int(«"1.5"»);'));
  });

  it("takes only 0 for false, and evaluates both sides of `and`", () => {
    prints(inMain('if null { print(not null); } return [not 0, not "", 2 and 3];'), [
      "0",
      "[1, 0, 1]",
    ]);
    fails("null-dereference", inMain("var a; return a != null and «a»[0] > 0;"));
  });

  it("gives `%` the dividend's sign, and wants its divisor positive", () => {
    prints(inMain("return -9 % 4;"), ["-1"]);
    fails("division", inMain("return 9 % «-4»;"));
  });

  it("checks indices and lengths", () => {
    const { message } = fails("bounds", inMain("return [1, 2][«2»];"));
    assert.equal(message, "the index is 2, but the array has 2 elements");
    fails("bounds", inMain("[1][«-1»] := 0;"));
    fails("negative-length", inMain("new array[int](«-1»);"));
    fails("wrong-kind", inMain('return «"ab"»[0];'));
  });

  it("tells a null that is dereferenced from one that is an operand", () => {
    fails("null-dereference", inMain("var o; «o».m();"));
    fails("null-dereference", inMain("var o; for x in «o» { }"));
    fails("null-operand", inMain("var i; return [1][«i»];"));
    fails("null-operand", inMain('return concat("a", «null»);'));
  });

  it("checks `nonnull` wherever a value is bound", () => {
    fails("nonnull", "fun f(a, b : nonnull int) = { } fun main() = f(null, «null»);");
    fails("nonnull", "type P(x : nonnull int); fun main() = new P(«null»);");
    fails("nonnull", "type P(x : nonnull int); fun main() = new P(1).x := «null»;");
    fails("nonnull", "fun f() : nonnull int = { } fun main() = f();");
    fails("nonnull", inMain("var a := new array[nonnull int](1); a[0] := «a[0]»;"));
    prints(inMain("var a : array[nonnull int] := [1]; a[0] := null; return a;"), ["[null]"]);
  });

  it("dispatches on the run-time class, and runs no supertype's constructor", () =>
    prints(
      `class Base = { var n := 1; fun name() = return "base"; fun say() = return name(); }
       class Leaf <: Base = { fun name() = return "leaf"; }
       fun main() = { var o : Base := new Leaf(); return [o.say(), o.n]; }`,
      ['["leaf", null]'],
    ));

  it("fails on a call that cannot be made", () => {
    const classes = "class C = { fun m(x) = { } fun a(); }";
    const { message } = fails("bad-call", `${classes} fun main() = new C().m();`);
    assert.equal(message, "`C.m` takes 1 argument, but got 0");
    fails("bad-call", `${classes} fun main() = new C().a();`);
    fails("bad-call", `${classes} fun main() = new C().other();`);
    fails("bad-call", `${classes} fun main() = new C(1);`);
    fails("missing-field", `${classes} fun main() = new C().f;`);
  });

  it("shares a module's globals among its importers", () =>
    prints(
      "import lib::total; import lib::bump; fun main() = { total := 1; bump(); return total; }",
      ["2"],
      {
        files: { "lib.teal": "var total; fun bump() = total := total + 1;" },
      },
    ));
});
