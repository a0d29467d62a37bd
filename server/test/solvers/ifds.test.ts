import assert from "node:assert/strict";
import { solveIfds } from "../../src/solvers/ifds/ifds";
import { finish } from "../../src/solvers/work";
import { draw, MAIN, typeProblem } from "./drawn-program";

const solve = (problem) => finish(solveIfds(problem, MAIN));
const facts = (solution, node, procedure = "main") => solution.factsAt(procedure, node).sort();
const SHAPES = { Circle: "Shape", Square: "Shape", Triangle: "Shape" };
const IDENTITY = [{}, { target: "r", copy: "p" }, {}];

describe("the IFDS solver", () => {
  const twoCalls = (callee) => [
    { target: "a", create: "Circle" },
    { target: "b", create: "Square" },
    { target: "x", call: callee, argument: "a" },
    { target: "y", call: callee, argument: "b" },
    {},
  ];

  it("returns to the call that it came from", () => {
    const solution = solve(typeProblem({ main: twoCalls("same"), same: IDENTITY }));
    assert.deepEqual(facts(solution, 4), ["a:Circle", "b:Square", "x:Circle", "y:Square"]);
    assert.deepEqual(facts(solution, 0, "same"), ["p:Circle", "p:Square"]);
  });

  it("matches calls and returns through recursion", () => {
    const again = [
      { to: [1, 2] },
      { target: "r", copy: "p", to: [3] },
      { target: "r", call: "again", argument: "p" },
      {},
    ];
    const solution = solve(typeProblem({ main: twoCalls("again"), again }));
    assert.deepEqual(facts(solution, 4), ["a:Circle", "b:Square", "x:Circle", "y:Square"]);
  });

  it("uses a given end summary instead of entering the callee", () => {
    const problem = typeProblem({ main: twoCalls("solved"), solved: IDENTITY });
    const endSummary = (procedure, fact) => {
      if (procedure !== "solved") return undefined;
      return fact === "p:Circle" ? ["r:Triangle"] : [];
    };
    const solution = solve({ ...problem, endSummary });
    assert.deepEqual(facts(solution, 4), ["a:Circle", "b:Square", "x:Triangle"]);
    assert.deepEqual(facts(solution, 1, "solved"), []);
  });

  it("sends earlier facts into a callee that a later fact reveals", () => {
    const main = [
      { target: "a", create: "Circle" },
      { to: [3, 2] },
      { target: "receiver", create: "Square" },
      { target: "x", call: "?", argument: "a" },
      {},
    ];
    const problem = typeProblem({ main, same: IDENTITY });
    const callees = (procedure, node, fact) => (fact === "receiver:Square" ? ["same"] : []);
    const solution = solve({ ...problem, callees });
    assert.deepEqual(solution.calleesAt("main", 3), ["same"]);
    assert.deepEqual(facts(solution, 4), ["a:Circle", "receiver:Square", "x:Circle"]);
  });

  it("keeps a shortest path to each fact", () => {
    const main = [{ target: "a", create: "Circle" }, { to: [2, 4] }, {}, { to: [5] }, {}, {}];
    const [start] = solve(typeProblem({ main })).startsOf("main");
    const nodes = [];
    for (let path = start.pathEdges.get("a:Circle").get(5); path; path = path.previous) {
      nodes.unshift(path.node);
    }
    assert.deepEqual(nodes, [0, 1, 4, 5]);
  });

  it("solves a backward problem, also in code that never reaches the exit", () => {
    const procedures = {
      main: [{}, { writes: "g" }, { call: "show" }, { to: [4, 5] }, { reads: "h", to: [4] }, {}],
      show: [{}, { reads: "g" }, {}],
    };
    const solution = solve({
      ...draw(procedures, "backward"),
      flow(procedure, node, fact) {
        const { reads, writes } = procedures[procedure][node];
        if (fact === "0") return reads ? [reads] : [];
        return fact === writes ? [] : [fact];
      },
      passArgs: (call, fact) => [fact],
      returnVal: (call, fact) => [fact],
      callFlow: () => [],
    });
    assert.deepEqual(facts(solution, 1), ["g", "h"]);
    assert.deepEqual(facts(solution, 0), ["h"]);
  });

  it("follows a chain of 5,000 calls", () => {
    const procedures = { main: twoCalls("f0"), f5000: IDENTITY };
    for (let depth = 0; depth < 5000; depth++) {
      procedures[`f${depth}`] = [{ target: "r", call: `f${depth + 1}`, argument: "p" }, {}];
    }
    assert.ok(facts(solve(typeProblem(procedures)), 4).includes("y:Square"));
  });
});

