// The reduced product of signs and intervals. Each sharpens the other: the sign can leave 0 out of
// the middle of an interval, and an interval with equal bounds is a constant.

import type { Arithmetic, Comparison } from "../../ir/instructions";
import * as Interval from "./interval";
import * as Sign from "./sign";

export interface Integer extends Interval.Interval {
  readonly sign: Sign.Sign;
}

export const NO_INTEGER: Integer = { low: Infinity, high: -Infinity, sign: Sign.NONE };
export const ANY_INTEGER: Integer = ofSign(Sign.ANY);
export const NONZERO: Integer = ofSign(Sign.NONZERO);
export const NATURAL: Integer = ofSign(Sign.GEQ);
export const POSITIVE: Integer = ofSign(Sign.POS);
export const ZERO: Integer = exactly(0n);
export const ONE: Integer = exactly(1n);
export const BOOLEAN: Integer = range(0n, 1n);

export function exactly(value: bigint): Integer {
  return range(value, value);
}

export function range(low: Interval.Bound, high: Interval.Bound): Integer {
  return reduce(Interval.between(low, high), Sign.ANY);
}

export function ofSign(sign: Sign.Sign): Integer {
  return reduce(Interval.ALL, sign);
}

export function isEmpty(integer: Integer): boolean {
  return integer.sign === Sign.NONE;
}

export function mayBeZero(integer: Integer): boolean {
  return (integer.sign & Sign.ZERO) !== 0;
}

export function contains(integer: Integer, value: bigint): boolean {
  return value === 0n ? mayBeZero(integer) : Interval.contains(integer, value);
}

export function leq(left: Integer, right: Integer): boolean {
  if (left === right || isEmpty(left) || right === ANY_INTEGER) return true;
  return Sign.signs.leq(left.sign, right.sign) && Interval.leq(left, right);
}

export function join(left: Integer, right: Integer): Integer {
  if (leq(right, left)) return left;
  if (leq(left, right)) return right;
  return reduce(Interval.join(left, right), left.sign | right.sign);
}

export function meet(left: Integer, right: Integer): Integer {
  if (leq(left, right)) return left;
  if (leq(right, left)) return right;
  return reduce(Interval.meet(left, right), left.sign & right.sign);
}

/** Signs form a finite lattice, so they need no widening, and they stop a bound at -1, 0 or 1. */
export function widen(
  previous: Integer,
  next: Integer,
  ceilings: readonly bigint[],
  floors = ceilings,
): Integer {
  if (leq(next, previous)) return previous;
  return reduce(Interval.widen(previous, next, ceilings, floors), previous.sign | next.sign);
}

export function evaluate(operator: Arithmetic, left: Integer, right: Integer): Integer {
  const sign = Sign.evaluate(operator, left.sign, right.sign);
  return reduce(Interval.evaluate(operator, left, right), sign);
}

/** The part of `left` for which `left operator right` can hold. */
export function constrain(operator: Comparison, left: Integer, right: Integer): Integer {
  if (operator === "==") return meet(left, right);
  if (operator === "!=" && right.sign === Sign.ZERO) return meet(left, NONZERO);
  return meet(left, reduce(Interval.constrain(operator, left, right), Sign.ANY));
}

/** Whether `left operator right` holds for some two of their integers. */
export function mayHold(operator: Comparison, left: Integer, right: Integer): boolean {
  if (isEmpty(left) || isEmpty(right)) return false;
  switch (operator) {
    case "<":
      return left.low < right.high;
    case "<=":
      return left.low <= right.high;
    case ">":
      return left.high > right.low;
    case ">=":
      return left.high >= right.low;
    case "==":
      return !isEmpty(meet(left, right));
    case "!=":
      return left.low !== right.high || left.high !== right.low;
  }
}

function reduce(interval: Interval.Interval, sign: Sign.Sign): Integer {
  const possible = sign & Sign.ofInterval(interval);
  if (possible === Sign.NONE) return NO_INTEGER;
  const hull = Sign.toInterval(possible);
  const low = interval.low < hull.low ? hull.low : interval.low;
  const high = interval.high > hull.high ? hull.high : interval.high;
  return { low, high, sign: possible };
}
