import assert from "node:assert/strict";
import * as fc from "fast-check";
import { Affine } from "../../../src/analyses/domains/relational/affine";
import * as Linear from "../../../src/analyses/domains/relational/linear";
import { ONES, between, holdsFor, moved, point, small, valuesOf, type Point } from "./points";

const points = fc.array(point, { minLength: 1, maxLength: 3 });

const expression: fc.Arbitrary<Linear.Linear> = fc
  .tuple(small, ...ONES.map(() => between(-1, 2).map(BigInt)))
  .map(([constant, ...factors]) => ({
    constant,
    terms: ONES.map((symbol, index) => ({ symbol, factor: factors[index] })).filter(
      ({ factor }) => factor !== 0n,
    ),
  }));

function exactly(at: Point): Affine {
  return Affine.TOP.with(ONES.map((x) => Linear.shifted(Linear.variable(x), -at[x][0])));
}

function hullOf(all: readonly Point[]): Affine {
  return all.map(exactly).reduce((left, right) => left.join(right));
}

function isZero(zero: Linear.Linear, at: Point): boolean {
  return valuesOf(zero, at)[0] === 0n;
}

function covers(affine: Affine, all: readonly Point[]): boolean {
  return affine.equations.every(({ zero }) => all.every((at) => isZero(zero, at)));
}

/** Equal systems have one echelon form. */
function keyOf({ equations }: Affine): string[] {
  return equations.map(({ zero }) => Linear.keyOf(zero)).sort();
}

/** How many directions the points span, by Gaussian elimination. */
function dimensionOf([origin, ...others]: readonly Point[], symbols = ONES): number {
  let rows = others.map((at) => symbols.map((x) => at[x][0] - origin[x][0]));
  let dimension = 0;
  for (const column of symbols.keys()) {
    const pivot = rows.find((row) => row[column] !== 0n);
    if (!pivot) continue;
    rows = rows.map((row) => row.map((entry, i) => entry * pivot[column] - pivot[i] * row[column]));
    dimension++;
  }
  return dimension;
}

describe("affine equalities", () => {
  it("join is the least system that covers the points", async () => {
    await holdsFor([points, points], (left, right) => {
      const [both, all] = [hullOf(left).join(hullOf(right)), [...left, ...right]];
      assert.ok(covers(both, all));
      assert.equal(both.equations.length, ONES.length - dimensionOf(all));
    });
  });

  it("join is commutative and idempotent", async () => {
    await holdsFor([points, points], (ours, theirs) => {
      const [left, right] = [hullOf(ours), hullOf(theirs.slice(0, 1))];
      assert.deepEqual(keyOf(left.join(right)), keyOf(right.join(left)));
      assert.deepEqual(keyOf(left.join(hullOf(ours))), keyOf(left));
    });
  });

  it("entails just the equations that all its points satisfy", async () => {
    await holdsFor([points, expression], (all, some) => {
      const zero = Linear.shifted(some, -valuesOf(some, all[0])[0]);
      const isTrue = all.every((at) => isZero(zero, at));
      assert.equal(hullOf(all).entails(zero), isTrue);
      assert.ok(!hullOf(all).entails(Linear.shifted(zero, 1n)));
    });
  });

  it("reducing an expression keeps its value", async () => {
    await holdsFor([points, expression], (all, some) => {
      const { form, scale } = hullOf(all).reduce(some);
      assert.ok(scale > 0n);
      for (const at of all) assert.equal(valuesOf(form, at)[0], scale * valuesOf(some, at)[0]);
    });
  });

  it("assuming an equation keeps the points that satisfy it", async () => {
    await holdsFor([points, expression], (all, some) => {
      const zero = Linear.shifted(some, -valuesOf(some, all[0])[0]);
      const after = hullOf(all).assume(zero);
      const left = all.filter((at) => isZero(zero, at));
      assert.ok(after && covers(after, left) && after.entails(zero));
      assert.equal(after.assume(Linear.shifted(zero, 1n)), undefined);
    });
  });

  it("knows that no integer solves 2a = 1", () => {
    const twice = Linear.times(2n, Linear.variable("a"));
    assert.equal(Affine.TOP.assume(Linear.shifted(twice, -1n)), undefined);
  });

  it("projection keeps all that is implied about the rest", async () => {
    await holdsFor([points, fc.subarray(ONES)], (all, kept) => {
      const after = hullOf(all).project((x) => kept.includes(x));
      assert.ok(covers(after, all));
      assert.ok(after.symbols.every((x) => kept.includes(x)));
      assert.equal(after.equations.length, kept.length - dimensionOf(all, kept));
    });
  });

  it("copies and swaps are exact", async () => {
    const one = fc.constantFrom(...ONES);
    await holdsFor([points, fc.array(fc.tuple(one, fc.tuple(one)))], (all, entries) => {
      const moves = new Map(entries);
      const always = (): boolean => true;
      const after = hullOf(all).assign(moves, always, always);
      assert.deepEqual(keyOf(after), keyOf(hullOf(all.map((at) => moved(at, moves)))));
    });
  });
});
