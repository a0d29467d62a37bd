import assert from "node:assert/strict";
import * as fc from "fast-check";
import { namesIn } from "../../../src/ide/names/occurrences";
import { NO_IMPORTERS } from "../../../src/ide/names/program";
import { rename } from "../../../src/ide/rename";
import { finish } from "../../../src/solvers/work";
import { compile } from "../../support/compile";
import { generateProgram } from "../../support/generate";
import { runs } from "../../support/runs";
import { project } from "./project";

function check(language, newName, source, others?) {
  const { program, cursor, importers, showing, expected } = project(language, source, others);
  const answer = finish(rename(program, cursor, newName, importers));
  if ("refusal" in answer) assert.fail(answer.refusal);
  assert.equal(showing(answer.names.map(({ span }) => span)), expected);
}

function refuses(language, newName, reason, source, others?) {
  const { program, cursor, importers } = project(language, source, others);
  const answer = finish(rename(program, cursor, newName, importers));
  assert.match("refusal" in answer ? answer.refusal : "accepted", reason);
}

describe("rename", () => {
  it("allows a name that only another function uses", () => {
    check("tip", "y", "f(y) { return y; } g(«x») { return «‸x»; }");
    check("teal", "y", "fun «‸f»() = { } fun g(y) = return y; fun h() = «f»();");
    check("tip", "__proto__", "f(«constructor») { return «‸constructor»; }");
  });

  it("keeps TIP's fields apart from its other names, in broken code too", () =>
    check("tip", "r", "main() { var r; r = {«‸n»: 1}; output r.«n» + ; return r.«n»; }"));

  it("follows a call to all the methods that it can reach", () =>
    check(
      "teal",
      "size",
      `type A(«‸n»); type B(«n»); type C(n);
       fun main() = { for x in [new A(1), new B(2)] { x.«n»; } new B(3).«n»; new C(4).n; }`,
    ));

  it("reaches a subclass in an importer, and a library that is only handed the object", () =>
    check("teal", "k", "class A = { fun «‸m»() = { } }", {
      "sub.teal": "import main::A; class B <: A = { fun «m»() = { } }",
      "lib.teal": "fun use(x) = x.«m»();",
      "app.teal": "import lib::use; import sub::B; fun main() = use(new B());",
    }));

  it("changes a type parameter in the class's methods too", () =>
    check("teal", "E", "class Box[«‸T»](item : «T») = { fun get() : «T» = return item; }"));

  it("refuses what is not the user's name to change", () => {
    refuses("teal", "x", /built in/, "fun f() = ‸print(1);");
    refuses("teal", "x", /not declared/, "fun f() = ‸g(1);");
    const qualified = "fun f() = { var n : Q int; n := 1; }";
    refuses("teal", "x", /qualifier/, `qualifier Q = { fun ‸check(v) = { } } ${qualified}`);
    refuses("tip", "x", /no name/, "f() { ret‸urn 1; }");
  });

  it("refuses what cannot be a name", () => {
    for (const name of ["", "1x", "a b", "é"]) refuses("tip", name, /ASCII/, "f(‸x) { return x; }");
    for (const name of ["while", "self"]) refuses("teal", name, /keyword/, "fun f(‸x) = { }");
    refuses("teal", "print", /built in/, "fun ‸f() = { }");
  });

  it("refuses a clash", () => {
    refuses("tip", "y", /clash with `y` on line 2 of main.tip/, "f(‸x,\n y) { return x; }");
    refuses("tip", "g", /clash/, "f(‸x) { return x; } g() { return 0; }");
    refuses("tip", "x", /clash/, "f(x) { return x; } ‸g() { return 0; }");
    refuses("tip", "b", /clash/, "f() { return {‸a: 1, b: 2}; }");
    refuses("teal", "g", /user.teal/, "fun ‸f() = { }", { "user.teal": "import main::f; var g;" });
  });

  it("refuses to capture a name, or to be captured", () => {
    refuses("teal", "g", /clash/, "var g; fun f(‸x) = return g;");
    refuses("teal", "x", /clash/, "var ‸g; fun f(x) = return g;");
    refuses("teal", "n", /clash/, "var ‸g; type A(n); class B <: A = { fun m() = return g; }");
    refuses("teal", "g", /clash/, "var g; type A(‸n); class B <: A = { fun m() = return g; }");
    refuses("teal", "x", /clash/, "class A(‸n) = { fun m(x) = return n; }");
    check("teal", "x", "class A(«‸n») = { fun m(x) = return self.«n»; }");
  });

  it("refuses to make a method override another", () => {
    const others = "class B = { fun k() = { } } class C <: A, B = { }";
    refuses("teal", "k", /clash/, `class A = { fun ‸m() = { } } ${others}`);
  });

  for (const language of ["tip", "teal"] as const) {
    it(`never changes what a random ${language} program does`, async () => {
      const behaviour = (compilation, seed) => ({
        errors: compilation.root.diagnostics.filter(({ severity }) => severity === "error"),
        runs: runs(compilation, seed, { count: 2 }).map((run) => [run.output, run.steps]),
      });
      const picks = fc.array(fc.tuple(fc.nat(), fc.nat()), { minLength: 4, maxLength: 4 });
      const property = fc.property(fc.nat(), picks, (seed, pairs) => {
        const text = generateProgram(language, seed);
        const { program, compilation } = project(language, text);
        const all = namesIn(compilation.root, { start: 0, end: text.length });
        // Renaming `main` is allowed, and moves the start of a run.
        const names = all.filter(({ name }) => name !== "main");
        for (const [target, model] of pairs) {
          const newName = model % 3 === 0 ? "fresh" : names[model % names.length].name;
          const answer = finish(
            rename(program, names[target % names.length].span.start, newName, NO_IMPORTERS),
          );
          if ("refusal" in answer) continue;
          const renamed = answer.names.reduceRight(
            (edited, { span }) => edited.slice(0, span.start) + newName + edited.slice(span.end),
            text,
          );
          assert.deepEqual(
            behaviour(compile(language, renamed), seed),
            behaviour(compilation, seed),
          );
        }
      });
      await fc.assert(property, { seed: 1, numRuns: 10, endOnFailure: true });
    });
  }
});
