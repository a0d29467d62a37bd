import assert from "node:assert/strict";
import { finding } from "./check";

const MAYBE = "fun maybe() = { if time() > 0 { return [1]; } }\n";

describe("the explanation of a null finding", () => {
  it("names the expression and the origin, and gives the path", () => {
    const { range, message, path } = finding(
      "tip",
      `
      lookup(key) { var hit; hit = null; if (key > 9) { hit = alloc key; } return hit; }
      show(entry) { return (*entry).count; }
      main() { var box; box = alloc lookup({count: input}.count); return 0 + use(*box); }
      use(p) { return *p; }`,
      "null-dereference",
    );
    assert.equal(range, "*p");
    assert.equal(
      message,
      "`p` may be null when it is dereferenced: in `lookup`, the null comes from `hit = null`",
    );
    assert.deepEqual(path, [
      "null | the null comes from `hit = null`",
      "key > 9 | `key > 9` is false",
      "return hit; | the null is returned by `lookup`",
      "lookup({count: input}.count) | the null comes out of `lookup`",
      "box | the null is put into `alloc lookup({count: input}.count)`",
      "*box | the null is read from `*box`",
      "use(*box) | the null goes into `use`",
    ]);
  });

  it("keeps the two ends of a path that is exponentially long", () => {
    const levels = Array.from(
      { length: 40 },
      (_, n) => `f${n}(p) { return f${n + 1}(f${n + 1}(p)); }`,
    );
    const text = `${levels.join("\n")} f40(p) { return p; } main() { return *f0(null); }`;
    const { path } = finding("tip", text, "null-dereference");
    assert.match(path[0], /the null comes from/);
    assert.match(path[20], /further steps, from here on, are left out/);
    assert.match(path.at(-1), /comes out of `f0`/);
    assert.equal(path.length, 40);
  });

  it("takes the shorter of two ways", () => {
    const { message } = finding(
      "tip",
      `
      main() {
        var far, further, p;
        far = null; further = far; p = further;
        if (input) { p = null; }
        return *p;
      }`,
      "null-dereference",
    );
    assert.match(message, /from `p = null`$/);
  });

  it("does not blame a null that a guard has replaced", () => {
    const { message } = finding(
      "tip",
      `
      none() { var r; r = null; if (input) { r = alloc 2; } return r; }
      main() {
        var p;
        p = null;
        if (input) { p = alloc 1; }
        if (p == null) { p = none(); }
        return *p;
      }`,
      "null-dereference",
    );
    assert.match(message, /in `none`/);
  });

  it("starts at the declaration of a global that was never assigned", () => {
    const { path } = finding(
      "teal",
      "var all; fun main() = { return all[0]; }",
      "null-dereference",
    );
    assert.equal(path[0], "all | the global `all` starts as null");
  });

  it("says that `and` does not short-circuit, and offers two ifs", () => {
    const text = `${MAYBE}fun main() = { var a := maybe(); if (a != null and a[0] > 0) { print(1); } }`;
    const { message, fixed } = finding("teal", text, "null-dereference");
    assert.match(message, /Teal's `and` always evaluates both sides/);
    assert.ok(fixed.endsWith("if (a != null) { if (a[0] > 0) { print(1); } } }"), fixed);
  });

  it("does not split an `and` that has an `else`", () => {
    const text = `${MAYBE}fun main() = { var a := maybe(); if a != null and a[0] { } else { print(1); } }`;
    assert.equal(finding("teal", text, "null-dereference").fixed, undefined);
  });

  it("says that null is true, and offers the comparison", () => {
    const text = `${MAYBE}fun main() = { var a := maybe(); if a { print(a[0]); } }`;
    const { message, fixed } = finding("teal", text, "null-dereference");
    assert.match(message, /null is true, so the condition `a` is no test for null/);
    assert.ok(fixed.endsWith("if a != null { print(a[0]); } }"), fixed);
  });

  it("offers a guard only where skipping the statement is harmless", () => {
    const fixOf = (code) =>
      finding(
        "tip",
        `main() { var p, x; p = null; if (input) { p = alloc 1; } ${code} return x; }`,
        "null-dereference",
      ).fixed;
    assert.match(fixOf("x = 0; x = x + *p;"), /x = 0; if \(p != null\) \{ x = x \+ \*p; \} return/);
    assert.doesNotMatch(fixOf("x = *p;") ?? "", /!= null/);
    assert.doesNotMatch(fixOf("x = 0; while (9 > x) { x = x + *p; }") ?? "", /!= null/);
    assert.doesNotMatch(fixOf("x = 0; x = input + *p;") ?? "", /!= null/);
  });

  it("stands at the call if an imported function fails on the null", () => {
    const files = {
      "lib.teal": "fun head(list) = { return at(list, 0); }\nfun at(a, i) = { return a[i]; }",
    };
    const text =
      "import lib::head;\nfun main() = { var none; print(head([1])); return head(none); }";
    const { range, message, path } = finding("teal", text, "null-dereference", { files });
    assert.equal(range, "head(none)");
    assert.match(
      message,
      /^`none` can bring null into `at`, where `a` may be null when it is indexed/,
    );
    assert.equal(path.at(-1), "a[i] | `a` may be null when it is indexed");
  });
});
