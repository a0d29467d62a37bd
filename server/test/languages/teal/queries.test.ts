import assert from "node:assert/strict";
import { compile, uriOf } from "../../support/compile";
import { marked } from "../../support/marks";

const LIBRARY = "class Base(id) = { fun size(scale : int) : int = return scale; }";
const options = { files: { "lib/base.teal": LIBRARY } };

describe("what the editor asks of a Teal program", () => {
  it("lists each name with its role and meaning", () => {
    const text = "var g; class C(x) = { fun m(p : C) = { g := p.x; g.y[0] := x; } }";
    const { units } = compile("teal", text).root;
    const listed = units
      .at(-1)!
      .unit.occurrences.map(({ name, role, refersTo }) =>
        [name, role, refersTo.kind, refersTo.symbol ?? refersTo.local].join(" ").trim(),
      );
    assert.deepEqual(listed, [
      "m declaration symbol C.m",
      "p declaration local 0",
      "C read symbol C",
      "g write symbol g",
      "p read local 0",
      "x read field C.x",
      "g read symbol g",
      "y read field",
      "x read symbol C.x",
    ]);
  });

  it("describes the declaration of every symbol that occurs", () => {
    const text = `import lib::base::Base; type L[E] = array[E]; var g : L[int];
      class Box[T](item : nonnull T) <: Base = { var n := size(id); fun get() = print(g); }`;
    const compilation = compile("teal", text, options);
    const signatures = new Set();
    for (const { unit } of compilation.root.units) {
      for (const { name, refersTo } of unit.occurrences) {
        const { signature, source } = compilation.declarationOf(refersTo.symbol)!;
        signatures.add(signature);
        if (!source) continue;
        const { uri, start, end } = source.name;
        assert.equal(compilation.files.get(uri)!.text.slice(start, end), name);
      }
    }
    for (const expected of [
      "type L[E] = array[E]",
      "var g : L[int]",
      "class Box[T](item : nonnull T) <: Base",
      "fun size(scale : int) : int",
      "fun print(value : any) : any",
    ]) {
      assert.ok(signatures.has(expected), expected);
    }
  });

  it("shows members, inherited ones too, only inside their class", () => {
    const { text, cursors } = marked(`import lib::base::Base; var id;
      class Box[T] <: Base = { fun get() = { ‸ } } fun f() = { ‸ }`);
    const compilation = compile("teal", text, options);
    const [inside, outside] = cursors.map((cursor) => {
      const visible = new Map(
        [...compilation.visibleAt(cursor)].map(({ name, kind }) => [name, kind]),
      );
      return ["id", "size", "T", "Base", "print"].map((name) => visible.get(name));
    });
    assert.deepEqual(inside, ["field", "method", "type", "class", "builtin"]);
    assert.deepEqual(outside, ["global", undefined, undefined, "class", "builtin"]);
  });

  it("gives the annotated types of names and expressions", () => {
    const { text, ranges } = marked(
      "class C(«n» : nonnull int) = { fun m(«a» : C, b) = print([«a».«n», «(b : any)», «b»]); }",
    );
    const compilation = compile("teal", text);
    const types = ranges.map((span) => compilation.typeAt({ uri: uriOf("main.teal"), ...span }));
    assert.deepEqual(types, ["nonnull int", "C", "C", "nonnull int", "any", undefined]);
  });
});
