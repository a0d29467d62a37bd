import assert from "node:assert/strict";
import * as fc from "fast-check";
import { finish } from "../../../src/solvers/work";
import { WorkLog } from "../../../src/solvers/work-log";
import { TealFrontEnd } from "../../../src/workspace/teal/front-end";
import { environmentOf, uriOf } from "../../support/compile";

const FILES = {
  "main.teal": `import lib::Base;
import lib::total;
type Count = int;
type Pair(left : Count, right);
class Other = { fun size() = { return 3; } }
class Box[T](item : T) <: Base = {
  var hits : Count := 1;
  fun size() = { return hits + id; }
  fun grow(by) = { hits := hits + by; return size(); }
  print(item);
}
class Crate <: Box, Other = { var lid; fun open() = { return self.grow(2); } }
fun twice(n : Count) = { return n * 4; }
fun main() = {
  var box : Box := new Box(new Pair(5, null));
  for x in [6] { total := twice(x) + box.size(); }
  return total;
}
`,
  "lib.teal": `import main::twice;
var total : int;
class Base(id) = { fun size() = { return twice(7); } }
`,
};

function open() {
  const frontEnd = new TealFrontEnd();
  const files = { ...FILES };
  const start = (log = new WorkLog()) => {
    const root = { uri: uriOf("main.teal"), text: files["main.teal"] };
    return frontEnd.compile(root, environmentOf({ files }), log);
  };
  let current = finish(start());
  const edit = (from: string, to: string, path = "main.teal") => {
    assert.ok(files[path].includes(from));
    files[path] = files[path].replace(from, to);
    const log = new WorkLog();
    const before = current;
    current = finish(start(log));
    return { before, after: current, lowered: log.namesAt("lower") };
  };
  return { files, start, edit };
}

describe("Teal's front end after an edit", () => {
  it("redoes nothing for a comment between declarations", () => {
    const { before, after, lowered } = open().edit("type Count", "// counts\ntype Count");
    assert.deepEqual(lowered, []);
    assert.equal(after.program, before.program);
    after.root.units.forEach(({ unit }, index) =>
      assert.equal(unit, before.root.units[index].unit),
    );
  });

  it("keeps the program when only positions in a body change", () => {
    const { before, after, lowered } = open().edit("return n", "\n return   n");
    assert.deepEqual(lowered, ["twice"]);
    assert.equal(after.program, before.program);
  });

  it("replaces only the procedure that changed", () => {
    const { before, after, lowered } = open().edit("grow(2)", "grow(20)");
    assert.deepEqual(lowered, ["Crate.open"]);
    const changed = [...after.program.procedures.values()].filter(
      (procedure) => before.program.procedures.get(procedure.id) !== procedure,
    );
    assert.deepEqual(
      changed.map(({ id }) => id),
      ["Crate.open"],
    );
    assert.equal(after.program.classes, before.program.classes);
    assert.equal(after.program.globals, before.program.globals);
  });

  it("redoes only those whose names changed meaning", () => {
    assert.deepEqual(open().edit("fun main", "fun extra() = {}\nfun main").lowered, ["extra"]);
    assert.deepEqual(open().edit("total : int", "total", "lib.teal").lowered, [
      "total",
      "import total",
      "main",
    ]);
    assert.deepEqual(open().edit("Base(id)", "Base(key)", "lib.teal").lowered, [
      "Base",
      "Box.size",
    ]);
  });

  it("keeps the classes that a new supertype does not affect", () => {
    const { before, after } = open().edit("<: Box, Other", "<: Box");
    assert.notEqual(after.program.classes.get("Crate"), before.program.classes.get("Crate"));
    assert.equal(after.program.classes.get("Box"), before.program.classes.get("Box"));
    assert.equal(after.program.procedures, before.program.procedures);
  });

  it("equals a fresh front end's, also when work is dropped halfway", async () => {
    const words = [
      ...["Base", "Box", "Other", "Crate", "Count", "Pair", "int", "nonnull int", "T", "self"],
      ...["size", "twice", "total", "id", "hits", "main", "lib", "var", "fun", "class", "type"],
      ...["", "{", "}", ";", "\n", "<: Crate =", "fun size();", "var id;", "import lib::twice;"],
    ];
    const edit = fc.record({
      path: fc.constantFrom("main.teal", "main.teal", "lib.teal"),
      token: fc.nat(500),
      word: fc.constantFrom(...words),
      action: fc.constantFrom("replace", "replace", "insert", "rename", "restore"),
      dropAfter: fc.option(fc.nat(4), { freq: 2 }),
    });
    const property = fc.property(fc.array(edit, { minLength: 3, maxLength: 6 }), (edits) => {
      const { files, start } = open();
      for (const { path, dropAfter, ...change } of edits) {
        files[path] = change.action === "restore" ? FILES[path] : changed(files[path], change);
        if (dropAfter !== null) {
          const work = start();
          for (let step = 0; step < dropAfter; step++) work.next();
          continue;
        }
        const root = { uri: uriOf("main.teal"), text: files["main.teal"] };
        const fresh = new TealFrontEnd().compile(root, environmentOf({ files }), new WorkLog());
        assert.deepEqual(observed(finish(start())), observed(finish(fresh)));
      }
    });
    await fc.assert(property, { seed: 1, numRuns: 25 });
  });
});

function changed(text: string, { token, word, action }) {
  const tokens = [...text.matchAll(/\w+|\S/g)];
  const { 0: old, index } = tokens[token % tokens.length];
  if (action === "rename") return text.replace(/\w+/g, (name) => (name === old ? word : name));
  const end = action === "insert" ? index : index + old.length;
  return `${text.slice(0, index)}${word} ${text.slice(end)}`;
}

function observed(compilation) {
  const { program, files } = compilation;
  return {
    program,
    order: [program.procedures, program.classes, program.globals].map((map) => [...map.keys()]),
    files,
    visible: [...compilation.visibleAt(200)],
  };
}
