import assert from "node:assert/strict";
import { checker, finding } from "./check";

const check = checker("dead-store", "unused-variable", "unused-function");

describe("dead stores", () => {
  it("are found in variables, but not on the way round a loop", () =>
    check(
      "tip",
      `
      main() {
        var previous, n;
        n = 7; //! dead-store
        n = input;
        previous = 0;
        while (n > 0) { output previous; previous = n; n = n - 1; }
        n = 0; //! dead-store
        return 0;
      }`,
    ));

  it("are found field by field, and a record is needed for its fields to be assigned", () =>
    check(
      "tip",
      `
      main() {
        var r;
        r = {x: 0, y: 0};
        r.x = 1; //! dead-store
        r.x = 2;
        r.y = 3;
        output r == r;
        r.y = 4; //! dead-store
        return r.x;
      }`,
    ));

  it("are found in a callee only if no caller reads the value", () =>
    check(
      "tip",
      `
      split(n, low, high) {
        *low = n / 2;
        *high = n; //! dead-store
        return 0;
      }
      main() {
        var a, b;
        a = 0; //! dead-store
        split(1, &a, &b);
        split(8, &a, &b);
        return a;
      }`,
    ));

  it("are not found where the overwriting may miss", () =>
    check(
      "tip",
      `
      sometimes(p) { if (input) { *p = 1; } return 0; }
      main() {
        var a, b, p;
        a = 0; b = 0;
        sometimes(&a);
        if (input) { p = &a; } else { p = &b; }
        *p = 2;
        return a + b;
      }`,
    ));

  it("are not found before a read in code that never returns", () =>
    check(
      "tip",
      `
      fail(code) { error *code; return 0; }
      main() { var c; c = 3; return fail(&c); }`,
    ));

  it("are not found where a callee does nothing with the array but print it", () =>
    check(
      "teal",
      `
      fun show(items) = { print(items); }
      fun main() = {
        var items := [0];
        items[0] := 1;
        show(items);
        items[0] := 2; //! dead-store
      }`,
    ));

  it("are found in globals and objects, and printing reads nested arrays", () =>
    check(
      "teal",
      `
      var depth;
      type Pair(left, right);
      fun build() = {
        var pair := new Pair(0, 0);
        pair.left := depth;
        pair.right := 2; //! dead-store
        depth := 0; //! dead-store
        return pair;
      }
      fun main() = {
        depth := 1;
        var inner := [0];
        inner[0] := build().left;
        print([inner]);
        var result := [0];
        result[0] := 1;
        return result;
      }`,
    ));

  it("are not found in what a library leaves for its callers", () =>
    check("teal", `var level; fun reset(node) = { level := 0; node.seen := 0; }`));

  it("are not found where broken code may read the value", () =>
    check(
      "teal",
      `
      var mode;
      fun show() = { var x := 1; print(x + ; }
      fun main() = { mode := 1; show(); mode := 2; return mode; }`,
      { broken: true },
    ));
});

describe("unused names", () => {
  it("give one finding for a variable, not one for each assignment", () =>
    check(
      "teal",
      `
      var spare; //! unused-variable
      fun main(ignored) = {
        var never; //! unused-variable
        var written := 1; //! unused-variable
        var _meant := 1;
        written := 2;
        spare := 3;
        for each in [1] { print(0); }
      }`,
    ));

  it("include functions that only unused ones call, but not those in disabled code", () =>
    check(
      "tip",
      `
      inner() { return 1; } //! unused-function
      outer() { return inner() + outer(); } //! unused-function
      debug() { return 2; }
      main() { if (0) { output debug(); } return 0; }`,
    ));

  it("include a method only if nothing calls its name", () =>
    check(
      "teal",
      `
      class Base = { fun size() = { return 0; } }
      class Real <: Base = {
        fun size() = { return 1; }
        fun weight() = { return 2; } //! unused-function
      }
      fun main() = { return new Real().size(); }`,
    ));

  it("include no function of a file without main", () => {
    check("tip", "one() { return 1; } two() { return 2; }");
    check("teal", "fun one() = { return 1; }");
  });
});

describe("the fixes for unread values", () => {
  const fixed = (language, code, text, options) => finding(language, text, code, options).fixed;

  it("remove an assignment with its line", () =>
    assert.equal(
      fixed("tip", "dead-store", "main() {\n  var x;\n  x = 1;\n  x = 2;\n  return x;\n}"),
      "main() {\n  var x;\n  x = 2;\n  return x;\n}",
    ));

  it("keep calls, in their order", () =>
    assert.equal(
      fixed(
        "teal",
        "dead-store",
        "fun f(n) = return n; fun main(x) = { print(x); x := f(f(1)) + f(2); }",
      ),
      "fun f(n) = return n; fun main(x) = { print(x); f(f(1)); f(2); }",
    ));

  it("keep a declaration", () =>
    assert.equal(
      fixed(
        "teal",
        "dead-store",
        "fun main() = { var s : string := read(); s := read(); return s; }",
      ),
      "fun main() = { read(); var s : string; s := read(); return s; }",
    ));

  it("leave a body where the assignment was all of it", () =>
    assert.equal(
      fixed("tip", "dead-store", "main(x) { if (x) x = 1; return 0; }"),
      "main(x) { if (x) { } return 0; }",
    ));

  it("are not offered where the effect cannot stand alone", () => {
    assert.equal(
      fixed("tip", "dead-store", "main(x) { output x; x = input; return 0; }"),
      undefined,
    );
    const text = "f() { return 1; } main(x) { output x; x = f(); return 0; }";
    assert.equal(fixed("tip", "dead-store", text, { settings: { tipDialect: "tipc" } }), undefined);
  });

  it("remove a variable with its assignments", () =>
    assert.equal(
      fixed("tip", "unused-variable", "main() {\n  var a, b;\n  a = 1;\n  b = 2;\n  return b;\n}"),
      "main() {\n  var b;\n  b = 2;\n  return b;\n}",
    ));

  it("remove a function", () =>
    assert.equal(
      fixed("tip", "unused-function", "old() {\n  return 1;\n}\nmain() { return 0; }"),
      "main() { return 0; }",
    ));
});
