import assert from "node:assert/strict";
import { checker, finding } from "./check";

const check = checker("uninitialized");

describe("uninitialised reads", () => {
  it("are certain or possible, and reported once", () =>
    check(
      "tip",
      `
      main() {
        var never, perhaps;
        while (input) { perhaps = 1; }
        output perhaps; //! uninitialized warning
        output perhaps;
        output never; //! uninitialized error
        return never;
      }`,
    ));

  it("are not reported under the condition that assigned the variable", () =>
    check(
      "tip",
      "main(n) { var x; if (n > 0) { x = 1; } output n; if (n > 0) { output x; } return 0; }",
    ));

  it("are followed through calls", () =>
    check(
      "tip",
      `
      always(out) { *out = 1; return 0; }
      perhaps(out) { if (input) { *out = 1; } return 0; }
      main() {
        var a, b;
        always(&a); perhaps(&b);
        output a;
        return b; //! uninitialized warning
      }`,
    ));

  it("include assigning a field of a record that has no value", () =>
    check("tip", `main() { var r; r.x = 1; return 0; } //! uninitialized error`));

  it("name the allocation that made the cell", () => {
    const text = "fresh() { return malloc; } get(p) { return *p; } main() { return get(fresh()); }";
    assert.equal(
      finding("tip", text, "uninitialized").message,
      "`*p` is read before it has a value: in `fresh`, `malloc` makes a cell without a value",
    );
  });
});
