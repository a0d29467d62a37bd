import assert from "node:assert/strict";
import { compile } from "../../support/compile";
import { check, fixed } from "./check";

describe("Teal's names", () => {
  it("lets top-level declarations come in any order", () => {
    check("fun f(p : P) = { total := g(p); } fun g(p) = return f(p); var total; type P(next : P);");
  });

  it("shows a local from the next statement to the end of its block", () => {
    check("fun f() = { { var a := «a»; print(a); } print(«a»); }", [
      /name-error: the variable `a`/,
    ]);
  });

  it("lets a body hide a parameter, a loop variable and a predeclared name", () => {
    check("fun f(a) = { var a := a; for x in a { var x; } var int; var print; }");
  });

  it("hides parameters from the signature's types", () => {
    check("fun f(int : int, other : int) : int = return int;");
  });

  it("marks every declaration of a name that is declared twice", () => {
    const twice = [/declared again/, /already declared/];
    check("var «a»; fun «a»() = {} type «a»(x);", twice);
    check("fun f(«a», «a») = {}", twice);
    check("fun f() = { var «a»; var «a»; var «a»; }", twice);
    check("class C[«a»](«a») = { var «a»; fun «a»() = {} }", twice);
  });

  it("binds a use to the first of two declarations", () => {
    check("fun «f»() = {} var «f»; fun g() = { f(); }", [/name-error/]);
  });

  it("treats the names of JavaScript's own properties as ordinary", () => {
    check(
      `class constructor(__proto__) = { fun toString() = return __proto__; }
      fun f() = return new constructor(«valueOf»);`,
      [/name-error/],
    );
  });

  it("reports a name of the wrong kind", () => {
    check("var v; fun f() : «v» = { «f» := 1; «v»(); print(«int»); «P»(1); } type P(x);", [
      /static-error: `v` is a variable, not a type/,
      /`f` is a function, not a variable/,
      /`v` is a variable, not a function/,
      /`int` is a type, not a variable/,
      /write `new P/,
    ]);
    check("fun f(a : «nonnull», b : «int» int) = {}", [/not a type/, /not a qualifier/]);
  });

  it("suggests the nearest name of the right kind", () => {
    assert.equal(fixed("fun f(count) = return cuont;"), "fun f(count) = return count;");
    assert.equal(fixed("fun f() = prnit(1);"), "fun f() = print(1);");
    assert.equal(fixed("var s : String;"), "var s : string;");
    check("fun total() = return «totl»;", [/is not declared$/]);
    check("fun f() = { { var count; } return «cuont»; }", [/is not declared$/]);
    check("type P(width); fun f(p : P) = return p.«widht»;", [/no field `widht`.*`width`/]);
  });

  it("knows habits from other languages", () => {
    assert.equal(fixed("fun f() = return true;"), "fun f() = return 1;");
    check("fun f() = return «read_int»();", [/string_to_int\(read\(\)\)/]);
    check("fun f() = while 1 { «break»; }", [/a loop ends only/]);
  });
});

describe("Teal's other static errors", () => {
  it("allows only variables, elements and fields to be assigned", () => {
    check("fun f(a) = { (a) := 1; (a : int) := 1; a[0] := 1; f(a).x := 1; }");
    check("fun f(a) = { «1» := a; «f(a)» := a; «a + a» := a; }", [/can be assigned/]);
    check("class C = { «self» := 1; }", [/`self` cannot be assigned/]);
  });

  it("rejects a global with an initial value", () => {
    check("var «a := null»;", [/static-error: a global cannot have an initial value/]);
  });

  it("rejects a statement that is only a value", () => {
    check('fun f(a) = { «a»; «1»; «"s"»; «null»; a + 1; [a]; }', [/forget `return`/]);
    assert.equal(fixed("fun f(a) = a;"), "fun f(a) = return a;");
  });

  it("rejects `nonnull` where a variable starts as null", () => {
    check("var «a» : nonnull int; var b : array[nonnull int];", [/a global cannot be `nonnull`/]);
    check("type N = nonnull int; fun f() = { var «a» : N; }", [/needs an initial value/]);
    check("fun f(a) = for x : nonnull int in a { }");
  });

  it("checks `array`, integers, `self` and `new`", () => {
    check("var a : «array»; var b : «array[int, int]»;", [/exactly one type argument/]);
    check("fun f() = return [-9223372036854775808, «9223372036854775808»];", [/64 bits/]);
    check("fun f() = return «self»;", [/static-error: `self` can only/]);
    check("class C[T] = { new «T»(); new «int»(1); new «any»(); new Qualifier(); }", [/neither/]);
  });

  it("checks members only against static types", () => {
    check(
      `class C(next : C, loose) = { fun m() = { self.«a»; self.next.«b»(); self.loose.c; } }
       fun f(c : C, d) = { (d : C).«m»; c.«next»(); d.e; f(c, d).g; new C(c, d).h; }`,
      [/no field `a`/, /no method `b`/, /a method, not a field/, /a field, not a method/],
    );
  });

  it("only warns of types that are defined by themselves", () => {
    const warnings = check(
      "type «A» = B; type «B» = A; class «C» <: C = {} type L = Box[L]; type Box[T](x);",
      [/itself|its own supertype/],
    );
    assert.ok(warnings.every(({ severity }) => severity === "warning"));
  });

  it("lets a file declare `self` and `assert`", () => {
    check("var self; fun assert(x) = { self := x; } fun f() = { assert(1); }");
  });
});

describe("Teal's broken code", () => {
  const programs = {
    "a broken declaration of a local": "fun f() = {\n  var x := 1 +;\n  return x;\n}",
    "a declaration in another language": "fun f() = {\n  int x = 1;\n  return x;\n}",
    "a broken header": "fun f(a, b : ) = { return a + b; }\nfun g() = return f(1, 2);",
    "a broken global": "var g : ;\nfun f() = return g;",
    "a broken field": "class C = {\n  var x : ;\n  fun m() = return x + self.x;\n}",
    "a broken import": "import lib:f;\nfun g() = return f();",
  };
  for (const [name, text] of Object.entries(programs)) {
    it(`gives one error for ${name}`, () => {
      const codes = compile("teal", text).root.diagnostics.map(({ code }) => code);
      assert.deepEqual(codes, ["syntax-error"]);
    });
  }

  it("gives one error for an unknown supertype", () => {
    check("class C <: «Base» = { fun m() = return inherited + self.other(); }", [/name-error/]);
  });
});
