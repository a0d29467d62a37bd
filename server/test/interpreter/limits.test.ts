import assert from "node:assert/strict";
import { compile } from "../support/compile";
import { run } from "../support/runs";
import { checkFailure, printedBy } from "./check";

const limitOf = (language, text, limits) => checkFailure(language, "limit", text, { limits }).limit;

describe("the limits of a run", () => {
  it("end an endless loop", () =>
    assert.equal(limitOf("tip", "main() { while (1) { } return 0; }", { steps: 100 }), "steps"));

  it("end an endless recursion", () =>
    assert.equal(limitOf("tip", "main() { return main(); }", { depth: 50 }), "depth"));

  it("allow a recursion that is deeper than our own stack", () => {
    const down = "down(n) { var r; r = 0; if (n > 0) { r = 1 + down(n - 1); } return r; }";
    assert.deepEqual(printedBy("tip", `${down} main() { return down(30000); }`), ["30000"]);
  });

  it("refuse a huge array before making it", () =>
    assert.equal(
      limitOf("teal", "fun main() = new array[int](9223372036854775807);", {}),
      "memory",
    ));

  it("end a list or a string that grows for ever", () => {
    const list = "main() { var p; p = null; while (1) { p = alloc {next: p}; } return 0; }";
    assert.equal(limitOf("tip", list, { memory: 1 }), "memory");
    const doubling = 'fun main() = { var s := "x"; while 1 { s := concat(s, s); } }';
    assert.equal(limitOf("teal", doubling, { memory: 1 }), "memory");
  });

  it("do not count garbage", () => {
    const churn =
      "fun main() = { for x in new array[int](200) { new array[int](1000); } return 1; }";
    assert.equal(run(compile("teal", churn), {}, { limits: { memory: 1 } }).result, 1n);
  });

  it("end the printing of an array whose text is exponentially long", () => {
    const text = "fun main() = { var a; for x in new array[int](60) { a := [a, a]; } print(a); }";
    assert.equal(limitOf("teal", text, { steps: 5000 }), "steps");
  });
});
