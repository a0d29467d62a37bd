// The concrete meaning of the relational domains: sets of points, against which each operation is held.

import assert from "node:assert/strict";
import * as fc from "fast-check";
import * as Interval from "../../../src/analyses/domains/interval";
import {
  ARITHMETIC_PACK,
  Box,
  type Confluence,
  type Count,
  type Moves,
} from "../../../src/analyses/domains/relational/box";
import type { Linear } from "../../../src/analyses/domains/relational/linear";
import type { Zone } from "../../../src/analyses/domains/relational/zone";

/** The integers that each symbol stands for in one run. */
export type Point = Readonly<Record<string, readonly bigint[]>>;

/** What a box says, apart from any one operation. */
export type Ranges = Readonly<Record<string, { range: Interval.Interval; count: Count }>>;

export const ONES = ["a", "b", "c", "d"];
export const COUNTS: Readonly<Record<string, Count>> = {
  ...Object.fromEntries(ONES.map((symbol) => [symbol, "one"])),
  o: "optional",
  p: "optional",
  m: "many",
  s: "many",
};
export const SYMBOLS = Object.keys(COUNTS);

export async function holdsFor<Values extends [unknown, ...unknown[]]>(
  arbitraries: { [Index in keyof Values]: fc.Arbitrary<Values[Index]> },
  law: (...values: Values) => void,
): Promise<void> {
  const numRuns = Number(process.env.TEALTIP_LAWS ?? 40);
  await fc.assert(fc.property(...arbitraries, law), { seed: 1, numRuns });
}

/** Shrinking is kept, but not the bias towards a few small values, which relate too well. */
export function between(min: number, max: number): fc.Arbitrary<number> {
  return fc.noBias(fc.integer({ min, max }));
}

export const small = between(-3, 3).map(BigInt);
export const symbols = fc.constantFrom(...SYMBOLS);

const SIZES = { one: [1, 1], optional: [0, 1], many: [0, 3] };

export const point: fc.Arbitrary<Point> = fc.record(
  Object.fromEntries(
    SYMBOLS.map((symbol) => {
      const [minLength, maxLength] = SIZES[COUNTS[symbol]];
      return [symbol, fc.array(small, { minLength, maxLength })];
    }),
  ),
);

/** A few points. Each is shifted as a whole, so that differences say more than intervals do. */
export const cloud: fc.Arbitrary<Point[]> = fc
  .array(fc.tuple(point, fc.constantFrom(0n, 0n, 4n, -9n, 2n ** 41n, 2n ** 60n)), {
    minLength: 1,
    maxLength: 3,
  })
  .map((shifted) =>
    shifted.map(([one, shift]) => mapRecord(one, (values) => values.map((value) => value + shift))),
  );

/** The symbols whose lower bounds, and whose upper bounds, a box forgets. */
export const slack = fc.tuple(fc.subarray(SYMBOLS), fc.subarray(SYMBOLS));

export function rangesOf(points: readonly Point[], [lows, highs]: string[][] = [[], []]): Ranges {
  return mapRecord(COUNTS, (count, symbol) => {
    const { low, high } = hullOf(points.flatMap((one) => one[symbol]));
    if (low > high) return { count, range: Interval.EMPTY };
    const range = {
      low: lows.includes(symbol) ? -Infinity : low,
      high: highs.includes(symbol) ? Infinity : high,
    };
    return { count, range };
  });
}

export function hullOf(values: readonly bigint[]): Interval.Interval {
  return values.map((value) => ({ low: value, high: value })).reduce(Interval.join, Interval.EMPTY);
}

export function boxOf(ranges: Ranges): Box {
  return new Box((symbol) => ({ ...ranges[symbol], packs: ARITHMETIC_PACK }));
}

/** The ranges once an operation has tightened them in its box. */
export function tightened(ranges: Ranges, box: Box): Ranges {
  return mapRecord(ranges, ({ count }, symbol) => ({ count, range: box.rangeOf(symbol) }));
}

export function merged(left: Ranges, right: Ranges, merge = Interval.join): Ranges {
  return mapRecord(left, ({ count, range }, symbol) => ({
    count,
    range: merge(range, right[symbol].range),
  }));
}

export function widened(left: Ranges, right: Ranges): Ranges {
  return merged(left, right, (ours, theirs) => Interval.widen(ours, theirs, []));
}

export function confluenceOf(left: Ranges, right: Ranges, both: Ranges): Confluence {
  return { left: boxOf(left), right: boxOf(right), merged: boxOf(both), candidates: SYMBOLS };
}

/** All values of an expression at a point: one for each choice among a symbol's integers. */
export function valuesOf({ terms, constant }: Linear, at: Point): bigint[] {
  let sums = [constant];
  for (const { symbol, factor } of terms)
    sums = sums.flatMap((sum) => at[symbol].map((value) => sum + factor * value));
  return sums;
}

/** Unlike a linear expression, `x - x` compares each two integers of `x`. */
export function gapsOf(x: string, y: string, at: Point): bigint[] {
  return at[x].flatMap((left) => at[y].map((right) => left - right));
}

export function assertInRanges(ranges: Ranges, at: Point): void {
  for (const [symbol, { range }] of Object.entries(ranges)) {
    if (!at[symbol].every((value) => Interval.contains(range, value)))
      assert.fail(`${symbol} = ${at[symbol]} is outside ${Interval.show(range)}`);
  }
}

export function assertInZone(zone: Zone, at: Point): void {
  for (const { x, y, bound } of zone.differences()) {
    if (gapsOf(x, y, at).some((gap) => gap > bound))
      assert.fail(`${x} = ${at[x]} and ${y} = ${at[y]} break ${x} - ${y} ≤ ${bound}`);
  }
}

/** Copies, swaps and weak updates. */
export const moves: fc.Arbitrary<Moves> = fc
  .array(fc.tuple(symbols, fc.array(symbols, { minLength: 1, maxLength: 2 })), { maxLength: 3 })
  .map((entries) => new Map(entries));

export function moved(at: Point, made: Moves): Point {
  return mapRecord(
    at,
    (values, symbol) => made.get(symbol)?.flatMap((source) => at[source]) ?? values,
  );
}

export function mapRecord<From, To>(
  record: Readonly<Record<string, From>>,
  change: (value: From, key: string) => To,
): Record<string, To> {
  const changed: Record<string, To> = {};
  for (const key in record) changed[key] = change(record[key], key);
  return changed;
}
