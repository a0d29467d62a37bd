import assert from "node:assert/strict";
import { check, fixed } from "./check";

const inLayer = (tealLayer, source: string, ...patterns: RegExp[]) =>
  check(source, patterns, { settings: { tealLayer } });

describe("Teal's dialect warnings", () => {
  it("warns of a `-` that touches a digit, whatever the layer", () => {
    check("fun f(a) = return a«-»1 «-»2 - 3 - -4-a;", [/dialect: .* as a sign/]);
    assert.equal(fixed("fun f(a) = return a-1;"), "fun f(a) = return a - 1;");
  });

  it("is otherwise silent unless a layer is set", () => {
    check("type A = int; fun f(a : nonnull A) = { assert not a.b; return 0xFF; }");
  });

  it("names the features that a layer lacks", () => {
    inLayer("0", "fun f(a : «nonnull» int) = «for» x in a { }", /no `nonnull`/, /no `for` loops/);
    inLayer("1", "type «P»(x); fun f(p : P) = return new «P»(p.«x»);", /Teal-2 or Teal-3/);
    inLayer("2", "type «B»[T](x); class «C» = { } fun f() = «assert» 1;", /needs Teal-3/);
    inLayer("3", "fun f(a : «nonnull» int) = { }", /Teal-3 has no `nonnull`/);
    inLayer("2", "type P(x : nonnull int); fun f(p : P) = for y in [p.x] { }");
  });

  it("names the words that a layer reserves", () => {
    inLayer("0", "fun f(«int», in, type) = { }", /`int` is reserved in Teal-0/);
    inLayer("2", "fun f(int, «in», «type», class) = { }", /reserved/);
    inLayer("3", "fun f(nonnull, «class») = { }", /reserved/);
  });

  it("points out what the course's tool rejects or runs differently", () => {
    inLayer(
      "0",
      "fun f() = return [0x40, «0xFF», «-0x1», «not 1»];",
      /0 to 9/,
      /negative/,
      /`not`/,
    );
    inLayer("0", "fun f(a : string) = { if «a» { } return 1; «f(a);» }", /condition/, /after/);
    inLayer("0", "fun «array_length»(a) = «__builtin_int_eq»(a, a);", /itself/, /__builtin_any_eq/);
    inLayer("1", "fun f(a) = for «x : nonnull int» in a { }", /loop variable/);
    inLayer("2", "type P(x : P); fun f(p : P, q) = return [p.x.x, q.«x»];", /object's type/);
    inLayer("3", "type P(x : P); fun f(p : P) = return p.x.«x»;", /object's type/);
    inLayer("3", "class C[T] = { fun «m»(); «m»(); new «C»(); }", /abstract/, /never/, /type arg/);
    inLayer("3", "type «A» = int; qualifier «Q» = { }", /cannot compile/);
  });

  it("points out the assignments that the course's tool mishandles", () => {
    inLayer("0", "fun f(a) = { «(a : int)» := 2; (a) := 3; }", /ascription/);
    inLayer("1", "fun f(a, b) = { for x in a { «a» := b; b := a; } a := b; }", /each round/);
    inLayer(
      "1",
      "fun f(x : nonnull int) = { var y := x; var z : int := x; «y» := null; y := 1; z := null; }",
      /`nonnull` like/,
    );
    inLayer(
      "3",
      "class Q = { fun check(v) = { } } fun f(a : Q int, b) = { «a» := 1; b := 2; }",
      /user's qualifier/,
    );
  });

  it("points out type arguments that the course's tool cannot take", () => {
    inLayer(
      "2",
      "type B(x); fun f(a : array[«B[int]»]) = return new «B[int]»(a);",
      /type arguments/,
    );
    inLayer(
      "3",
      "class C[T] = { var a := new «array[T]»(1); var b := new array[int](1); }",
      /type parameter/,
    );
  });

  it("points out two supertypes with members of one name", () => {
    const m = "{ fun m() = { } }";
    const sides = `class L = ${m} class R = ${m}`;
    inLayer("3", `${sides} class «D» <: L, R = { } class E <: L, R = ${m}`, /declared type/);
    const diamond = `class A = ${m} class L <: A = ${m} class R <: A = ${m} class P <: A = { }`;
    inLayer("3", `${diamond} class «D» <: L, R = { } class E <: L, P = { }`, /both override `m`/);
  });

  it("points out the inheritance and imports that the course's tool mishandles", () => {
    const classes = "class A(x) = { fun m() = { } } class B <: A = { }";
    inLayer("3", `${classes} class C(«x») <: B = { fun «m»() = { } }`, /second field/, /override/);
    const options = { files: { "a.teal": "import main::y; var x;" }, settings: { tealLayer: "0" } };
    check("import «a»::x; var y;", [/cycle of imports/], options);
  });
});
