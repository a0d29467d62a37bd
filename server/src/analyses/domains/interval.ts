// Intervals of 64-bit integers. Overflow ends a run, so results are cut off and never wrap.

import { MAX_INTEGER, MIN_INTEGER } from "../../ir/builtins";
import type { Arithmetic, Comparison } from "../../ir/instructions";
import type { Lattice } from "../../solvers/lattice";

/** A `number` is ±Infinity. JavaScript compares the two types with each other exactly. */
export type Bound = bigint | number;

export interface Interval {
  readonly low: Bound;
  readonly high: Bound;
}

export const EMPTY: Interval = { low: Infinity, high: -Infinity };
export const ALL: Interval = { low: -Infinity, high: Infinity };

export const intervals: Lattice<Interval> = { bottom: EMPTY, join, leq };

/** The 64-bit integers between two bounds. */
export function between(low: Bound, high: Bound): Interval {
  if (low > high || low > MAX_INTEGER || high < MIN_INTEGER) return EMPTY;
  return { low: low < MIN_INTEGER ? -Infinity : low, high: high > MAX_INTEGER ? Infinity : high };
}

export function isEmpty({ low, high }: Interval): boolean {
  return low > high;
}

export function constantOf({ low, high }: Interval): bigint | undefined {
  return low === high && typeof low === "bigint" ? low : undefined;
}

export function contains({ low, high }: Interval, value: bigint): boolean {
  return low <= value && value <= high;
}

export function leq(left: Interval, right: Interval): boolean {
  return right.low <= left.low && left.high <= right.high;
}

export function join(left: Interval, right: Interval): Interval {
  return { low: min(left.low, right.low), high: max(left.high, right.high) };
}

export function meet(left: Interval, right: Interval): Interval {
  return between(max(left.low, right.low), min(left.high, right.high));
}

/** A bound that moved jumps to the next threshold, or to infinity. Both lists ascend. */
export function widen(
  previous: Interval,
  next: Interval,
  ceilings: readonly bigint[],
  floors = ceilings,
): Interval {
  if (isEmpty(previous)) return next;
  let { low, high } = previous;
  if (next.low < low) low = floors.findLast((limit) => limit <= next.low) ?? -Infinity;
  if (next.high > high) high = ceilings.find((limit) => limit >= next.high) ?? Infinity;
  return between(low, high);
}

/** The results of the runs that do not fail. */
export function evaluate(operator: Arithmetic, left: Interval, right: Interval): Interval {
  if (isEmpty(left) || isEmpty(right)) return EMPTY;
  switch (operator) {
    case "+":
      return between(plus(left.low, right.low), plus(left.high, right.high));
    case "-":
      return between(plus(left.low, -right.high), plus(left.high, -right.low));
    case "*":
      return corners(left, right, times);
    case "/":
      return join(
        corners(left, meet(right, NEGATIVE), quotient),
        corners(left, meet(right, POSITIVE), quotient),
      );
    case "%":
      return remainder(left, meet(right, POSITIVE));
  }
}

/** The part of `left` for which `left operator right` can hold. */
export function constrain(operator: Comparison, left: Interval, right: Interval): Interval {
  if (isEmpty(right)) return EMPTY;
  switch (operator) {
    case "==":
      return meet(left, right);
    case "!=":
      return without(left, constantOf(right));
    case "<":
      return meet(left, { low: -Infinity, high: plus(right.high, -1n) });
    case "<=":
      return meet(left, { low: -Infinity, high: right.high });
    case ">":
      return meet(left, { low: plus(right.low, 1n), high: Infinity });
    case ">=":
      return meet(left, { low: right.low, high: Infinity });
  }
}

export function show(interval: Interval): string {
  return isEmpty(interval) ? "⊥" : `[${showBound(interval.low)}, ${showBound(interval.high)}]`;
}

const NEGATIVE: Interval = { low: -Infinity, high: -1n };
const POSITIVE: Interval = { low: 1n, high: Infinity };

/** For an operator that is monotone in each operand, the extremes lie at the corners. */
function corners(
  left: Interval,
  right: Interval,
  operator: (a: Bound, b: Bound) => Bound,
): Interval {
  if (isEmpty(right)) return EMPTY;
  const results = [
    operator(left.low, right.low),
    operator(left.low, right.high),
    operator(left.high, right.low),
    operator(left.high, right.high),
  ];
  return between(results.reduce(min), results.reduce(max));
}

/** It has the dividend's sign, and is smaller than the divisor and no larger than the dividend. */
function remainder(dividend: Interval, divisor: Interval): Interval {
  if (isEmpty(divisor)) return EMPTY;
  const quotients = constantOf(corners(dividend, divisor, quotient));
  if (quotients === 0n) return dividend;
  const modulus = constantOf(divisor);
  if (quotients !== undefined && modulus !== undefined) {
    const taken = -quotients * modulus;
    return between(plus(dividend.low, taken), plus(dividend.high, taken));
  }
  const largest = plus(divisor.high, -1n);
  return between(max(min(dividend.low, 0n), -largest), min(max(dividend.high, 0n), largest));
}

function without(interval: Interval, value: bigint | undefined): Interval {
  if (value === interval.low) return between(value + 1n, interval.high);
  if (value === interval.high) return between(interval.low, value - 1n);
  return interval;
}

function plus(left: Bound, right: Bound): Bound {
  if (typeof left === "number") return left;
  return typeof right === "number" ? right : left + right;
}

function times(left: Bound, right: Bound): Bound {
  if (typeof left === "bigint" && typeof right === "bigint") return left * right;
  return left === 0n || right === 0n ? 0n : Number(left) * Number(right);
}

function quotient(left: Bound, right: Bound): Bound {
  // An infinite divisor is really a 64-bit one, and the least integer divided by itself is 1.
  // The corner with the divisor's finite bound covers that.
  if (typeof right === "number") return 0n;
  return typeof left === "number" ? left * Number(right) : left / right;
}

function min(left: Bound, right: Bound): Bound {
  return left < right ? left : right;
}

function max(left: Bound, right: Bound): Bound {
  return left > right ? left : right;
}

function showBound(bound: Bound): string {
  if (typeof bound === "bigint") return `${bound}`;
  return bound < 0 ? "-∞" : "+∞";
}
