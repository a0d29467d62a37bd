import assert from "node:assert/strict";
import { analyze } from "../../support/edited-program";
import { marked, withRanges } from "../../support/marks";

/** The marked ranges are all the findings about null. */
function check(language, source) {
  const { text } = marked(source);
  const { diagnostics } = analyze(language, text);
  const spans = diagnostics.filter(({ code }) => code.startsWith("null")).map(({ span }) => span);
  assert.equal(withRanges(text, spans), source);
}

const FIND = "find(n) { var p; p = null; if (n > 0) { p = alloc n; } return p; }";
const BOXES = `type Box(v : int); type Holder(box : Box);
  fun find(n : int) = { if n > 0 { return new Box(n); } return null; }`;

describe("one null under several names", () => {
  it("is one finding through a call, a cell and a record", () => {
    check(
      "tip",
      `${FIND} id(x) { return x; }
      main(n) {
        var p, q, cell, r;
        p = find(n); q = id(p); cell = alloc p; r = {f: p};
        return «*p» + *q + **cell + *(r.f);
      }`,
    );
  });

  it("is one finding through a field, a global and an element", () => {
    check(
      "teal",
      `${BOXES} var last;
      fun main(n : int) = {
        var box := find(n); var holder := new Holder(box); var all := [box]; last := box;
        return «holder.box.v» + box.v + all[0].v + last.v;
      }`,
    );
  });

  it("is reported again where the place may have changed", () => {
    check(
      "teal",
      `${BOXES} fun refill(holder, n) = { holder.box := find(n); }
      fun main(n : int, m : int) = {
        var box := find(n); var holder := new Holder(box);
        print(«box.v»);
        while m > 3 { print(«holder.box.v»); m := m / 2; refill(holder, m - 5); }
      }`,
    );
  });

  it("is reported on each branch, since either may come first", () => {
    check(
      "tip",
      `${FIND} main(n) {
        var p, r;
        p = find(n); r = {f: p};
        if (input) { output «*p»; }
        return «*(r.f)»;
      }`,
    );
  });
});