describe("the four extensions", () => {
  it("asks only about the part of the supergraph that it reaches", () => {
    const main = [{ target: "a", create: "Circle" }, { target: "b", copy: "a" }, {}];
    const problem = typeProblem({ main, never: [{ target: "c", create: "Square" }, {}] });
    const asked = [];
    const flow = (procedure, node, fact) => {
      asked.push(`${procedure} ${node} ${fact}`);
      return problem.flow(procedure, node, fact);
    };
    solve({ ...problem, flow });
    assert.deepEqual(asked, ["main 0 0", "main 1 0", "main 1 a:Circle"]);
  });

  it("applies a callee's cast to the caller's own variable", () => {
    const main = [
      { target: "first", create: "Shape" },
      { target: "second", create: "Shape" },
      { target: "_", call: "ensureCircle", argument: "first" },
      {},
    ];
    const ensureCircle = [{}, { cast: "p", as: "Circle" }, {}];
    const plain = typeProblem({ main, ensureCircle }, SHAPES);
    assert.deepEqual(facts(solve(plain), 3), ["first:Shape", "second:Shape"]);

    const extended = {
      ...plain,
      callFlow: (procedure, node, fact) =>
        fact.startsWith(`${main[node].argument}:`) ? [] : plain.callFlow(procedure, node, fact),
      returnVal: (call, exitFact, callerFact) =>
        exitFact === "0" ? [] : [`${callerFact.split(":")[0]}:${exitFact.split(":")[1]}`],
    };
    assert.deepEqual(facts(solve(extended), 3), ["first:Circle", "second:Shape"]);
  });

  it("evaluates φ on each incoming edge, before facts meet", () => {
    // The Square in x1 cannot pass the cast, and on the other edge x3 is not x1.
    const main = [
      { target: "x1", create: "Square" },
      { to: [2, 3] },
      { cast: "x1", as: "Circle", to: [4] },
      { target: "x2", create: "Triangle" },
      {},
      {},
    ];
    const sources = { 2: "x1", 3: "x2" };
    const plain = typeProblem({ main }, SHAPES);
    const phi = (names, fact) => {
      const [variable, type] = fact.split(":");
      return names.includes(variable) ? [`x3:${type}`] : [];
    };
    const afterMerge = {
      ...plain,
      flow: (procedure, node, fact) =>
        node === 4 ? phi(["x1", "x2"], fact) : plain.flow(procedure, node, fact),
    };
    const perEdge = {
      ...plain,
      alongEdge: (procedure, from, to, fact) => (to === 4 ? phi([sources[from]], fact) : [fact]),
    };
    assert.deepEqual(facts(solve(afterMerge), 5), ["x3:Square", "x3:Triangle"]);
    assert.deepEqual(facts(solve(perEdge), 5), ["x3:Triangle"]);
  });

  describe("subsumption", () => {
    // The general fact takes the longer way to the join, after which come twenty more nodes.
    const main = [
      { to: [1, 2] },
      { target: "x", create: "Circle", to: [14] },
      { target: "x", create: "Shape" },
      ...Array.from({ length: 32 }, () => ({})),
    ];
    const plain = typeProblem({ main }, SHAPES);
    const moreGeneral = (fact) => plain.ancestors(fact.split(":")[1]).map((type) => `x:${type}`);
    const ordered = (estimate) => solve({ ...plain, subsumption: { moreGeneral, estimate } });

    it("drops a fact beside a more general one", () => {
      assert.deepEqual(facts(solve(plain), 34), ["x:Circle", "x:Shape"]);
      assert.deepEqual(
        facts(
          ordered((fact) => -moreGeneral(fact).length),
          34,
        ),
        ["x:Shape"],
      );
    });

    it("saves the work on it by taking general facts first", () => {
      const withPriority = ordered((fact) => -moreGeneral(fact).length);
      assert.equal(solve(plain).steps - withPriority.steps, 21);
      assert.ok(withPriority.steps < ordered(() => 0).steps);
    });
  });
});
