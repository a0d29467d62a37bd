// Arithmetic, logic and the built-in functions.

import { BUILTINS } from "../../../ir/builtins";
import type { Arithmetic, Binary, Builtin, Not, Operand } from "../../../ir/instructions";
import { isComparison } from "../../domains/comparisons";
import * as Integer from "../../domains/integer";
import { asInteger, partWithTruth, truthValue } from "../state/comparing";
import { evaluateComparison } from "./conditions";
import { areDistinct } from "./distinct";
import { LENGTH } from "../state/symbols";
import { demand, keepOnly, orPhantom } from "./requirements";
import type { State } from "../state/state";
import {
  ANY_INTEGER_VALUE,
  NULL_VALUE,
  PHANTOM,
  STRING_VALUE,
  isAtMost,
  ofInteger,
  withFlags,
  type Value,
} from "../state/value";
import { restrict } from "../state/value-lattice";

export function binary(state: State, step: Binary): Value {
  const { operator } = step;
  if (operator === "==" || operator === "!=")
    return evaluateComparison(state, operator, step.left, step.right);

  const left = demand(state, step.left, "integer");
  const right = demand(state, step.right, "integer");
  if (isComparison(operator)) return evaluateComparison(state, operator, step.left, step.right);
  const result =
    operator === "and" || operator === "or"
      ? logical(operator, left, right)
      : ofInteger(arithmetic(state, step, operator, left.integer, right.integer));
  const value = orPhantom(withFlags(result, (left.flags | right.flags) & PHANTOM));
  const isRepeated = state.definitions.original(step.target) !== step.target;
  return isRepeated ? repeat(state, { kind: "variable", variable: step.target }, value) : value;
}

/** The first result may have been tested since, and so may the operands: both say something. */
function repeat(state: State, first: Operand, again: Value): Value {
  if (!state.holds(first)) return again;
  return keepOnly(state, first, restrict(state.valueOf(first), again));
}

export function not(state: State, { operand }: Not): Value {
  const value = state.valueOf(operand);
  return withFlags(truthValue(mayBe(value, false), mayBe(value, true)), value.flags & PHANTOM);
}

export function builtin(state: State, step: Builtin): Value {
  const { parameters, result } = BUILTINS[step.name];
  step.arguments.forEach((argument, index) => demand(state, argument, parameters[index]));
  if (step.name === "array_length") return arrayLength(state, step.arguments[0]);
  if (step.name === "can_convert_to_int") return truthValue(true, true);
  return { integer: ANY_INTEGER_VALUE, string: STRING_VALUE, null: NULL_VALUE }[result];
}

export function arrayLength(state: State, array: Operand): Value {
  const value = demand(state, array, "array");
  return orPhantom(withFlags(ofInteger(LENGTH.of(value)), value.flags & PHANTOM));
}

function arithmetic(
  state: State,
  step: Binary,
  operator: Arithmetic,
  left: Integer.Integer,
  right: Integer.Integer,
): Integer.Integer {
  let result = Integer.evaluate(operator, left, right);
  if (operator === "-" && areDistinct(state, step.left, step.right))
    result = Integer.meet(result, Integer.NONZERO);
  if (operator === "/" || operator === "%") {
    const allowed = operator === "/" ? Integer.NONZERO : Integer.POSITIVE;
    keepOnly(state, step.right, asInteger(state.valueOf(step.right), allowed));
  }

  const name = state.representativeOf(step.left);
  const isSquare =
    operator === "*" && name !== undefined && name === state.representativeOf(step.right);
  return isSquare ? Integer.meet(result, Integer.NATURAL) : result;
}

function logical(operator: "and" | "or", left: Value, right: Value): Value {
  const both = (truth: boolean): boolean => mayBe(left, truth) && mayBe(right, truth);
  const either = (truth: boolean): boolean => mayBe(left, truth) || mayBe(right, truth);
  if (isAtMost(left, PHANTOM) || isAtMost(right, PHANTOM)) return truthValue(false, false);
  return operator === "and"
    ? truthValue(both(true), either(false))
    : truthValue(either(true), both(false));
}

function mayBe(value: Value, truth: boolean): boolean {
  return !isAtMost(partWithTruth(value, truth), PHANTOM);
}
