import assert from "node:assert/strict";
import * as Interval from "../../src/analyses/domains/interval";
import { Fixpoint, loopOrder, solve, type Equations } from "../../src/solvers/fixpoint";
import { reversed, stronglyConnectedComponents, type Graph } from "../../src/solvers/graph";

function graphOf(successors: number[][]): Graph {
  const predecessors = successors.map((_, node) =>
    [...successors.keys()].filter((from) => successors[from].includes(node)),
  );
  return { successors, predecessors };
}

/** 0: i = 0;  1: while (i < 100)  2: i = i + 1;  3: the end */
const COUNTER = graphOf([[1], [2, 3], [1], []]);

function count(node: number, i: Interval.Interval): Interval.Interval[] {
  const constant = (value: bigint) => Interval.between(value, value);
  if (node === 0) return [constant(0n)];
  if (node === 1)
    return [
      Interval.constrain("<", i, constant(100n)),
      Interval.constrain(">=", i, constant(100n)),
    ];
  return node === 2 ? [Interval.evaluate("+", i, constant(1n))] : [];
}

function counting(more: Partial<Equations<Interval.Interval>>): Equations<Interval.Interval> {
  return {
    graph: COUNTER,
    lattice: Interval.intervals,
    starts: [0],
    initial: Interval.ALL,
    ...more,
  };
}

describe("the fixpoint solver", () => {
  const toInfinity = (previous: Interval.Interval, next: Interval.Interval) =>
    Interval.widen(previous, next, []);
  const atEnd = (equations: Equations<Interval.Interval>) =>
    Interval.show(solve(equations, count)[3]);

  it("finds the least solution without widening", () => {
    assert.equal(atEnd(counting({})), "[100, 100]");
  });

  it("overshoots by widening, and comes back by narrowing", () => {
    assert.equal(atEnd(counting({ widen: toInfinity })), "[100, +∞]");
    assert.equal(atEnd(counting({ widen: toInfinity, narrowings: 1 })), "[100, 100]");
  });

  it("stops widening at a threshold", () => {
    assert.equal(
      atEnd(counting({ widen: (previous, next) => Interval.widen(previous, next, [100n]) })),
      "[100, 100]",
    );
  });

  it("widens at the loop head only, and finishes the loop before it goes on", () => {
    const fixpoint = new Fixpoint(counting({ widen: toInfinity, narrowings: 1 }));
    const visits = [];
    for (const { node, state, operator } of fixpoint.visits()) {
      visits.push(operator === "join" ? `${node}` : `${node} ${operator}`);
      fixpoint.flow(node, count(node, state));
    }
    assert.deepEqual(visits, ["0", "1", "2", "1 widen", "2", "1 narrow", "3"]);
  });

  it("runs backwards on the reversed graph", () => {
    const lattice = {
      bottom: 0,
      join: (a: number, b: number) => a | b,
      leq: (a: number, b: number) => (a & ~b) === 0,
    };
    const graph = reversed(COUNTER);
    const ahead = solve({ graph, lattice, starts: [3], initial: 0 }, (node, seen) =>
      graph.successors[node].map(() => seen | (1 << node)),
    );
    assert.deepEqual(ahead, [0b1110, 0b1110, 0b1110, 0]);
  });

  it("finds the heads of nested loops", () => {
    const { heads, components } = loopOrder(graphOf([[1], [2, 5], [3, 4], [2], [1], []]), [0]);
    assert.deepEqual([...heads], [1, 2]);
    assert.deepEqual(components, [[0], [1, 2, 3, 4], [5]]);
  });
});

describe("strongly connected components", () => {
  it("come after those that they lead to", () => {
    const edges = { a: ["b"], b: ["c", "d"], c: ["b"], d: [] };
    assert.deepEqual(
      stronglyConnectedComponents(["a"], (node) => edges[node]),
      [["d"], ["b", "c"], ["a"]],
    );
  });

  it("are found in a chain that is deeper than the stack", () => {
    assert.equal(
      stronglyConnectedComponents([0], (node) => [(node + 1) % 100_000])[0].length,
      100_000,
    );
  });
});
