import assert from "node:assert/strict";
import { compile, uriOf } from "../../support/compile";
import { run } from "../../support/runs";
import { check, fixed } from "./check";

const output = (text, options) => run(compile("teal", text, options)).output;

describe("Teal's modules", () => {
  it("makes only the imported name visible", () => {
    const files = { "a/b.teal": "fun c() = {} fun d() = {}" };
    check("import a::b::c; fun f() = { c(); «d»(); }", [/name-error/], { files });
  });

  it("looks beside the importer, then along the search path", () => {
    const files = {
      "lib/a.teal": "import b::g; fun f() = g();",
      "lib/b.teal": "fun g() = print(1);",
      "other/b.teal": "fun g() = print(2);",
    };
    const settings = { searchPath: ["other", "lib"] };
    const text = "import a::f; import b::g; fun main() = { f(); g(); }";
    assert.equal(output(text, { files, settings }), "1\n2\n");
  });

  it("shares a re-exported global, however often it is imported", () => {
    const files = { "a.teal": "var g;", "b.teal": "import a::g; fun set() = g := 7;" };
    const text = "import a::g; import b::g; import b::set; fun main() = { set(); print(g); }";
    check(text, [], { files });
    assert.equal(output(text, { files }), "7\n");
  });

  it("allows a cycle through the root, however the root's URI is escaped", () => {
    const files = { "a%2Bb/lib.teal": "import main::g; fun f() = return g;" };
    const options = { path: "a+b/main.teal", files };
    const compilation = compile("teal", "import lib::f; var g;", options);
    assert.equal(compilation.files.size, 2);
    assert.deepEqual([...compilation.program.globals.keys()], ["g"]);
  });

  it("reports what cannot be imported at the import, and nowhere else", () => {
    const files = { "lib.teal": "fun length() = {}", "loop.teal": "import main::x;" };
    check("import «no::where»::f; fun g() = f(f);", [/cannot find `no\/where.teal`/]);
    check("import lib::«f»; fun g() : f = f();", [/`lib.teal` does not declare `f`/], { files });
    check("import «loop»::«x»;", [/has errors/, /in a circle/], { files });
    assert.equal(fixed("import lib::lenght;", { files }), "import lib::length;");
  });

  it("reports an import that clashes with a declaration", () => {
    check("import a::«f»; var «f»;", [/name-error/], { files: { "a.teal": "var f;" } });
  });

  it("warns once of an imported file that has errors", () => {
    const files = { "a.teal": "var f; fun g() = h();", "b.teal": "import a::f;" };
    const [direct] = check(
      "import «a»::f; import a::g; import «b»::f;",
      [/`a.teal` has errors/, /`b.teal` imports a file that has errors/],
      { files },
    );
    assert.equal(direct.severity, "warning");
    assert.equal(direct.related![0].span.uri, uriOf("a.teal"));
  });

  it("takes `main` from the nearest file that has one", () => {
    const files = {
      "a.teal": "import deep::x;",
      "deep.teal": "var x; fun main() = print(1);",
      "b.teal": "var y; fun main() = print(2);",
    };
    assert.equal(output("import a::x; import b::y;", { files }), "2\n");
  });

  it("gives bare ids to the root's declarations only", () => {
    const files = { "a.teal": "var x; fun f() = {}" };
    const { program } = compile("teal", "import a::x; fun f() = {}", { files });
    assert.deepEqual([...program.procedures.keys()], ["f", `${uriOf("a.teal")}#f`]);
  });
});
