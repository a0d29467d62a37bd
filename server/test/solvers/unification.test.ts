import assert from "node:assert/strict";
import { describe, it } from "mocha";
import { Unifier, type Term } from "../../src/solvers/unification";

interface Application {
  readonly symbol: string;
  readonly subterms: readonly Term[];
}

function firstOrderTerms() {
  const unifier = new Unifier<Application>({
    merge(left, right, equate) {
      if (left.symbol !== right.symbol) return undefined;
      left.subterms.forEach((subterm, index) => equate(subterm, right.subterms[index]));
      return left;
    },
  });
  const apply = (symbol: string, ...subterms: Term[]) => unifier.fresh({ symbol, subterms });
  return { unifier, apply, x: unifier.fresh(), y: unifier.fresh() };
}

describe("unification", () => {
  it("solves for the variables on both sides", () => {
    const { unifier, apply, x, y } = firstOrderTerms();
    assert.equal(unifier.unify(apply("f", x, apply("b")), apply("f", apply("a"), y)), undefined);
    assert.equal(unifier.structureOf(x)?.symbol, "a");
    assert.equal(unifier.structureOf(y)?.symbol, "b");
  });

  it("gives the innermost clash, and leaves no trace of the attempt", () => {
    const { unifier, apply, x } = firstOrderTerms();
    const [left, right] = [apply("f", x, x), apply("f", apply("a"), apply("b"))];
    const clash = unifier.unify(left, right);
    assert.deepEqual([clash?.left.symbol, clash?.right.symbol], ["a", "b"]);
    assert.equal(unifier.structureOf(x), undefined);
    assert.notEqual(unifier.find(left), unifier.find(right));
  });

  it("unifies cycles of different lengths", () => {
    const { unifier, apply, x, y } = firstOrderTerms();
    unifier.unify(x, apply("f", x));
    unifier.unify(y, apply("f", apply("f", y)));
    assert.equal(unifier.unify(x, y), undefined);
    assert.equal(unifier.find(x), unifier.find(y));
  });

  it("unifies terms that are deeper than the stack", () => {
    const { unifier, apply, x, y } = firstOrderTerms();
    let [left, right] = [x, y];
    for (let depth = 0; depth < 50_000; depth++) {
      [left, right] = [apply("f", left), apply("f", right)];
    }
    unifier.unify(left, right);
    assert.equal(unifier.find(x), unifier.find(y));
  });

  it("goes back to a checkpoint", () => {
    const { unifier, apply, x, y } = firstOrderTerms();
    unifier.unify(x, y);
    const before = unifier.checkpoint();
    unifier.unify(y, apply("a"));
    unifier.rollBack(before);
    assert.deepEqual([unifier.size, unifier.structureOf(x)], [2, undefined]);
    assert.equal(unifier.find(x), unifier.find(y));
  });
});
