import assert from "node:assert/strict";
import { solveIde } from "../../src/solvers/ifds/ide";
import { finish } from "../../src/solvers/work";
import { draw } from "./drawn-program";

// Constants, with the functions `x ↦ a·x + b` and "not constant".
const TOP = "⊤";
const line = (a, b) => ({ a, b });
const equal = (f, g) => f === g || (f !== TOP && g !== TOP && f.a === g.a && f.b === g.b);
const same = (fact) => ({ fact, transform: line(1, 0) });

function constants(procedures, node, procedure = "main") {
  const problem = {
    ...draw(procedures),
    zeroValue: 0,
    values: {
      bottom: undefined,
      join: (x, y) => (x === undefined ? y : y === undefined || x === y ? x : TOP),
      leq: (x, y) => x === undefined || x === y || y === TOP,
    },
    functions: {
      identity: line(1, 0),
      apply: (f, x) => (f === TOP || x === TOP ? TOP : f.a * x + f.b),
      compose: (f, g) => (f === TOP || g === TOP ? TOP : line(g.a * f.a, g.a * f.b + g.b)),
      join: (f, g) => (equal(f, g) ? f : TOP),
      equal,
    },
    flow(procedure, index, fact) {
      const { target, source = "0", times = 0, plus } = procedures[procedure][index];
      const kept = fact === target || fact === "0" ? [] : [same(fact)];
      if (!target || fact !== source) return kept;
      return [...kept, { fact: target, transform: line(times, plus) }];
    },
    passArgs: ({ caller, node }, fact) =>
      fact === procedures[caller][node].argument ? [same("p")] : [],
    returnVal: ({ caller, node }, fact) =>
      fact === "r" ? [same(procedures[caller][node].target)] : [],
    callFlow: (procedure, node, fact) => (fact === "0" ? [] : [same(fact)]),
  };
  const solution = finish(solveIde(problem, [{ procedure: "main", fact: "0", value: 0 }]));
  return Object.fromEntries(solution.valuesAt(procedure, node));
}

describe("the IDE solver", () => {
  const twoCalls = {
    main: [
      { target: "a", plus: 3 },
      { target: "x", call: "odd", argument: "a" },
      { target: "y", call: "odd", argument: "x" },
      {},
    ],
    odd: [{ target: "r", source: "p", times: 2, plus: 1 }, {}],
  };

  it("applies one jump function to each call's own value", () => {
    assert.deepEqual(constants(twoCalls, 3), { a: 3, x: 7, y: 15 });
  });

  it("joins the callers' values inside the callee", () => {
    assert.deepEqual(constants(twoCalls, 1, "odd"), { p: TOP, r: TOP });
  });

  it("works on a path edge again when its function grows, also past a call", () => {
    const main = [
      { target: "i", plus: 0 },
      { target: "k", plus: 5 },
      { target: "x", call: "odd", argument: "i", to: [3, 4] },
      { target: "i", source: "i", times: 1, plus: 1, to: [2] },
      {},
    ];
    assert.deepEqual(constants({ ...twoCalls, main }, 4), { i: TOP, k: 5, x: TOP });
  });
});
