import assert from "node:assert/strict";
import * as fc from "fast-check";
import { BitSet } from "../../src/solvers/bit-set";
import { InclusionSolver } from "../../src/solvers/inclusion";
import { finish } from "../../src/solvers/work";

const ascending = (numbers) => [...numbers].sort((left, right) => left - right);

function withVariables(count) {
  const solver = new InclusionSolver();
  const variables = Array.from({ length: count }, () => solver.newVariable());
  return { solver, variables };
}

describe("bit sets", () => {
  it("hold what a Set holds, and tell what is new", async () => {
    const members = fc.array(fc.oneof(fc.nat(70), fc.nat(100_000)));
    const bitSet = (numbers) => {
      const set = new BitSet();
      for (const number of numbers) set.addAll(BitSet.of(number));
      return set;
    };
    const property = fc.property(members, members, (left, right) => {
      const union = bitSet(left);
      const news = new BitSet();
      union.addAll(bitSet(right), news);
      assert.deepEqual([...union], ascending(new Set([...left, ...right])));
      assert.deepEqual([...news], ascending(new Set(right.filter((n) => !left.includes(n)))));
    });
    await fc.assert(property, { seed: 1 });
  });
});

describe("the inclusion solver", () => {
  it("passes tokens along inclusions, one way", () => {
    const { solver, variables } = withVariables(3);
    const [x, y, z] = variables;
    solver.addToken("a", x);
    solver.addToken("b", y);
    solver.addInclusion(y, z);
    solver.addInclusion(x, y);
    finish(solver.solve());
    assert.deepEqual(solver.tokensOf(x), ["a"]);
    assert.deepEqual(solver.tokensOf(z), ["a", "b"]);
  });

  it("draws a consequence only from a token that arrives", () => {
    const { solver, variables } = withVariables(3);
    const [x, y, z] = variables;
    solver.addToken("a", x);
    solver.addToken("c", y);
    solver.addConditional(x, (token) => token === "b" && solver.addInclusion(y, z));
    finish(solver.solve());
    assert.deepEqual(solver.tokensOf(z), []);
    solver.addToken("b", x);
    finish(solver.solve());
    assert.deepEqual(solver.tokensOf(z), ["c"]);
  });

  it("passes on only the tokens that are new", () => {
    const { solver, variables } = withVariables(2);
    const [x, y] = variables;
    const seen = [];
    solver.addInclusion(x, y);
    solver.addConditional(y, (token) => seen.push(token));
    for (const token of ["a", "b", "a", "c"]) {
      solver.addToken(token, x);
      finish(solver.solve());
    }
    assert.deepEqual(seen, ["a", "b", "c"]);
  });

  it("collapses a cycle, so that tokens stop going round it", () => {
    const size = 1000;
    const { solver, variables } = withVariables(size);
    for (const x of variables) solver.addInclusion(x, (x + 1) % size);
    for (const x of variables) {
      solver.addToken(x, x);
      finish(solver.solve());
    }
    assert.equal(solver.tokensOf(0).length, size);
    assert.equal(solver.statistics.collapsedVariables, size - 1);
    assert.ok(solver.statistics.propagations < 5 * size);
  });

  it("follows a chain of 20,000 consequences", () => {
    const { solver, variables } = withVariables(20_000);
    const follow = (x) => {
      if (x + 1 === variables.length) return;
      solver.addToken("a", x + 1);
      solver.addConditional(x + 1, () => follow(x + 1));
    };
    follow(0);
    finish(solver.solve());
    assert.deepEqual(solver.tokensOf(variables.length - 1), ["a"]);
  });

  it("finds what naive iteration finds, however constraints and solving are interleaved", async () => {
    const count = 12;
    const variable = fc.nat(count - 1);
    const constraint = fc.record({
      kind: fc.constantFrom("token", "inclusion", "conditional"),
      token: fc.nat(4),
      x: variable,
      y: variable,
      z: variable,
      solveNow: fc.boolean(),
    });
    const naive = (constraints) => {
      const sets = Array.from({ length: count }, () => new Set());
      const size = () => sets.reduce((sum, set) => sum + set.size, 0);
      for (let before = -1; before < size();) {
        before = size();
        for (const { kind, token, x, y, z } of constraints) {
          if (kind === "token") sets[x].add(token);
          else if (kind === "inclusion" || sets[x].has(token)) {
            for (const member of sets[y]) sets[z].add(member);
          }
        }
      }
      return sets.map(ascending);
    };
    const property = fc.property(fc.array(constraint, { maxLength: 70, size: "max" }), (all) => {
      const { solver, variables } = withVariables(count);
      for (const { kind, token, x, y, z, solveNow } of all) {
        if (kind === "token") solver.addToken(token, x);
        else if (kind === "inclusion") solver.addInclusion(y, z);
        else solver.addConditional(x, (seen) => seen === token && solver.addInclusion(y, z));
        if (solveNow) finish(solver.solve());
      }
      finish(solver.solve());
      const solution = variables.map((x) => ascending(solver.tokensOf(x)));
      assert.deepEqual(solution, naive(all));
    });
    await fc.assert(property, { seed: 1, numRuns: 1000 });
  });
});
