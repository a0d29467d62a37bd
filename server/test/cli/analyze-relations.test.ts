import assert from "node:assert/strict";
import { check } from "../analyses/textbook/dataflow/check";
import { useSandboxes } from "../support/sandbox";

const PROGRAM = `main(n) {
  var i, k;
  i = 0;
  k = 0;
  while (n > i) {
    i = i + 1;
    k = k + 2;
  }
  return k;
}
`;

describe("tealtip analyze, on the relational domains", () => {
  const sandboxWith = useSandboxes();

  function factsAround(analysis: string, text: string): { before: string[]; after: string[] } {
    const words = ["analyze", analysis, "a.tip", "--format", "json"];
    const { points } = JSON.parse(sandboxWith({ "a.tip": PROGRAM }).tealtip(words).stdout);
    return points.find((point) => point.text === text);
  }

  it("zones bound differences, and hold no sum", () => {
    const { before, after } = factsAround("zones", "i = i + 1");
    assert.ok(before.includes("i < n") && before.includes("0 ≤ i"), `${before}`);
    assert.ok(after.includes("i ≤ n") && !after.includes("i < n"), `${after}`);
    assert.ok(!before.includes("k = 2 * i"));
  });

  it("affine equalities follow an assignment", () => {
    const { before, after } = factsAround("affine", "i = i + 1");
    assert.deepEqual([before, after], [["k = 2 * i"], ["k = 2 * i - 2"]]);
  });

  it("gives what holds in every round after the header of a `for`", () =>
    check(
      "affine",
      `fun main() = {
        var i := 0;
        var k := 0;
        for x in [4, 5, 6] {  // after {k = i}
          i := i + 1;
          k := k + 1;
        }
        return i - k;
      }`,
    ));
});
