import assert from "node:assert/strict";
import { definitionsAt } from "../../../src/ide/definition";
import { finish } from "../../../src/solvers/work";
import { project } from "./project";

function check(language, source, others?) {
  const { program, cursor, showing, expected } = project(language, source, others);
  assert.equal(showing(finish(definitionsAt(program, cursor))), expected);
}

describe("definition", () => {
  it("finds TIP's variables and functions", () => {
    check("tip", "f(x) { return x; } main() { var «x»; x = 1; return x‸; }");
    check("tip", "main() { return ‸later(); } «later»() { return 1; }");
  });

  it("takes a TIP field to the record literals that have it", () =>
    check("tip", "main() { var r; r = {«n»: 1}; r.n = 2; return r.‸n; }"));

  it("finds the innermost Teal local", () =>
    check("teal", "fun f(x) = { if 1 { var «x» := x; return ‸x; } }"));

  it("follows an import through a file that passes it on", () =>
    check("teal", "import relay::f; fun main() = ‸f();", {
      "relay.teal": "import lib::f;",
      "lib.teal": "fun «f»() = { }",
    }));

  it("finds an inherited member by the receiver's values", () => {
    const rest = "class B <: A = { } class Other = { var n; fun m() = { } }";
    check("teal", `class A = { var n; fun «m»() = { } } ${rest} fun main() = new B().‸m();`);
    check("teal", `class A = { var «n»; } ${rest} fun main() = { var b := new B(); (b.‸n) := 1; }`);
  });

  it("prefers the annotated class's method to the one that is called", () =>
    check(
      "teal",
      `class A = { fun «m»() = { } } class B <: A = { fun m() = { } }
       fun main() = { var a : A := new B(); a.‸m(); }`,
    ));

  it("offers every member of that name when nothing is known", () =>
    check("teal", "type A(«n»); type B(«n», other); fun size(x) = return x.‸n;"));

  it("works in a statement that does not parse", () => {
    check("tip", "main() { var «x»; x = ‸x + ; return 0; }");
    check("teal", "type A(«n»); fun f(a, n) = { print(a.‸n + ); }");
  });

  it("has nothing for a built-in, an undeclared name or a blank", () => {
    for (const call of ["‸print(1)", "‸nope(1)", "print( ‸ 1)"])
      check("teal", `fun f() = ${call};`);
  });
});
