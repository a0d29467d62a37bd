import assert from "node:assert/strict";
import * as fc from "fast-check";
import * as Holes from "../../../src/analyses/domains/holes";
import * as Integer from "../../../src/analyses/domains/integer";
import { between, holdsFor } from "./points";

type Element = "filled" | "null" | "unfinished row";

/** All arrays of four elements. */
const ARRAYS = [1, 2, 3, 4].reduce<Element[][]>(
  (arrays) =>
    arrays.flatMap((array) =>
      (["filled", "null", "unfinished row"] as const).map((last) => [...array, last]),
    ),
  [[]],
);

const holes: fc.Arbitrary<Holes.Holes> = fc
  .tuple(between(0, Number(Holes.MAX_START)), ...[1, 2, 3, 4].map(() => between(0, 3)))
  .map((numbers) => {
    const [start, low, high, firstRow, lastRow] = numbers.map(BigInt);
    const [elements, rows] = [Integer.range(start + low, high), Integer.range(firstRow, lastRow)];
    return { start, elements, rows };
  });

function describes({ start, elements, rows }: Holes.Holes, array: Element[]): boolean {
  return array.every((element, index) => {
    if (element === "null") return index < start || Integer.contains(elements, BigInt(index));
    return element === "filled" || Integer.contains(rows, BigInt(index));
  });
}

function arraysOf(some: Holes.Holes): Element[][] {
  return ARRAYS.filter((array) => describes(some, array));
}

function assertDescribes(some: Holes.Holes, arrays: Element[][]): void {
  for (const array of arrays) if (!describes(some, array)) assert.fail(`misses ${array}`);
}

describe("the holes of an array", () => {
  it("lie between none and any", async () => {
    await holdsFor([holes], (some) => {
      assert.ok(Holes.leq(Holes.NO_HOLES, some));
      assert.ok(Holes.leq(some, Holes.startingAt(Holes.ANY_HOLES, Holes.MAX_START)));
    });
  });

  it("leq holds only of a description that covers our arrays", async () => {
    await holdsFor([holes, holes], (left, right) => {
      if (Holes.leq(left, right)) assertDescribes(right, arraysOf(left));
    });
  });

  it("join is a commutative and idempotent upper bound", async () => {
    await holdsFor([holes, holes], (left, right) => {
      const both = Holes.merge(left, right);
      assertDescribes(both, [...arraysOf(left), ...arraysOf(right)]);
      assert.ok(Holes.leq(left, both) && Holes.leq(right, both));
      assert.ok(Holes.leq(both, Holes.merge(right, left)));
      assert.equal(Holes.merge(left, left), left);
    });
  });

  it("widening covers holes that move for ever", async () => {
    const widen = (previous, next): Integer.Integer => Integer.widen(previous, next, []);
    const at = (index: bigint): Holes.Holes => ({
      start: 0n,
      elements: Integer.exactly(index),
      rows: Integer.exactly(index),
    });
    await holdsFor([holes], (some) => {
      const wide = Holes.merge(Holes.merge(some, at(8n), widen), at(9n), widen);
      assert.ok(Holes.leq(some, wide) && Holes.leq(at(1000n), wide));
    });
  });

  it("meet keeps the arrays of both", async () => {
    await holdsFor([holes, holes], (left, right) => {
      const shared = arraysOf(left).filter((array) => describes(right, array));
      assertDescribes(Holes.meet(left, right), shared);
    });
  });

  it("a later start loses no array", async () => {
    await holdsFor([holes], (some) => {
      assertDescribes(Holes.startingAt(some, Holes.MAX_START), arraysOf(some));
    });
  });

  it("a full array has no null", async () => {
    await holdsFor([holes], (some) => {
      if (Holes.isFull(some)) assert.ok(!arraysOf(some).flat().includes("null"));
    });
  });
});
