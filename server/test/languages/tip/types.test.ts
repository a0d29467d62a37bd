import assert from "node:assert/strict";
import { describe, it } from "mocha";
import { compile, uriOf } from "../../support/compile";
import { marked } from "../../support/marks";
import { check, codesOf } from "./support";

const errors = (source: string) => check("type-error", source);

function checkTypes(text: string, expected: Record<string, string>) {
  errors(text);
  const types = compile("tip", text).inferredTypes?.();
  for (const [name, type] of Object.entries(expected)) assert.equal(types?.get(name), type, name);
}

describe("TIP's inferred types", () => {
  it("follows pointers and calls, in any order of functions", () => {
    checkTypes("main() { var p; p = alloc 1; return get(&p); } get(q) { return **q; }", {
      main: "() -> int",
      "main.p": "↑int",
      get: "(↑↑int) -> int",
    });
  });

  it("names a variable alike throughout its function", () => {
    checkTypes("second(a, b) { return b; }", { second: "(α,β) -> β", "second.b": "β" });
  });

  it("forces integers on `main` and a fragment, but not on a last function", () => {
    checkTypes("main(n) { return n; } last(p) { return p; }", {
      main: "(int) -> int",
      last: "(α) -> α",
    });
    errors("return «null»;");
  });

  it("writes a cycle with μ", () => {
    checkTypes("main() { var p; *p = p; return 0; }", { "main.p": "μα.↑α" });
    checkTypes("f(g) { return 0; } main() { return f(f); }", { f: "μα.(α) -> int" });
  });

  it("gives a record a slot for every field of the file", () => {
    checkTypes("f(r) { return r.b + 1; } main() { var s; s = {a: 1}; return 0; }", {
      f: "({b:int,a:α}) -> int",
      "main.s": "{b:◇,a:int}",
    });
  });

  it("lets a variable become ◇, unless it is the type of a field that is used", () => {
    checkTypes("f(x) { var r; r = {a: x}; r = {}; return 0; }", { f: "(◇) -> int" });
    errors("f(x) { var r; r = {a: x}; r = {}; return «r».a; }");
    errors("f(x) { var r, y; y = r.a; r = «{}»; return 0; }");
  });

  it("gives the type of any name or expression", () => {
    const { text, ranges } = marked("«f»(«r») { return «(«*«r.«next»»»)» + 1; }");
    const compilation = compile("tip", text);
    assert.deepEqual(
      ranges.map((range) => compilation.typeAt({ uri: uriOf("main.tip"), ...range })),
      ["({next:↑int}) -> int", "{next:↑int}", "int", "int", "↑int", "↑int"],
    );
  });

  it("cuts short a type that would unfold beyond measure", () => {
    const steps = Array.from({ length: 60 }, (_, n) => `x${n + 1} = {a: x${n}, b: x${n}};`);
    const type = compile("tip", steps.join("\n")).inferredTypes?.().get("main.x60") ?? "";
    assert.ok(type.includes("…") && type.length < 10_000);
  });
});

describe("TIP's `poly`", () => {
  const uses = "main() { return id(1) + *id(alloc 2); }";

  it("gives each mention its own type", () => {
    checkTypes(`id(x) poly { return x; } ${uses}`, { id: "(α) -> α" });
    assert.deepEqual(codesOf(`id(x) { return x; } ${uses}`), ["type-error"]);
  });

  it("has no effect on a function that can reach itself", () => {
    const recursive =
      "id(x) poly { output again(); return x; } again() { var f; f = id; return 0; }";
    assert.deepEqual(codesOf(`${recursive} ${uses}`), ["type-error"]);
  });

  it("shares the variables of a monomorphic function, even through another `poly` one", () => {
    const chain =
      "one(x) { return x; } two(x) poly { return one(x); } id(x) poly { return two(x); }";
    assert.deepEqual(codesOf(`${chain} ${uses}`), ["type-error"]);
  });

  it("leaves a variable that holds such a function with one type", () => {
    errors("id(x) poly { return x; } main() { var f, p; f = id; p = f(null); return f(«1»); }");
  });

  it("keeps the rule that a field is not ◇", () => {
    errors("get(r) poly { return r.a; } main() { return get({a: 1, b: 2}) + get(«{b: 1}»); }");
  });

  it("says so when a type grows past the limit", () => {
    const doubling = Array.from(
      { length: 40 },
      (_, n) => `f${n + 1}(x) poly { return f${n}(f${n}(x)); }`,
    );
    const text = `f0(x) poly { return alloc x; } ${doubling.join("\n")}`;
    assert.deepEqual(codesOf(text), ["analysis-limit"]);
  });
});

