import assert from "node:assert/strict";
import { completionsAt } from "../../../src/ide/completion";
import { finish } from "../../../src/solvers/work";
import { EditedProgram } from "../../support/edited-program";
import { project } from "./project";

function completions(language, source, others?) {
  const { compilation, cursor, whatIf, modules } = project(language, source, others);
  return finish(completionsAt(compilation, cursor, { whatIf, modules }));
}

const labels = (language, source, others?) =>
  completions(language, source, others)
    .map(({ label }) => label)
    .join(" ");

describe("completion of names", () => {
  it("offers the innermost first, and only what is in scope", () => {
    const text = "var g; fun f(a) = { var b; if a { var gone; } print(‸); var later; }";
    assert.match(labels("teal", text), /^b a g f print read .* null new/);
    assert.doesNotMatch(labels("teal", text), /__builtin/);
    assert.equal(
      labels("tip", "f(a) { var b; b = a‸ return 0; }"),
      "b a f malloc input null alloc",
    );
  });

  it("offers a class's members inside it, inherited ones too", () =>
    assert.match(labels("teal", "type A(n); class B <: A = { fun m() = { ‸ } }"), /^m n /));

  it("offers the keywords that fit the place", () => {
    assert.equal(labels("teal", "fun f() = { }\n‸"), "fun var type class qualifier import");
    assert.equal(labels("teal", "fun f() = { }\nfu‸"), "fun var type class qualifier import");
    assert.match(labels("teal", "class A = { fun m() = { }\n ‸ }"), / fun var self$/);
    assert.match(labels("teal", "fun f() = { print(1); wh‸ }"), / while for return/);
    assert.match(labels("tip", "f() { ‸ return 0; }"), / while output return/);
  });

  it("offers `self` only in a class", () => {
    for (const body of ["‸", "print(‸);"]) {
      assert.doesNotMatch(labels("teal", `class A = { }\nfun f() = { ${body} }`), /\bself\b/);
      assert.match(labels("teal", `class A = { fun m() = { ${body} } }`), /\bself\b/);
    }
    const methods = "fun a() = { } fun b() = { } fun c() = { }";
    assert.match(labels("teal", `class A = { ${methods} fun m() = { ‸ } }`), /\bself\b/);
    assert.match(labels("teal", "class A = { var me := ‸; }"), /\bself\b/);
    assert.match(labels("teal", "class A = {\n  fun m() = {\n    print(‸"), /\bself\b/);
  });

  it("offers `in` only behind a loop's variable", () => {
    const offersIn = (body) => /\bin\b/.test(labels("teal", `fun f(a) = { ${body} }`));
    for (const body of ["for x ‸", "for x i‸", "for x : array[int] ‸"]) assert.ok(offersIn(body));
    for (const body of ["print(‸);", "print(a ‸);", "for x in ‸", "for x : int in a ‸"]) {
      assert.ok(!offersIn(body), body);
    }
  });

  it("still knows the locals of a function that is not closed", () => {
    assert.match(labels("teal", "fun f(a) = {\n  var b := 1;\n  print(‸"), /^b a /);
    assert.match(labels("teal", "fun f(a) = {\n  var b := 1;\n  ‸\n"), /^b a .* while/);
    assert.match(labels("teal", "fun f(a) = return ‸"), /^a /);
    assert.match(labels("tip", "var a;\na = 1;\n‸"), /^a /);
    assert.match(labels("tip", "f(a) {\n  var b;\n  b = ‸\ng() { return 1; }"), /^b a /);
  });

  it("offers types where a type belongs", () => {
    assert.match(labels("teal", "type P(x); fun f(a : array[‸"), /^P int string any array/);
    assert.equal(labels("teal", "type P(x); fun f() = return new ‸;"), "P array");
  });

  it("is silent in comments, strings, numbers and new names", () => {
    for (const body of ["// a.‸\n", "/* \n ‸ */", 'print("a‸");', "print(1‸);", "var ‸"]) {
      assert.equal(labels("teal", `fun f(a) = { ${body} }`), "");
    }
    assert.equal(labels("tip", "f(a) { var b, ‸; return 0; }"), "");
  });
});

describe("completion of members", () => {
  const classes = `
    class Box(item) = { fun get() = return item; }
    class Cat = { fun purr() = { } }
    class Dog(name) = { fun bark(times : int) = { } }
    class Pup(name) <: Dog = { fun nap() = { } }`;
  const inMain = (line) => `${classes}
    fun main() = {
      var one := new Box(new Cat());
      var two := new Box(new Pup("Rex"));
      ${line}
    }`;

  it("needs no annotation", () => {
    assert.equal(labels("teal", inMain("one.‸")), "item get");
    assert.equal(labels("teal", inMain("var x := 1 + one.ge‸;")), "item get");
    assert.equal(labels("teal", inMain("one.‸\n print(two);")), "item get");
  });

  it("follows a chain, and keeps two boxes apart", () => {
    assert.equal(labels("teal", inMain("one.get().‸")), "purr");
    assert.equal(labels("teal", inMain("if two.item.‸ { }")), "name nap bark");
    assert.equal(labels("teal", inMain("print([one, one][0].item.‸")), "purr");
    assert.equal(labels("teal", inMain("new Cat().‸")), "purr");
  });

  it("shows a method's header", () =>
    assert.equal(
      completions("teal", inMain("two.get().‸")).at(-1)?.detail,
      "fun bark(times : int)",
    ));

  it("knows a parameter from its callers, and `self`", () => {
    assert.equal(labels("teal", `fun pet(x) = return x.‸\n${inMain("pet(one.get());")}`), "purr");
    assert.equal(labels("teal", `${classes} class Me(id) = { fun m() = { self.‸ } }`), "id m");
  });

  it("falls back on the annotation, and then on all members", () => {
    assert.equal(labels("teal", `${classes} fun f(x : nonnull Dog) = { x.‸ }`), "name bark");
    assert.equal(labels("teal", `${classes} fun f(x) = { x.‸ }`), "item get purr name bark nap");
  });

  it("offers a TIP record's fields", () => {
    const text = (line) =>
      `main() { var p, q; p = alloc {a: 1, in: {b: 2}};\n ${line}\n return 0; }`;
    assert.equal(labels("tip", text("output (*p).‸")), "a in");
    assert.equal(labels("tip", text("if (1) (*p).in.‸")), "b");
    assert.equal(labels("tip", text("output q.‸")), "a in b");
  });

  it("finds a record's fields without solving all of TIP's types again", () => {
    const source = "main() { var r; r = {a: 1}; output r.‸a; return 0; }";
    const { compilation, cursor, modules } = project("tip", source);
    const edited = new EditedProgram("tip");
    edited.update(compilation.root.text);
    let variant;
    const whatIf = (text, ask) => ask((variant = edited.update(text)));
    finish(completionsAt(compilation, cursor, { whatIf, modules }));
    assert.deepEqual(variant.log.namesAt("types"), ["main"]);
  });
});

describe("completion of imports", () => {
  const files = {
    "util.teal": "var count; fun next() = { }",
    "geo/point.teal": "",
    "a-b.teal": "",
  };

  it("offers modules and folders, and then what is in them", () => {
    assert.equal(labels("teal", "import ‸", files), "util geo");
    assert.equal(labels("teal", "import geo::p‸", files), "point");
    assert.equal(labels("teal", "import util::‸\nfun f() = { }", files), "count next");
  });
});
