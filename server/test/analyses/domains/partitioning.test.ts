import assert from "node:assert/strict";
import * as fc from "fast-check";
import * as Interval from "../../../src/analyses/domains/interval";
import { Partitioning, type Part } from "../../../src/analyses/domains/partitioning";
import { between, holdsFor } from "./points";

type Parts = readonly Part<Interval.Interval>[];

const MAX_PARTS = 3;
const partitioning = new Partitioning(Interval.intervals, MAX_PARTS);

const answer = fc.constantFrom("true", "false");
const parts: fc.Arbitrary<Parts> = fc.array(
  fc.record({
    label: fc.tuple(answer, answer, answer),
    element: between(0, 20).map((low) => Interval.between(BigInt(low), BigInt(low + 1))),
  }),
  { maxLength: 6 },
);
const partitions = parts.map((some) => partitioning.of(some));

function integersOf(some: Parts): bigint[] {
  const all = Array.from({ length: 22 }, (_, index) => BigInt(index));
  return all.filter((value) => some.some(({ element }) => Interval.contains(element, value)));
}

function assertCovers(wide: Parts, narrow: Parts): void {
  const covered = integersOf(wide);
  assert.ok(integersOf(narrow).every((value) => covered.includes(value)));
}

function widen(previous: Parts, next: Parts): Parts {
  return partitioning.widen(previous, partitioning.join(previous, next), (old, now) =>
    Interval.widen(old, now, []),
  );
}

describe("partitioning", () => {
  it("gives a few parts, whose labels differ and have one length, and loses nothing", async () => {
    await holdsFor([parts], (some) => {
      const result = partitioning.of(some);
      assertCovers(result, some);
      assert.ok(result.length <= MAX_PARTS);
      assert.equal(new Set(result.map(({ label }) => label.join())).size, result.length);
      assert.ok(result.every(({ label }) => label.length === result[0].label.length));
    });
  });

  it("keeps parts apart while there is room, and then drops the last question", () => {
    const numbered = (...labels: string[]): Parts =>
      labels.map((label, index) => ({
        label: [...label],
        element: Interval.between(BigInt(2 * index), BigInt(2 * index)),
      }));
    assert.deepEqual(integersOf(partitioning.of(numbered("tt", "tf", "ft"))), [0n, 2n, 4n]);
    const crowded = partitioning.of(numbered("tt", "tf", "ft", "ff"));
    assert.deepEqual(integersOf(crowded), [0n, 1n, 2n, 4n, 5n, 6n]);
  });

  it("join is a commutative and idempotent upper bound", async () => {
    await holdsFor([partitions, partitions], (left, right) => {
      const both = partitioning.join(left, right);
      assertCovers(both, [...left, ...right]);
      assert.ok(partitioning.leq(left, both) && partitioning.leq(right, both));
      assert.ok(partitioning.leq(both, partitioning.join(right, left)));
      assert.ok(partitioning.leq(partitioning.join(left, left), left));
    });
  });

  it("leq holds only of partitions that cover ours", async () => {
    await holdsFor([partitions, partitions], (left, right) => {
      if (partitioning.leq(left, right)) assertCovers(right, left);
    });
  });

  it("widening covers both sides, and ends", async () => {
    await holdsFor([partitions, parts], (start, moving) => {
      let current = start;
      let steps = 0;
      for (let round = 0n; round < 20n; round++) {
        const element = Interval.between(-round, round);
        const next = partitioning.of(moving.map(({ label }) => ({ label, element })));
        if (partitioning.leq(next, current)) continue;
        const wide = widen(current, next);
        assert.ok(partitioning.leq(current, wide) && partitioning.leq(next, wide));
        current = wide;
        steps++;
      }
      assert.ok(steps < 12, `${steps} steps`);
    });
  });
});
