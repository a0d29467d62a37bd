import assert from "node:assert/strict";
import { checkFailure, printedBy } from "./check";

const prints = (text, expected, options?) =>
  assert.equal(printedBy("tip", text, options).join(" "), expected);
const fails = (kind, source, options?) => checkFailure("tip", kind, source, options);

describe("running TIP", () => {
  it("is exact over 64 bits, and divides toward zero", () =>
    prints(
      "main() { output 9223372036854775806 + 1; output -9 / 4; return 9 / -4; }",
      "9223372036854775807 -2 -2",
    ));

  it("fails on overflow", () => {
    fails("overflow", "main() { return «9223372036854775807 + 1»; }");
    fails("overflow", "main() { return «-9223372036854775808 / -1»; }");
  });

  it("copies records, nested ones too, but not what they point to", () =>
    prints(
      `main() {
        var r, s;
        r = {inner: {n: 1}, p: alloc 1};
        s = r;
        s.inner.n = 2;
        *(s.p) = 3;
        output r.inner.n;
        return *(r.p);
      }`,
      "1 3",
    ));

  it("lets a pointer to a field see a later assignment of the whole record", () =>
    prints("main() { var r, p; r = {n: 1}; p = &r.n; r = {n: 5}; return *p; }", "5"));

  it("compares records by content and pointers by what they denote", () =>
    prints(
      `main() {
        var r;
        r = {a: 1, b: 1};
        output r == {b: 1, a: 1};
        output &r.a == &r.a;
        output &r.a == &r.b;
        output (alloc 1) == (alloc 1);
        return main == main;
      }`,
      "1 1 0 0 1",
    ));

  it("takes the entry's arguments from the input if none are given, and 0 at its end", () => {
    const text = "main(a, b) { output a - b; output input; return input; }";
    prints(text, "-1 3 0", { stdin: " 1\n\n+2 3 " });
    prints(text, "2 7 0", { arguments: ["5", "3"], stdin: "7" });
    fails("start", text, { arguments: ["5"] });
    fails("start", text, { arguments: ["5", "five"] });
    fails("not-an-integer", text, { stdin: "1 9223372036854775808" });
  });

  it("cannot run an empty file", () => void fails("start", ""));

  it("fails on a cell that was never written, if only to copy it or to write a field", () => {
    fails("uninitialized", "main() { var x, y; y = «x»; return 0; }");
    fails("uninitialized", "main() { var p; p = malloc; return *«p»; }");
    fails("uninitialized", "main() { var r; r.n = 1; return 0; }");
  });

  it("lets a dangling pointer be kept and compared, but not read or written", () => {
    const leak = "leak() { var x; x = 1; return &x; }";
    prints(`${leak} main() { return leak() == leak(); }`, "0");
    fails("dangling", `${leak} main() { return *«leak()»; }`);
    fails("dangling", `${leak} main() { *«leak()» = 2; return 0; }`);
  });

  it("fails on null, on a zero divisor, on `assert` and on `error`", () => {
    fails("null-dereference", "main() { var p; p = null; *«p» = 1; return 0; }");
    fails("null-dereference", "main() { var p, q; p = null; q = &(*«p»).n; return 0; }");
    fails("division", "main() { return 1 / «input»; }");
    fails("assertion", "main() { assert «1 > 2»; return 0; }");
    assert.equal(fails("abort", "main() { error 0; return 0; }").message, "error 0");
  });

  it("fails where an ill-typed program goes wrong", () => {
    fails("wrong-kind", "main() { return 1 + «main»; }");
    fails("wrong-kind", "main() { if («main») { output 1; } return 0; }");
    fails("wrong-kind", "main() { return alloc 1; }");
    fails("missing-field", "main() { var r; r = {a: 1}; r.b = 2; return 0; }");
    fails("bad-call", "f(x) { return x; } main() { return «f(1, 2)»; }");
  });

  it("lists the calls that led to a failure, innermost first", () => {
    const text = "c() { return 1 / 0; } b() { return c(); } main() { return b(); }";
    const { at, callers } = fails("division", text);
    assert.deepEqual(
      [at!, ...callers].map(({ procedure }) => procedure),
      ["c", "b", "main"],
    );
  });
});
