// Tells the numeric domain how a result relates to its operands. What is not linear is bounded by
// what is (Miné, 2006), or gets a ghost that takes up the slack (Laviron and Logozzo, 2009).

import type { Binary, Instruction, Operand, VariableId } from "../../../ir/instructions";
import * as Integer from "../../domains/integer";
import * as Linear from "../../domains/relational/linear";
import { ghostOf, isArithmetic, measuredArray } from "../plan/definitions";
import type { State } from "../state/state";
import { INTEGER, NULL_ELEMENTS, nameSlot, symbolOf } from "../state/symbols";
import { ofInteger } from "../state/value";
import { boundByLength } from "./filling";
import { lengthOf } from "./places";

/** Call it once the target has its value. */
export function relateResult(state: State, step: Instruction & { target: VariableId }): void {
  if (step.kind === "new-array") {
    const size = state.expressionOf(step.length);
    const length = lengthOf(state, operandOf(step.target));
    if (size && length) equate(state, length, size);
    return boundByLength(state, NULL_ELEMENTS, nameSlot(step.target));
  }
  const array = measuredArray(step);
  if (!array && !(step.kind === "binary" && isArithmetic(step))) return;
  const result = state.expressionOf(operandOf(step.target));
  if (!result || result.terms.length === 0) return;

  const length = array && lengthOf(state, array);
  if (length) equate(state, result, length);
  if (step.kind === "binary") relateArithmetic(state, step, result);
}

/** Gives a ghost a value, and says what it equals. */
export function defineGhost(
  state: State,
  ghost: VariableId,
  range: Integer.Integer,
  expression: Linear.Linear,
): void {
  if (Integer.isEmpty(range)) return;
  state.unrelate(nameSlot(ghost));
  state.values.set(ghost, ofInteger(range));
  const symbol = Linear.variable(symbolOf(INTEGER, nameSlot(ghost)));
  state.constrain({ expression: Linear.minus(symbol, expression), relation: "==" });
}

function relateArithmetic(state: State, step: Binary, result: Linear.Linear): void {
  const left = state.expressionOf(step.left);
  const right = state.expressionOf(step.right);
  if (!left || !right) return;
  const a = state.valueOf(step.left).integer;
  const b = state.valueOf(step.right).integer;
  const ghost = ghostOf(step.target);

  switch (step.operator) {
    case "+":
      return equate(state, result, Linear.plus(left, right));
    case "-":
      return equate(state, result, Linear.minus(left, right));
    case "*":
      if (isConstant(left)) return equate(state, result, Linear.times(left.constant, right));
      if (isConstant(right)) return equate(state, result, Linear.times(right.constant, left));
      if (a.low >= 0n && b.low >= 1n) state.requireAtMost(left, result);
      if (b.low >= 0n && a.low >= 1n) state.requireAtMost(right, result);
      return;
    case "/":
      if (isConstant(right) && right.constant > 0n) {
        // left = right · result + remainder
        const remainder = Linear.minus(left, Linear.times(right.constant, result));
        return defineGhost(state, ghost, Integer.evaluate("%", a, b), remainder);
      }
      if (a.low < 0n || b.low < 1n) return;
      state.requireAtMost(Linear.shifted(result, a.low >= 1n && b.low >= 2n ? 1n : 0n), left);
      if (state.rangeOf(Linear.minus(right, left)).high <= 0n)
        state.requireAtMost(Linear.constant(1n), result);
      return;
    case "%":
      state.requireAtMost(Linear.shifted(result, 1n), right);
      if (a.low >= 0n) state.requireAtMost(result, left);
      // result > -right is about a sum, which no zone can hold.
      else if (!isConstant(right))
        defineGhost(state, ghost, Integer.POSITIVE, Linear.plus(result, right));
  }
}

/** `fresh` is a new symbol, unless it turned out to be a constant. */
function equate(state: State, fresh: Linear.Linear, expression: Linear.Linear): void {
  if (isConstant(fresh) || isConstant(expression)) return;
  const box = state.box();
  state.adopt(state.relations.define(fresh.terms[0].symbol, expression, box), box);
}

function isConstant({ terms }: Linear.Linear): boolean {
  return terms.length === 0;
}

function operandOf(variable: VariableId): Operand {
  return { kind: "variable", variable };
}
