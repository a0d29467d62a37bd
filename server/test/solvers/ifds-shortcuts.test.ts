import assert from "node:assert/strict";
import { Shortcuts } from "../../src/solvers/ifds/shortcuts";
import { draw } from "./drawn-program";

// 1-4 are an `if`, 6-8 a loop, and 10 returns early.
const main = [
  {},
  { to: [2, 4] },
  {},
  { to: [5] },
  {},
  {},
  {},
  { to: [8, 9] },
  { to: [6] },
  { to: [10, 11] },
  { to: [13] },
  {},
  {},
  {},
];

const shortcuts = (direction) => new Shortcuts(draw({ main }, direction).graphOf("main"));

describe("shortcuts", () => {
  it("skip whole conditionals and loops, but no early return", () => {
    assert.equal(shortcuts("forward").skip(0, [12]), 9);
  });

  it("stop in front of a region with a stop in it", () => {
    assert.equal(shortcuts("forward").skip(0, [4]), 1);
    assert.equal(shortcuts("forward").skip(0, [8]), 6);
  });

  it("drop a fact after its last stop, unless a loop leads back to that", () => {
    assert.equal(shortcuts("forward").skip(5, [2]), undefined);
    assert.equal(shortcuts("forward").skip(8, [7]), 8);
  });

  it("work backward too", () => {
    assert.equal(shortcuts("backward").skip(9, [0]), 0);
    assert.equal(shortcuts("backward").skip(9, [2]), 5);
    assert.equal(shortcuts("backward").skip(5, [7]), undefined);
  });
});
