import assert from "node:assert/strict";
import { signatureHelpAt } from "../../../src/ide/signature-help";
import { finish } from "../../../src/solvers/work";
import { withRanges } from "../../support/marks";
import { project } from "./project";

function check(language, source, ...expected) {
  const { compilation, cursor, whatIf } = project(language, source);
  const { signatures = [], activeParameter: at = 0 } =
    finish(signatureHelpAt(compilation, cursor, whatIf)) ?? {};
  const shown = signatures.map(({ label, parameters }) =>
    withRanges(label, parameters.slice(at, at + 1)),
  );
  assert.deepEqual(shown, expected);
}

describe("signature help", () => {
  it("counts only the call's own commas", () => {
    const f = "fun f(f, b : int) = { }";
    check("teal", `${f} fun g() = { f(‸ }`, "fun f(«f», b : int)");
    check("teal", `${f} fun g() = { f(concat("a,", "b"), [1, 2, ‸ }`, "fun f(f, «b : int»)");
    check("tip", "f(a, b) { return 0; } g() { return f({x: 1, y: (2 + ‸ }", "f(«a», b)");
  });

  it("knows built-ins and constructors", () => {
    check(
      "teal",
      'fun g() = concat("a", ‸);',
      "fun concat(left : string, «right : string») : string",
    );
    check("teal", "type P[T](x, y); fun g() = new P[int](1, ‸);", "type P[T](x, «y»)");
  });

  it("shows the methods that the receiver's values have", () =>
    check(
      "teal",
      `class A = { fun m(a) = { } } class B = { fun m(b) = { } } class C = { fun m(c) = { } }
       fun main() = { for x in [new A(), new B()] { x.m(‸ } }`,
      "fun m(«a»)",
      "fun m(«b»)",
    ));

  it("shows the functions that a TIP variable holds", () =>
    check(
      "tip",
      "f(a) { return a; } g(b) { return b; } main() { var h; h = g; return h(‸; }",
      "g(«b»)",
    ));

  it("has nothing outside a call's parentheses", () => {
    check("teal", "fun f(a, ‸) = { }");
    check("teal", "fun f(a) = { f(1); ‸ }");
    check("tip", "f(a) { if (‸) { } return 0; }");
  });
});
