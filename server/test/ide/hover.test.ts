import assert from "node:assert/strict";
import type { LanguageId } from "../../src/languages/compilation";
import type { CompileOptions } from "../support/compile";
import { marked } from "../support/marks";
import { analyze, hoverAt } from "../support/edited-program";

/** The hover's paragraphs, with each link reduced to its label. */
function card(language: LanguageId, source: string, options?: CompileOptions): string[] {
  const { text, cursor } = marked(source);
  const markdown = hoverAt(analyze(language, text, options), cursor);
  return markdown
    .replace(/\[(`[^\]]*)\]\(\S+@\d+\)/g, "$1")
    .replace(/```\w*\n(.*)\n```/, "$1")
    .split("\n\n");
}

describe("the hover", () => {
  it("gives a variable's type, interval and sign", () => {
    assert.deepEqual(card("tip", "main() { var x; x = 3; if (input) { x = -2; } return ‸x; }"), [
      "x : int",
      "`[-2, 3]` · sign `≠0` (not zero)",
    ]);
  });

  it("gives an expression's value on its operator", () => {
    assert.deepEqual(card("tip", "main() { return 6 ‸* 7; }"), [
      "6 * 7 : int",
      "`[42, 42]` · sign `+` (positive)",
    ]);
  });

  it("says whether an assigned value is read", () => {
    assert.equal(
      card("tip", "main() { var x; ‸x = 1; x = 2; return x; }").at(-1),
      "The assigned value is **never read**.",
    );
    assert.equal(
      card("tip", "main() { var x; x = 1; ‸x = 2; return x; }").at(-1),
      "The assigned value may be read later.",
    );
  });

  it("lists what a pointer may point to, across calls", () => {
    const source =
      "look(p) { return *‸p; }\nmain() { var x, q; x = 1; q = &x; if (input) { q = alloc 2; } if (input) { q = null; } return look(q); }";
    assert.deepEqual(card("tip", source), [
      "p : ↑int",
      "a pointer · **may be null**",
      "Points to `alloc@2:52`, `main.x`",
    ]);
  });

  it("links each target to its place", () => {
    const { text, cursor } = marked("main() { var p; p = alloc 1; return *‸p; }");
    assert.match(
      hoverAt(analyze("tip", text), cursor),
      new RegExp(`\\(main.tip@${text.indexOf("alloc")}\\)`),
    );
  });

  it("gives a parameter's value for each call site that differs", () => {
    const source = "f(‸n) { return n; }\nmain() {\n  output f(1);\n  return f(8);\n}";
    assert.equal(
      card("tip", source).at(-1),
      "By call site:\n- from `main`, line 3: `[1, 1]`\n- from `main`, line 4: `[8, 8]`",
    );
  });

  it("gives call sites with equal values one row, and tells apart those on one line", () => {
    const source = "f(‸n) { return n; }\nmain() {\n  output f(4);\n  return f(3) + f(4);\n}";
    assert.equal(
      card("tip", source).at(-1),
      "By call site:\n- from `main`, line 3; `main`, line 4:17: `[4, 4]`\n- from `main`, line 4:10: `[3, 3]`",
    );
  });

  it("says that a call returns nothing, unless a `return` gives the null", () => {
    const source = (call) =>
      `fun log() = { print(1); } fun none() = return null; fun main() = { ‸${call}; }`;
    assert.equal(card("teal", source("log()"))[1], "Returns nothing.");
    assert.equal(card("teal", source("print(1)"))[1], "Returns nothing.");
    assert.equal(card("teal", source("none()"))[1], "**always null**");
  });

  it("gives no value for a type inside an expression", () => {
    assert.deepEqual(card("teal", "fun main() = return new array[‸int](2);"), ["type int"]);
    assert.deepEqual(card("teal", "fun main() = return (2 : ‸int) + 1;"), ["type int"]);
  });

  it("gives a field's value on its name in a record literal", () => {
    assert.match(card("tip", "main() { return {a: 1, ‸b: 2}.a; }")[1], /^`\[2, 2\]`/);
  });

  it("gives all that a variable in memory is given, where no instruction reads it whole", () => {
    const program = (rest) =>
      `set(p) { *p = 9; *p = 5; return 0; } main() { var r; r = {a: {b: 1}, c: 2}; r.c = 3; ${rest} }`;
    assert.equal(card("tip", program("return ‸r.c;"))[2], "- `a`: a record\n- `c`: `[2, 3]`");
    assert.equal(card("tip", program("return set(&r.‸a.b);"))[2], "- `b`: `[1, 9]`");
    assert.match(card("tip", program("var n; ‸n = r.c; return n;"))[1], /^`\[3, 3\]`/);
    assert.match(card("tip", program("return r.‸c;"))[1], /^`\[3, 3\]`/);
    const pointers =
      "set(q) { *q = alloc 1; return 0; } main() { var p; p = null; return set(&‸p); }";
    assert.deepEqual(card("tip", pointers).slice(1), [
      "a pointer · **may be null**",
      "Points to `alloc@1:15`",
      "This covers every value that it is given.",
    ]);
  });

  it("describes arrays, objects and records", () => {
    assert.equal(
      card("teal", "fun main() = { var a := [1, 2]; return ‸a; }")[1],
      "an array of 2 elements · never null",
    );
    assert.equal(
      card("teal", "type P(x); fun main() = { var p := new P(1); return ‸p; }")[1],
      "an object of `P` · never null",
    );
    assert.equal(
      card("tip", "main() { var r; r = {a: 1, b: null}; return ‸r.a; }")[2],
      "- `a`: `[1, 1]`\n- `b`: null",
    );
  });

  it("shows the ladder on a dynamic call", () => {
    const source = `class A = { fun m() = { return 1; } }
      class B <: A = { fun m() = { return 2; } }
      class C <: A = { fun m() = { return 3; } }
      fun main() = { var a : A := new A(); a := new B(); return a.‸m(); }`;
    assert.deepEqual(card("teal", source).slice(-2), [
      "Calls `B.m`",
      "CHA 3 · RTA 2 · VTA 1 · points-to 1",
    ]);
  });

  it("skips VTA, and says so, where too many classes can reach a receiver", () => {
    const ladder = (count: number) => {
      const names = Array.from({ length: count }, (_, index) => `C${index}`);
      const classes = names.map((name) => `class ${name} = { fun m() = { return 1; } }`);
      const objects = names.map((name) => `new ${name}()`);
      const main = `fun main() = { print([${objects}]); return new C0().‸m(); }`;
      return card("teal", [...classes, main].join("\n")).at(-1);
    };
    assert.equal(ladder(100), "CHA 100 · RTA 100 · VTA 1 · points-to 1");
    assert.equal(
      ladder(101),
      "CHA 101 · RTA 101 · VTA skipped (a call has over 100 classes) · points-to 1",
    );
  });

  it("says what a function may read and write", () => {
    const source =
      "var a; var b; fun get() = { return a; } fun ‸copy() = { b := get(); } fun main() = { a := 1; copy(); }";
    assert.deepEqual(card("teal", source), ["fun copy()", "May read `a`", "May write `b`"]);
  });

  it("says how far an allocation gets", () => {
    const source = (body: string) => `var kept; fun f() = { ${body} } fun main() = { f(); }`;
    assert.equal(
      card("teal", source("print(‸new array[int](1));")).at(-1),
      "This allocation stays in its function.",
    );
    assert.equal(
      card("teal", source("return ‸new array[int](1);")).at(-1),
      "This allocation escapes to a caller.",
    );
    assert.equal(
      card("teal", source("kept := ‸new array[int](1);")).at(-1),
      "This allocation reaches a global.",
    );
  });

  it("says that code never runs", () => {
    assert.equal(
      card("tip", "main() { var x; x = 0; if (x) { output ‸x; } return 0; }")[1],
      "This code never runs.",
    );
  });

  it("works beside a statement that does not parse", () => {
    assert.match(card("tip", "main() { var x, y; x = 4; y = = 2; return ‸x; }")[1], /^`\[4, 4\]`/);
  });

  it("keeps a string's Markdown inside its code block", () => {
    const { text, cursor } = marked('fun main() = { return ‸"``` **x**"; }');
    assert.match(hoverAt(analyze("teal", text), cursor), /^````teal\n"``` \*\*x\*\*".*\n````\n/);
  });

  it("puts no bracket pair before an integer's interval", () => {
    assert.match(
      card("teal", "fun main() = { return 1 ‸+ array_length([7, 8]); }").join(" "),
      /^[^[]*\[3, 3\]/,
    );
  });
});
