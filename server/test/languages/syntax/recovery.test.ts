import assert from "node:assert/strict";
import { errorsIn, inFunction, LANGUAGES, parse } from "./support";

const namesOf = ({ declarations }) =>
  declarations.map(({ declaration }) => declaration.name?.text ?? declaration.kind);
const texts = (names) => names.map(({ text }) => text);

/** Checks that there is one error and that the other functions survive, and gives the statements after `var`. */
function recovered(language, statements) {
  const result = parse(language, inFunction(language, statements));
  assert.equal(result.diagnostics.length, 1);
  assert.deepEqual(namesOf(result), ["f", "main", "g"]);
  const body = result.declarations[1].declaration.body.statements;
  assert.deepEqual(
    body.slice(-2).map(({ kind }) => kind),
    ["assignment", "return"],
  );
  return body.slice(1, -2);
}

describe("recovery from syntax errors", () => {
  for (const language of LANGUAGES) {
    it(`${language}: a broken statement is a hole with its names`, () => {
      const [hole] = recovered(language, "f(x + , y);");
      assert.deepEqual(texts(hole.mentions), ["f", "x", "y"]);
    });

    it(`${language}: a missing semicolon spares the next line`, () => {
      assert.deepEqual(
        recovered(language, "f(x)\n  if (y) { }").map(({ kind }) => kind),
        ["hole", "if"],
      );
    });

    it(`${language}: a broken header keeps its body`, () => {
      const [loop] = recovered(language, "while (x > ) { f(1); f(2); }");
      assert.equal(loop.condition.kind, "hole");
      assert.equal(loop.body.statements.length, 2);
    });

    it(`${language}: so does a header that is cut off before its brace`, () => {
      for (const header of ["while (x >", "while (x)"]) {
        const [loop] = recovered(language, `${header}\n    f(1);\n    f(2);\n  }`);
        assert.equal(loop.condition.kind, "hole");
        assert.equal(loop.body.statements.length, 2);
      }
    });

    it(`${language}: an unclosed block ends where its indentation does`, () => {
      const [branch] = recovered(language, "if (x) {\n    f(1);");
      assert.equal(branch.whenTrue.statements.length, 1);
    });

    it(`${language}: a stray brace is left out`, () =>
      assert.deepEqual(recovered(language, "}"), []));

    it(`${language}: an unclosed comment or string ends with its line`, () => {
      assert.equal(recovered(language, "/* to do").length, 1);
      assert.equal(recovered(language, 'f("text);').length, 1);
    });

    it(`${language}: several errors are each reported once`, () => {
      const errors = errorsIn(language, inFunction(language, "f(+); f(%);\n  if (,) { f(]); }"));
      assert.deepEqual(
        errors.map(({ at }) => at),
        ["+", "%", ",", "]"],
      );
    });
  }

  it("a hole knows whether it declares or returns", () => {
    assert.equal(recovered("tip", "var z = 1;")[0].declares, true);
    assert.equal(recovered("teal", "var z = 1;")[0].declares.text, "z");
    assert.equal(recovered("teal", "return +;")[0].returns, true);
  });

  it("a broken function header keeps the name, the parameters and the body", () => {
    const tip = parse("tip", "int add(int a b {\n  return a;\n}").declarations[0].declaration;
    assert.deepEqual(texts([tip.name, ...tip.parameters]), ["add", "a", "b"]);
    const teal = parse("teal", "fun add(a : int, b = {\n  return a;\n}").declarations[0]
      .declaration;
    assert.deepEqual(texts([teal, ...teal.parameters].map(({ name }) => name)), ["add", "a", "b"]);
    for (const { brokenHeader, body } of [tip, teal])
      assert.ok(brokenHeader && body.statements[0].kind === "return");
  });

  const FILES = [
    ["tip", "f() {\n  return 0;\n\ng() { return 1; }", ["f", "g"]],
    ["tip", "f()\n  var x;\n  return 0;\n}\ng() { return 1; }", ["f", "g"]],
    ["tip", "f(a)\n  a = 1;\n  return a;\n}", ["f"]],
    ["teal", "fun f(a = if a { } else { }", ["f"]],
    ["teal", "fun f() = {\n  return 1;\n\nvar v;\nfun g() = return 1;", ["f", "var", "g"]],
    ["teal", "class A = {\n  fun m() = { }\n\nfun g() = return 1;", ["A", "g"]],
    ["teal", "class A =\n  fun m() = return 1;\n}\nfun g() = return 1;", ["A", "g"]],
    ["teal", "type P(x, y)\nfun g() = return 1;", ["P", "g"]],
    ["teal", "if 1 { print(1); } else { }\nfun g() = return 1;", ["if", "g"]],
  ];
  for (const [language, text, names] of FILES) {
    it(`${language}: one error and all declarations in ${JSON.stringify(text)}`, () => {
      const result = parse(language, text);
      assert.equal(result.diagnostics.length, 1);
      assert.deepEqual(namesOf(result), names);
    });
  }

  it("a method with a brace too few spares its class's other members", () => {
    for (const body of ["    while 1 >\n      m();\n    }\n    m();\n  }", "    m();"]) {
      const result = parse(
        "teal",
        `class A = {\n  fun m() = {\n${body}\n  fun n() = { }\n}\nfun g() = { }`,
      );
      assert.equal(result.diagnostics.length, 1);
      assert.deepEqual(namesOf(result), ["A", "g"]);
      assert.deepEqual(
        result.declarations[0].declaration.members.map(({ member }) => member.name.text),
        ["m", "n"],
      );
    }
  });
});
