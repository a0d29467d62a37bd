// Each program can divide by zero, in a way that one of the analysis's savings could lose sight of.
// Random programs seldom do that.

import assert from "node:assert/strict";
import { analyze } from "../../support/edited-program";

function assertMayDivideByZero(text: string): void {
  const { diagnostics } = analyze("teal", text, { settings: { strict: true } });
  assert.equal(diagnostics.filter(({ code }) => code === "division-by-zero").length, 1);
}

describe("when a wider context takes another's place", () => {
  it("what rested on the old one is solved again", () => {
    assertMayDivideByZero(`
      fun f(n : int) = {
        if n == 1 { return f(2); }
        if n == 2 { return g(); }
        return 0;
      }
      fun g() = {
        var k := string_to_int(read());
        if k < 3 { k := 3; }
        return f(k) + 1;
      }
      fun main() = { return 10 / (f(1) - 1); }`);
  });

  it("a recursion around it still goes on until it is stable", () => {
    assertMayDivideByZero(`
      fun outer() = {
        print(10 / (count() - 2));
        if read() == "again" { outer(); inner(1); }
        return 0;
      }
      fun count() = {
        if read() == "out" { outer(); }
        if read() == "more" { return count() + 1; }
        return 0;
      }
      fun inner(depth : int) = { if read() == "deeper" { inner(depth + 1); } return 0; }
      fun main() = { return outer(); }`);
  });
});

describe("what the relations learn about one cell", () => {
  it("says nothing of a field that may be another's", () => {
    assertMayDivideByZero(`
      type Box(value : int);
      fun main(x : int, y : int, n : int) = {
        var first := new Box(x);
        var either := new Box(y);
        if read() == "first" { either := first; }
        print(either.value);
        if x < n and n < 0 { return 10 / either.value + first.value; }
        return 0;
      }`);
  });
});

describe("the cell for a loop's earlier allocations", () => {
  it("keeps what they hold, and is not taken for a single one", () => {
    assertMayDivideByZero(`
      type Node(value : int, next : Node);
      fun main() = {
        var list := new Node(1, null);
        while read() != "" {
          list.value := 0;
          list := new Node(1, list);
        }
        var second := list.next;
        if second == null or second.next == null or second.next.next == null { return 0; }
        second.value := 1;
        return 10 / second.next.value;
      }`);
  });
});
