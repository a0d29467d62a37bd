// How the result of arithmetic relates to its operands, so that a computed index stays tied to its
// array's length: `n - 1`, `i + 1`, `i % n`, `n / 2`, and the middle of a range.

import type { Arithmetic, Binary, Operand } from "../../../ir/instructions";
import * as Integer from "../../domains/integer";
import { constantOf } from "../../domains/interval";
import { relate, upperBound } from "./differences";
import type { State } from "../state/state";
import { integersOf } from "../state/value";

export function relateResult(
  state: State,
  step: Binary,
  left: Integer.Integer,
  right: Integer.Integer,
): void {
  const result: Operand = { kind: "variable", variable: step.target };
  const bound = (source: Operand, offset: bigint | number | undefined): void => {
    const name = state.symbolOf(source);
    if (name === undefined || typeof offset !== "bigint") return;
    if (!state.definitions.isLength(name) && state.relations.boundsOf(name).length === 0) return;
    relate(state, result, source, offset);
  };
  if (step.operator === "+") {
    bound(step.left, constantOf(right));
    bound(step.right, constantOf(left));
  }
  if (step.operator === "-") bound(step.left, -right.low);
  if (step.operator === "%") bound(step.right, -1n);
  if (step.operator === "/" && left.low >= 0n && right.low >= 1n) {
    bound(step.left, left.low >= 1n && right.low >= 2n ? -1n : 0n);
  }
}

/** `low ≤ result ≤ high`, if the step finds the middle of two ordered names. Gives that range. */
export function relateMiddle(state: State, step: Binary): Integer.Integer {
  const ends = endsOf(state, step);
  const gap = ends && upperBound(state, ends.low, ends.high);
  if (!ends || gap === undefined || gap > 0n) return Integer.ANY_INTEGER;

  const low = integersOf(state.valueOf(ends.low));
  const high = integersOf(state.valueOf(ends.high));
  // Division rounds toward zero, which is upwards for a negative sum.
  const staysBelow = gap < 0n && (step.operator === "+" || low.low >= 0n);
  const middle: Operand = { kind: "variable", variable: step.target };
  relate(state, middle, ends.high, staysBelow ? -1n : 0n);
  relate(state, ends.low, middle, 0n);
  const fromLow = Integer.constrain(">=", Integer.ANY_INTEGER, low);
  return Integer.constrain(staysBelow ? "<" : "<=", fromLow, high);
}

/** Knows both spellings: `(low + high) / 2` and `low + (high - low) / 2`. */
function endsOf(state: State, step: Binary): { low: Operand; high: Operand } | undefined {
  const { definitions } = state;
  const computed = (operand: Operand, operator: Arithmetic): Binary | undefined => {
    const source = definitions.instructionOf(definitions.nameOf(operand));
    return source?.kind === "binary" && source.operator === operator ? source : undefined;
  };
  const halved = (division: Binary | undefined, operator: Arithmetic): Binary | undefined => {
    const isHalf = division?.right.kind === "integer" && division.right.value === 2n;
    return isHalf ? computed(division.left, operator) : undefined;
  };

  const sum = step.operator === "/" ? halved(step, "+") : undefined;
  if (sum) return { low: sum.left, high: sum.right };
  const width = step.operator === "+" ? halved(computed(step.right, "/"), "-") : undefined;
  const low = state.symbolOf(step.left);
  if (!width || low === undefined || low !== state.symbolOf(width.right)) return undefined;
  return { low: step.left, high: width.left };
}
