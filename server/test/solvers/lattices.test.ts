import assert from "node:assert/strict";
import * as fc from "fast-check";
import { solve, WORKLIST } from "../../src/solvers/fixpoint";
import type { Lattice } from "../../src/solvers/lattice";
import { flat, lift, map, powerset, product, reversePowerset } from "../../src/solvers/lattices";
import { NAIVE, ROUND_ROBIN } from "../../src/solvers/schedules";

const RUNS = { seed: 1, numRuns: 300 };
const UNIVERSE = [0, 1, 2, 3];

const flats = fc.constantFrom<number | "⊥" | "⊤">("⊥", "⊤", 0, 1, 2);
const sets = fc.subarray(UNIVERSE).map((members) => new Set(members));
const mapsOf = <Value>(values: fc.Arbitrary<Value>) =>
  fc.array(fc.tuple(fc.constantFrom("a", "b", "c"), values)).map((entries) => new Map(entries));
const lifted = <Value>(values: fc.Arbitrary<Value>) => fc.option(values, { nil: undefined });

function checkLaws<Element>(name: string, lattice: Lattice<Element>, any: fc.Arbitrary<Element>) {
  const { bottom, join, leq } = lattice;
  const same = (a: Element, b: Element) => leq(a, b) && leq(b, a);
  const law = (title: string, holds: (a: Element, b: Element, c: Element) => boolean) =>
    it(title, () => fc.assert(fc.property(any, any, any, holds), RUNS));

  describe(`the ${name} lattice`, () => {
    law("has a least element", (a) => leq(bottom, a));
    law("is ordered reflexively", (a) => leq(a, a));
    law("is ordered transitively", (a, b, c) => !(leq(a, b) && leq(b, c)) || leq(a, c));
    law("joins to an upper bound", (a, b) => leq(a, join(a, b)) && leq(b, join(a, b)));
    law("joins to the least one", (a, b, c) => !(leq(a, c) && leq(b, c)) || leq(join(a, b), c));
    law("joins commutatively", (a, b) => same(join(a, b), join(b, a)));
    law("joins associatively", (a, b, c) => same(join(a, join(b, c)), join(join(a, b), c)));
  });
}

checkLaws("flat", flat<number>(), flats);
checkLaws("powerset", powerset<number>(), sets);
checkLaws("reverse powerset", reversePowerset(UNIVERSE), sets);
checkLaws("product", product(flat<number>(), powerset<number>()), fc.tuple(flats, sets));
checkLaws("map", map<string, number | "⊥" | "⊤">(flat()), mapsOf(flats));
checkLaws("lifted", lift(powerset<number>()), lifted(sets));
checkLaws("nested", lift(map(lift(reversePowerset(UNIVERSE)))), lifted(mapsOf(lifted(sets))));

describe("lattices keep different elements apart", () => {
  it("flat", () => {
    assert.equal(flat().leq(1, 2), false);
    assert.equal(flat().join(1, 2), "⊤");
  });

  it("a may lattice grows and a must lattice shrinks", () => {
    const [left, right] = [new Set([0, 1]), new Set([1, 2])];
    assert.deepEqual(powerset().join(left, right), new Set([0, 1, 2]));
    assert.deepEqual(reversePowerset(UNIVERSE).join(left, right), new Set([1]));
  });

  it("lift adds a bottom below the old one", () => {
    assert.equal(lift(flat()).leq("⊥", undefined), false);
  });
});

describe("schedules", () => {
  const SIZE = 7;
  const node = fc.nat(SIZE - 1);
  const problems = fc.array(fc.record({ next: fc.uniqueArray(node), gen: sets, kill: sets }), {
    minLength: SIZE,
    maxLength: SIZE,
  });

  it("all reach the same least solution", async () => {
    const agree = fc.property(problems, (nodes) => {
      const successors = nodes.map(({ next }) => next);
      const predecessors = nodes.map((_, to) =>
        [...nodes.keys()].filter((from) => successors[from].includes(to)),
      );
      const equations = {
        graph: { successors, predecessors },
        lattice: powerset<number>(),
        starts: [0],
        initial: new Set([0]),
      };
      const transfer = (at: number, state: ReadonlySet<number>) => {
        const { next, gen, kill } = nodes[at];
        return next.map(() => new Set([...[...state].filter((one) => !kill.has(one)), ...gen]));
      };
      const expected = solve(equations, transfer, WORKLIST);
      assert.deepEqual(solve(equations, transfer, NAIVE), expected);
      assert.deepEqual(solve(equations, transfer, ROUND_ROBIN), expected);
    });
    await fc.assert(agree, RUNS);
  });
});
