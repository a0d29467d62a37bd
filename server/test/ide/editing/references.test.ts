import assert from "node:assert/strict";
import { highlightsAt } from "../../../src/ide/highlights";
import { referencesAt } from "../../../src/ide/references";
import { finish } from "../../../src/solvers/work";
import { project } from "./project";

function check(language, source, others?) {
  const { program, cursor, importers, showing, expected } = project(language, source, others);
  assert.equal(
    showing(finish(referencesAt(program, cursor, importers)).map(({ span }) => span)),
    expected,
  );
}

describe("references", () => {
  it("keep a local apart from its namesakes", () =>
    check("tip", "f(x) { return x; } g(«x») { «x» = {x: 1}; return «‸x».x; }"));

  it("take in all of a TIP field's uses", () =>
    check("tip", "n() { return {«n»: 1}; } main() { var r; r = n(); r.«n» = 2; return r.«‸n»; }"));

  it("reach the files that import this one, and not a namesake there", () =>
    check("teal", "fun «‸f»() = { }", {
      "user.teal": "import main::«f»; fun g() = «f»();",
      "stranger.teal": "import user::g; fun f() = f();",
    }));

  it("of a built-in are its calls", () => check("teal", "fun f() = «print»(«‸print»(read()));"));

  it("of a method take in its overriders, and leave out an unrelated class", () =>
    check(
      "teal",
      `class A = { fun «m»() = { } fun go() = «m»(); }
       class B <: A = { fun «‸m»() = { } }
       class C = { fun m() = { } }
       fun main() = { new A().«m»(); new C().m(); }`,
    ));

  it("do not spread through a call that can reach two classes", () =>
    check(
      "teal",
      `type A(«‸n»); type B(n);
       fun main() = { for x in [new A(1), new B(2)] { print(x.«n»); } print(new B(3).n); }`,
    ));
});

describe("highlights", () => {
  it("tell reads from writes", () => {
    const { program, cursor } = project("tip", "main() { var x; x = 1; return ‸x; }");
    assert.deepEqual(
      finish(highlightsAt(program, cursor)).map(({ kind }) => kind),
      ["mention", "write", "read"],
    );
  });

  it("stay in the file", () => {
    const { program, cursor } = project("teal", "import lib::f; fun g() = ‸f();", {
      "lib.teal": "fun f() = f();",
    });
    assert.deepEqual(
      finish(highlightsAt(program, cursor)).map(({ span }) => span.start),
      [12, 25],
    );
  });
});

describe("references in importers", () => {
  it("are sought one importer at a time", () => {
    const { program, cursor } = project("teal", "fun ‸shared() = return 1;");
    let compiled = 0;
    function* load() {
      compiled++;
      yield;
      return program;
    }
    const all = () => [load(), load(), load()];
    const work = referencesAt(program, cursor, { naming: all, analysed: all });
    while (compiled === 0) assert.equal(work.next().done, false);
    assert.equal(compiled, 1);
    assert.equal(finish(work).length, 1);
  });
});
