// Each round of a loop solves the loops and calls inside it again, so none may be spent in vain.

import assert from "node:assert/strict";
import { analyze } from "../../support/edited-program";

function totalCost(text: string): number {
  const { values, compilation } = analyze("teal", text);
  return [...compilation.program.procedures.keys()].reduce((sum, id) => sum + values.costOf(id), 0);
}

function costOf(validation: string, test: string): number {
  return totalCost(`fun main(n : int) = {
    if ${validation} { return 0; }
    var i := 0;
    while ${test} { i := i + 1; }
    return 0;
  }`);
}

describe("widening spends no round", () => {
  it("on the least value of a limit", () => {
    assert.equal(costOf("n < 5", "i < n"), costOf("n > 50", "i < n"));
  });

  it("just below a limit that the counter may reach", () => {
    assert.equal(costOf("n > 50", "i <= n"), costOf("n > 50", "i < n"));
  });

  it("on the length of an array that the counter has nothing to do with", () => {
    const withLengthFrom = (least) =>
      totalCost(`fun main(n : int, m : int) = {
        if m < ${least} { return 0; }
        var other := new array[int](m);
        var i := 0;
        while i < n { i := i + 1; }
        return other;
      }`);
    assert.equal(withLengthFrom(1), withLengthFrom(0));
  });

  it("on a link that the next ageing of a cell is sure to add", () => {
    const building = (keyword) =>
      totalCost(`type Node(next : Node);
        fun main() = {
          var list : Node;
          ${keyword} read() != "" {
            if read() == "a" { list := new Node(list); } else { list := new Node(list); }
          }
          return list;
        }`);
    assert.ok(building("while") < 5 * building("if"));
  });
});

describe("a recursion whose input grows", () => {
  it("keeps only the way in and the widest context", () => {
    const text = `var calls : int;
      fun walk(n : int, depth : int) = {
        calls := calls + 1;
        if read() == "" { walk(n - 1, depth + 1); walk(n - 2, depth + 2); }
      }
      fun main(n : int) = { calls := 0; walk(n, 1); return calls; }`;
    const { values, compilation } = analyze("teal", text);
    const walk = [...compilation.program.procedures.values()].find(({ name }) => name === "walk");
    assert.equal(values.contextsOf(walk.id).length, 2);
  });
});
