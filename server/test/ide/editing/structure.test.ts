import assert from "node:assert/strict";
import { foldsOf } from "../../../src/ide/folding";
import { outlineOf } from "../../../src/ide/outline";
import { semanticTokensOf } from "../../../src/ide/semantic-tokens";
import { relatedTypes, typeAt } from "../../../src/ide/type-hierarchy";
import { matches, symbolsOf } from "../../../src/ide/workspace-symbols";
import { finish } from "../../../src/solvers/work";
import { compile } from "../../support/compile";
import { marked, withRanges } from "../../support/marks";
import { project } from "./project";

describe("the outline", () => {
  const outline = (language, text) =>
    finish(outlineOf(compile(language, text))).map(({ kind, name, members }) =>
      [kind, name, ...members.map((member) => member.name)].join(" "),
    );

  it("puts members under their class", () =>
    assert.deepEqual(
      outline("teal", "var g; class A[T](x) = { fun m(p) = { var q; } var y; } type N = int;"),
      ["global g", "class A x m y", "alias N"],
    ));

  it("survives an unclosed function", () =>
    assert.deepEqual(outline("tip", "f() {\n  var x;\ng() {\n  return 1;\n}"), [
      "function f",
      "function g",
    ]));
});

describe("workspace symbols", () => {
  it("match by letters in order, and name a member's class", () => {
    const symbols = finish(
      symbolsOf(compile("teal", "class Tree = { fun addLeaf() = { } fun lead() = { } }")),
    );
    const found = symbols.filter(({ name }) => matches(name, "alf"));
    assert.deepEqual(
      found.map(({ container, name }) => `${container}.${name}`),
      ["Tree.addLeaf"],
    );
  });
});

describe("folding", () => {
  function check(language, source) {
    const { text } = marked(source);
    assert.equal(withRanges(text, finish(foldsOf(compile(language, text)))), source);
  }

  it("leaves a closing brace visible, and ignores what fits on a line", () =>
    check("tip", "f() «{\n if (1) «{\n  output 1;»\n } else { output 2; }\n return 0;»\n}"));

  it("folds comments and imports, and no bracket in a string", () =>
    check(
      "teal",
      '«// a\n// b»\n\n// c\n«import a::b;\nimport» a::c;\n«/* {\n */» fun f() = print«("(",\n 1)»;',
    ));

  it("goes by indentation where a brace is missing", () =>
    check("teal", "fun f() = «{\n  if 1 {\n    f();»\n}\nfun g() = «{\n  f();»\n}"));
});

describe("semantic tokens", () => {
  const tokens = (language, text, range?) =>
    semanticTokensOf(compile(language, text), range).map(({ span, type, modifiers }) =>
      [text.slice(span.start, span.end), type, ...modifiers].join(" "),
    );

  it("tell every kind of Teal name apart, in order", () =>
    assert.deepEqual(
      tokens("teal", "var g; class A[T] = { fun m(p : T) = g := p.f(n, x); var n : int; }"),
      [
        "g variable declaration static",
        "A class declaration",
        "T typeParameter declaration",
        "m method declaration",
        "p parameter declaration",
        "T typeParameter",
        "g variable modification static",
        "p parameter",
        "f method",
        "n property",
        "n property declaration",
        "int type defaultLibrary",
      ],
    ));

  it("can be asked for a range", () =>
    assert.deepEqual(tokens("tip", "f(x) { return f(x).y; }", { start: 12, end: 23 }), [
      "f function",
      "x parameter",
      "y property",
    ]));
});

describe("the type hierarchy", () => {
  it("has direct supertypes, and subtypes from importers too", () => {
    const { compilation, cursor, importers } = project(
      "teal",
      "import lib::Top; type Side(n); class ‸Mid <: Top, Side = { } class Near <: Mid = { }",
      {
        "lib.teal": "class Top = { }",
        "user.teal": "import main::Mid; class Far <: Mid = { } class Low <: Far = { }",
      },
    );
    const { source } = typeAt(compilation, cursor)!;
    const all = [
      compilation,
      ...Array.from(importers.analysed(), (one) => finish(one).compilation),
    ];
    const names = (direction) => relatedTypes(direction, source.name, all).map(({ name }) => name);
    assert.deepEqual(names("supertypes"), ["Top", "Side"]);
    assert.deepEqual(names("subtypes"), ["Near", "Far"]);
  });
});
