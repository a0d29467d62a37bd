import assert from "node:assert/strict";
import { analyze, checker, finding } from "./check";

const check = checker("escaping-address");

describe("escaping addresses", () => {
  it("are reported where they get out", () =>
    check(
      "tip",
      `
      inRecord() {
        var x, r;
        r = {at: &x};
        return r; //! escaping-address warning
      }
      inLinkedCell(out) {
        var x, cell;
        cell = alloc &x;
        *out = cell; //! escaping-address warning
        return 0;
      }
      set(out, value) { *out = value; return 0; }
      byCallee(out) {
        var x;
        set(out, &x); //! escaping-address warning
        return 0;
      }
      ofField(r) {
        return &r.at; //! escaping-address warning
      }
      main() {
        var p, q;
        output inLinkedCell(&q) + byCallee(&p);
        return ofField(inRecord()) == null;
      }`,
    ));

  it("are fine on the way down and back, and when taken back in time", () =>
    check(
      "tip",
      `
      same(p) { return p; }
      lend(slot) { var x; x = 1; *slot = &x; output **slot; *slot = null; return 0; }
      main() { var y, p; y = 2; lend(&p); return *same(&y); }`,
    ));

  it("come with their route and their later uses", () => {
    const text = `
      counter() { var n, p; n = 0; p = &n; return p; }
      bump(c) { *c = 1; return 0; }
      main() { return bump(counter()); }`;
    const { range, path } = finding("tip", text, "escaping-address");
    assert.equal(range, "return p;");
    assert.deepEqual(path, [
      "&n | the address of `n` is taken",
      "return p; | the address is returned by `counter`",
      "*c | `*c` uses the address after `n` is gone",
    ]);
  });
});

describe("the fate of an allocation", () => {
  it("is to stay, to reach a caller or to reach a global", () => {
    const { compilation, flows } = analyze(
      "teal",
      `
      var kept;
      fun keep(value) = { kept := [value]; kept := null; }
      fun make(out) = {
        var scratch := [1];
        out[0] := [scratch[0]];
        keep([3]);
        return [4];
      }
      fun fresh() = { return [5]; }
      fun main() = { print(make([0])); kept := fresh(); kept := null; }`,
    );
    const fates = (name) => {
      const { id, instructions } = [...compilation.program.procedures.values()].find(
        (one) => one.name === name,
      );
      return instructions.flatMap(({ kind }, node) =>
        kind === "array-literal" ? [flows.fateOf(id, node)] : [],
      );
    };
    assert.deepEqual(fates("make"), ["local", "caller", "global", "caller"]);
    assert.deepEqual(fates("fresh"), ["global"]);
    assert.deepEqual(fates("main"), ["local"]);
  });
});
