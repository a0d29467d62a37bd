import assert from "node:assert/strict";
import { tipSyntax } from "../../../src/languages/tip/syntax";
import { tipGrammar } from "../../../src/languages/tip/syntax/grammar";
import { finish } from "../../../src/solvers/work";
import { WorkLog } from "../../../src/solvers/work-log";
import { ParsedFile } from "../../../src/workspace/parsed-file";
import { mock } from "node:test";
import { inFunction, LANGUAGES, openFile, parse } from "./support";

const treesOf = ({ declarations }) => declarations.map(({ declaration }) => declaration);

/** What an edit had to parse, and for each declaration whether it is still the same object. */
function edit(language, before, after) {
  const update = openFile(language);
  const old = treesOf(update(before));
  const log = new WorkLog();
  const trees = treesOf(update(after, log));
  return { parsed: log.namesAt("parse"), same: trees.map((tree) => old.includes(tree)) };
}

describe("parsing after an edit", () => {
  afterEach(() => mock.restoreAll());

  for (const language of LANGUAGES) {
    const text = inFunction(language, "while (x) {\n    f(1);\n  }");

    it(`${language}: parses only the function that changed, even if it breaks`, () => {
      for (const after of [text.replace("f(1)", "f(22)"), text.replace("x) {", "")]) {
        assert.deepEqual(edit(language, text, after), {
          parsed: ["main"],
          same: [true, false, true],
        });
      }
    });

    it(`${language}: parses nothing when only comments between declarations change`, () => {
      assert.deepEqual(edit(language, text, `// first\n${text}// last`), {
        parsed: [],
        same: [true, true, true],
      });
    });
  }

  it("keeps the other members of a class", () => {
    const update = openFile("teal");
    const membersOf = (text) => treesOf(update(text))[0].members.map(({ member }) => member);
    const before = membersOf("class A = { fun m() = return 1; var v; fun n() = return 2; }");
    const after = membersOf("class A = { fun m() = return 100; var v; fun n() = return 2; }");
    assert.deepEqual(
      after.map((member) => before.includes(member)),
      [false, true, true],
    );
  });

  it("has an object of its own for each declaration or member with the same text", () => {
    const update = openFile("teal");
    const text = "var g; class A = { var v; var v; }";
    update(text);
    const trees = treesOf(update(`${text} ${text.replace("A", "B")}`));
    const members = trees.flatMap((tree) => tree.members ?? []).map(({ member }) => member);
    assert.equal(new Set([...trees, ...members]).size, 8);
  });

  it("sends only the changed statement to Ohm, and forgets its old version", () => {
    const update = openFile("tip");
    update(inFunction("tip", "x = 1;"));
    const match = mock.method(tipGrammar, "match");
    update(inFunction("tip", "x = 22;"));
    update(inFunction("tip", "x = 1;"));
    assert.deepEqual(
      match.mock.calls.map((call) => call.arguments[1]),
      ["x = 22;", "x = 1;"],
    );
  });

  it("loses no work when an update is dropped", () => {
    const text = inFunction("tip", "x = 1;");
    const expected = parse("tip", text);
    const file = new ParsedFile(tipSyntax);
    const dropped = file.update(text, new WorkLog());
    dropped.next();
    dropped.next();
    const match = mock.method(tipGrammar, "match");
    assert.deepEqual(finish(file.update(text, new WorkLog())), expected);
    assert.deepEqual(
      match.mock.calls.map((call) => call.arguments[1]),
      ["g()", "return 1;"],
    );
  });
});
