// Comparisons of two integers, as the numeric domain answers and learns them.

import type { Comparison, Operand } from "../../../ir/instructions";
import * as Integer from "../../domains/integer";
import * as Linear from "../../domains/relational/linear";
import { constraintOf } from "../../domains/relational/relations";
import type { State } from "../state/state";
import { PHANTOM, has } from "../state/value";
import { areDistinct, noteDistinct } from "./distinct";

/** The signs that `left - right` may have, by the relations. The difference itself need not fit in 64 bits. */
export function signOfDifference(state: State, left: Operand, right: Operand): Integer.Integer {
  const difference = differenceOf(state, left, right);
  if (!difference) return Integer.ANY_INTEGER;
  const isRelated = difference.terms.every(({ symbol }) => state.relations.mentions(symbol));
  const { low, high } = isRelated ? state.rangeOf(difference) : Integer.ANY_INTEGER;
  const signs = Integer.range(clamp(low), clamp(high));
  return areDistinct(state, left, right) ? Integer.meet(signs, Integer.NONZERO) : signs;
}

/** False if no run is left. A phantom goes every way. */
export function assumeOrder(
  state: State,
  operator: Comparison,
  left: Operand,
  right: Operand,
): boolean {
  const difference = differenceOf(state, left, right);
  // The intervals have dealt with a comparison to a constant.
  if (!difference || difference.terms.length === 1) return true;
  const isStrict = operator !== "==" && areDistinct(state, left, right);
  if (operator === "!=") noteDistinct(state, left, right);
  const holds =
    !(operator === "==" && areDistinct(state, left, right)) &&
    state.constrain(constraintOf(operator, difference)) &&
    (!isStrict || state.constrain(constraintOf("!=", difference)));
  return holds || has(state.valueOf(left), PHANTOM) || has(state.valueOf(right), PHANTOM);
}

function differenceOf(state: State, left: Operand, right: Operand): Linear.Linear | undefined {
  const minuend = state.expressionOf(left);
  const subtrahend = minuend && state.expressionOf(right);
  return minuend && subtrahend && Linear.minus(minuend, subtrahend);
}

function clamp(bound: bigint | number): bigint {
  if (bound === 0n) return 0n;
  return bound < 0n ? -1n : 1n;
}
