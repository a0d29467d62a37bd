import assert from "node:assert/strict";
import { describe, it } from "mocha";
import { didYouMean } from "../../../src/languages/suggest";
import { compile } from "../../support/compile";
import { check, codesOf, fixed } from "./support";

const errors = (source: string) => check("name-error", source);

describe("TIP's names", () => {
  it("sees functions everywhere, and a variable from its `var` to the end of its block", () => {
    errors(
      "main() { var a; a = later(); { var b; b = a; } { var b; } return a; } later() { return 1; }",
    );
    const [early, late] = errors("main() { «x» = 1; var x; { var y; } return «y»; }");
    assert.match(early.message, /comes later/);
    assert.match(late.message, /block that has ended/);
  });

  it("reports two functions with one name, and points to the first", () => {
    const [error] = errors("f() { return 1; } «f»(a) { return a; } main() { return f(1); }");
    assert.equal(error.related?.[0].span.start, 0);
  });

  it("lets nothing hide anything", () => {
    errors("f(a, «a») { var «a», b, «b», «g»; { var «b»; } return 0; } g(«f») { return 0; }");
  });

  it("takes neither a function nor `malloc` for a place", () => {
    errors("f() { var p; «f» = 1; p = &«f»; «malloc» = p; («f»).a = 2; return 0; }");
  });

  it("reports a field that is given twice", () => {
    errors("f() { var r; r = {a: 1, b: 2, «a»: null}; return r.a + r.c; }");
  });

  it("lets a declaration take the name `malloc`", () => {
    errors("f() { var malloc; malloc = 1; return malloc + 1; } g() { return *malloc; }");
  });

  it("declares variables implicitly only in a fragment with no `var`", () => {
    errors("x = 1; if (x) { y = malloc; } output *y;");
    errors("var x; x = 1; «y» = x;");
  });

  it("treats the names of JavaScript's own properties as any other", () => {
    errors("constructor(__proto__) { return {toString: __proto__}.toString + «valueOf»; }");
  });

  it("suggests a similar variable or function, with a quick fix", () => {
    const source =
      "square(n) { return n * n; } main() { var total; total = «sqaure»(«totl»); return 0; }";
    const [callee, variable] = errors(source);
    assert.match(callee.message, /did you mean `square`\?/);
    assert.match(fixed(source, variable), /sqaure\(total\)/);
  });

  it("suggests only what is near", () => {
    assert.equal(didYouMean("lenght", ["height", "length"]), "length");
    assert.equal(didYouMean("x", ["y", "X"]), "X");
    assert.equal(didYouMean("x", ["y", "xs"]), undefined);
    assert.equal(didYouMean("count", ["amount"]), undefined);
  });

  it("lets no name or type error follow from a syntax error", () => {
    for (const text of [
      "main() { var a b; a = 1; b = a; return b; }",
      "main() { int a; a = 1; return a; }",
      "f(a b) { return a + b; } main() { return f(1, 2) + f(3); }",
      "f(p) { if (p == null) { return 0; } return p; }",
      "id(x poly { return x; } main() { return *id(alloc id(1)); }",
    ]) {
      assert.deepEqual(codesOf(text), ["syntax-error"], text);
    }
  });

  it("lists every name in order, with its role", () => {
    const [{ unit }] = compile("tip", "f(a) { var r; r.x = f(&a); return {x: q}; }").root.units;
    assert.deepEqual(
      unit.occurrences.map(({ name, role, refersTo }) => `${name} ${role} ${refersTo.kind}`),
      [
        "f declaration symbol",
        "a declaration local",
        "r declaration local",
        "r write local",
        "x write field",
        "f read symbol",
        "a read local",
        "x write field",
        "q read unresolved",
      ],
    );
  });

  it("knows what to delete to remove one variable", () => {
    const text = "f() { var a, b, c; var d; return 0; }";
    const [{ unit }] = compile("tip", text).root.units;
    assert.deepEqual(
      unit.locals.map(({ removal }) => text.slice(removal?.start, removal?.end)),
      ["a, ", ", b", ", c", "var d;"],
    );
  });

  it("describes the functions that are visible", () => {
    const compilation = compile("tip", "\nid(x, y) poly { return x; }");
    const visible = [...compilation.visibleAt(0)].map(({ signature }) => signature);
    assert.deepEqual(visible, ["id(x, y) poly", "malloc"]);
    assert.equal(compilation.declarationOf("id")?.source?.name.start, 1);
  });
});