describe("the two readings of `*p.f`", () => {
  it("prefers `*(p.f)`", () => {
    checkTypes("f(p) { return *p.a + 1; }", { f: "({a:↑int}) -> int" });
  });

  it("falls back on `(*p).f` for the whole file", () => {
    checkTypes("f(p) { return **p.a.b + 1; } main() { var q; q = alloc {a: 1}; return *q.a; }", {
      f: "(↑↑{a:{a:α,b:int},b:β}) -> int",
    });
  });

  it("keeps the normal reading on a left side", () => {
    errors("main() { var q; q = alloc {a: 1}; *«q».a = 2; return 0; }");
  });

  it("reports the reading with fewer errors", () => {
    errors("main() { var q, n; q = alloc {a: 1}; n = 1; output *«n»; return *q.a; }");
  });
});

describe("TIP's type errors", () => {
  function explain(source: string) {
    const [{ message, related }] = errors(source);
    return [message, ...(related ?? []).map((note) => note.message)];
  }

  it("names both types and both causes, across functions", () => {
    assert.deepEqual(explain("main() { var n; n = 7; return get(«n»); } get(p) { return *p; }"), [
      "`n` has type `int`, but parameter 1 of `get` has type `↑α`",
      "`7` is an integer",
      "`*p` needs a pointer",
    ]);
  });

  it("points out a difference inside the types", () => {
    const [message] = explain("f() { var p; p = alloc null; p = «alloc 1»; return p; }");
    assert.match(message, /`↑int`.*`↑↑α`.*has an integer, the second has a pointer/);
  });

  it("counts arguments", () => {
    assert.deepEqual(explain("f(a, b) { return a + b; } main() { return «f»(1); }"), [
      "`f` takes 2 arguments, but is given 1: its type is `(int,int) -> int`, and this call needs `(int) -> α`",
      "`f` is defined here, with 2 arguments",
      "`f(1)` is a call, with 1 argument",
    ]);
  });

  it("blames the call, not the definition, in mutual recursion", () => {
    errors("even(n) { return «odd»(n, 1); } odd(n) { return even(n); }");
  });

  it("suggests a field, and `poly`", () => {
    const [field] = explain("f() { var r; r = {next: 1}; return «r».nxet; }");
    assert.match(field, /did you mean `next`/);
    const [mono] = explain("id(x) { return x; } f() { output id(1); return id(«null»); }");
    assert.match(mono, /`poly`/);
  });

  it("reports independent errors, each once", () => {
    errors(`
      get(p) { return *p; }
      f() { var p; p = 1; p = «alloc 2»; output *p; *p = 3; p = null; return get(«4») + get(«5»); }
      g() { var r; r = {a: 1}; r = «{b: 2}»; output r.b; output «r».c; return «g»(1) + «g»(1, 2); }`);
  });

  it("lets none follow from a name error", () => {
    for (const text of [
      "f() { output *x; return x + 1; }",
      "f(x) { var x; x = null; return x + 1; }",
      "f(f) { return f(f - 1); }",
      "f() { f = 1; return 0; }",
    ]) {
      assert.deepEqual(codesOf(text), ["name-error"], text);
    }
  });
});
