// What a state knows about the difference of two operands: how comparisons teach it, and how
// subtractions and later comparisons use it.

import type { Comparison, Operand } from "../../../ir/instructions";
import * as Integer from "../../domains/integer";
import type { State } from "../state/state";
import { isIntegerOr, ofInteger } from "../state/value";

/** The integers that `left - right` may be, whatever the operands' own intervals. */
export function differenceOf(state: State, left: Operand, right: Operand): Integer.Integer {
  const above = upperBound(state, left, right);
  const below = upperBound(state, right, left);
  const difference =
    above === undefined && below === undefined
      ? Integer.ANY_INTEGER
      : Integer.range(below === undefined ? -Infinity : -below, above ?? Infinity);
  const differ = state.equalities.lookup(gapKey(state, left, right)) !== undefined;
  return differ ? Integer.meet(difference, Integer.NONZERO) : difference;
}

export function isRefuted(
  state: State,
  operator: Comparison,
  left: Operand,
  right: Operand,
): boolean {
  if (left.kind !== "variable" || right.kind !== "variable") return false;
  const difference = differenceOf(state, left, right);
  if (difference === Integer.ANY_INTEGER) return false;
  return Integer.isEmpty(Integer.constrain(operator, difference, Integer.ZERO));
}

/** Notes that `left operator right` holds. */
export function noteComparison(
  state: State,
  operator: Comparison,
  left: Operand,
  right: Operand,
): void {
  if (operator === "!=") return noteUnequal(state, left, right);
  const offset = operator === "<" || operator === ">" ? -1n : 0n;
  if (operator !== ">" && operator !== ">=") relate(state, left, right, offset);
  if (operator !== "<" && operator !== "<=") relate(state, right, left, offset);
}

/** Notes `small ≤ large + offset`, and what follows from the bounds on `large`. */
export function relate(state: State, small: Operand, large: Operand, offset: bigint): void {
  const name = state.symbolOf(small);
  const limit = state.symbolOf(large);
  if (name === undefined || limit === undefined) return;
  const further = state.relations
    .boundsOf(limit)
    .map((bound) => ({ ...bound, name, offset: bound.offset + offset }));
  state.relations = state.relations.with([{ name, limit, offset }, ...further]);
}

/** The least known `k` with `left ≤ right + k`. */
export function upperBound(state: State, left: Operand, right: Operand): bigint | undefined {
  const name = state.symbolOf(left);
  const limit = state.symbolOf(right);
  return name === undefined || limit === undefined
    ? undefined
    : state.relations.offset(name, limit);
}

/** No bound can say that two integers differ, so that is kept as a term whose value is not 0. */
function noteUnequal(state: State, left: Operand, right: Operand): void {
  if (upperBound(state, left, right) === 0n) relate(state, left, right, -1n);
  if (upperBound(state, right, left) === 0n) relate(state, right, left, -1n);

  const [first, second] = [state.symbolOf(left), state.symbolOf(right)];
  if (first === undefined || second === undefined) return;
  if (!isIntegerOr(state.valueOf(left), 0) || !isIntegerOr(state.valueOf(right), 0)) return;
  state.equalities = state.equalities.remember({
    key: gapKey(state, left, right),
    names: [first, second],
    locations: [],
    strong: false,
    value: ofInteger(Integer.NONZERO),
    holder: undefined,
  });
}

/** The same in either order. */
function gapKey(state: State, left: Operand, right: Operand): string {
  const [first, second] = [state.symbolOf(left), state.symbolOf(right)];
  if (first === undefined || second === undefined) return "";
  return `|n${Math.min(first, second)} - n${Math.max(first, second)}|`;
}
