// What a state learns from a condition. The outcome is pushed back through the definitions that the
// condition was computed from, so `!(0 < x)`, a flag that holds `x > 0`, and `x - 1 >= 0` all reach `x`.

import type {
  Assert,
  Binary,
  Branch,
  Comparison,
  Operand,
  VariableId,
} from "../../../ir/instructions";
import { MIRRORED, NEGATED, isComparison } from "../../domains/comparisons";
import * as Integer from "../../domains/integer";
import { constantOf } from "../../domains/interval";
import { asInteger, compare, constrain, partWithTruth, truthValue } from "../state/comparing";
import { CONDITION_DEPTH, measuredArray } from "../plan/definitions";
import { isRefuted, noteComparison } from "./differences";
import { testsOf } from "../plan/tests";
import type { State } from "../state/state";
import {
  PHANTOM,
  PHANTOM_VALUE,
  has,
  integersOf,
  isNothing,
  updatePath,
  withFlags,
  type Value,
} from "../state/value";

/** Narrows the state to the runs in which the condition has this truth. False if there are none. */
export function assume(state: State, condition: Operand, truth: boolean, depth = 0): boolean {
  const value = partWithTruth(state.valueOf(condition), truth);
  return learn(state, condition, value, truth ? Integer.NONZERO : Integer.ZERO, depth);
}

/** Lets a state go where a test says that it cannot: the tested values that `isCause` picks become phantoms. */
export function overrule(
  state: State,
  test: Assert | Branch,
  isCause: (name: VariableId, value: Value) => boolean,
): void {
  for (const subject of testsOf(test, state.definitions).flatMap(({ left, right }) => [
    left,
    right,
  ])) {
    if (subject.kind !== "variable") continue;
    if (isCause(state.definitions.original(subject.variable), state.valueOf(subject)))
      state.refine(subject, PHANTOM_VALUE);
  }
}

/** The value of a comparison, by its operands' values and by what is known about their difference. */
export function evaluateComparison(
  state: State,
  operator: Comparison,
  left: Operand,
  right: Operand,
): Value {
  const value = compare(operator, state.valueOf(left), state.valueOf(right), state.memory);
  if (value.integer !== Integer.BOOLEAN) return value;
  const mayHold = !isRefuted(state, operator, left, right);
  const mayFail = !isRefuted(state, NEGATED[operator], left, right);
  return mayHold === mayFail ? value : withFlags(truthValue(mayHold, mayFail), value.flags);
}

/** An operand has this value, which as an integer lies within `wanted`; so what about its sources? */
function learn(
  state: State,
  operand: Operand,
  value: Value,
  wanted: Integer.Integer,
  depth: number,
): boolean {
  if (isNothing(value)) return false;
  const known = state.valueOf(operand);
  state.refine(operand, value);

  const step = state.definitions.instructionOf(state.definitions.nameOf(operand));
  if (!step || depth >= CONDITION_DEPTH) return true;
  if (state.definitions.conditionOf(operand)) {
    const outcome = Integer.meet(wanted, Integer.BOOLEAN);
    if (Integer.isEmpty(outcome) || Integer.leq(Integer.BOOLEAN, outcome)) return true;
    const truth = !Integer.mayBeZero(outcome);
    if (step.kind === "not") return assume(state, step.operand, !truth, depth + 1);
    return step.kind !== "binary" || assumeOperator(state, step, truth, depth + 1);
  }

  if (value === known || has(value, PHANTOM)) return true;
  if (step.kind === "binary") return solveForOperands(state, step, integersOf(value), depth + 1);
  const whole = step.kind === "select" ? step.record : measuredArray(step);
  if (!whole || !state.holds(operand)) return true;
  const old = state.valueOf(whole);
  if (step.kind === "select")
    state.refine(
      whole,
      updatePath(old, [step.field], () => value),
    );
  else state.refine(whole, { ...old, length: Integer.meet(old.length, value.integer) });
  return true;
}

function assumeOperator(
  state: State,
  { operator, left, right }: Binary,
  truth: boolean,
  depth: number,
): boolean {
  if (isComparison(operator)) {
    return assumeComparison(state, truth ? operator : NEGATED[operator], left, right, depth);
  }
  // A true `and` and a false `or` speak of both sides; otherwise either side may be the cause.
  if (truth === (operator === "and")) {
    return assume(state, left, truth, depth) && assume(state, right, truth, depth);
  }
  const other = state.copy();
  const byLeft = assume(state, left, truth, depth);
  const byRight = assume(other, left, !truth, depth) && assume(other, right, truth, depth);
  if (byRight) state.become(byLeft ? state.join(other) : other);
  return byLeft || byRight;
}

function assumeComparison(
  state: State,
  operator: Comparison,
  left: Operand,
  right: Operand,
  depth: number,
): boolean {
  const isReal = !has(state.valueOf(left), PHANTOM) && !has(state.valueOf(right), PHANTOM);
  if (isReal && isRefuted(state, operator, left, right)) return false;

  const narrow = (relation: Comparison, subject: Operand, other: Operand): boolean => {
    const limit = state.valueOf(other);
    const value = constrain(relation, state.valueOf(subject), limit, state.memory);
    // `!=` rules out an integer only if the other side can be nothing else.
    const saysNothing = relation === "!=" && asInteger(limit) !== limit;
    const wanted = saysNothing ? Integer.ANY_INTEGER : within(relation, integersOf(limit));
    return learn(state, subject, value, wanted, depth);
  };
  if (!narrow(operator, left, right) || !narrow(MIRRORED[operator], right, left)) return false;

  noteComparison(state, operator, left, right);
  return true;
}

/** The integers that stand in a relation to `limit`; for a 0 or 1 that is not to be, the other one. */
function within(relation: Comparison, limit: Integer.Integer): Integer.Integer {
  const excludesOne = relation === "!=" && Integer.leq(limit, Integer.ONE);
  return Integer.constrain(relation, excludesOne ? Integer.BOOLEAN : Integer.ANY_INTEGER, limit);
}

/** Runs `result = left operator right` backwards. In TIP, `+` and `*` also serve as "or" and "and". */
function solveForOperands(
  state: State,
  step: Binary,
  result: Integer.Integer,
  depth: number,
): boolean {
  const { operator, left, right } = step;
  const current = (operand: Operand): Integer.Integer => integersOf(state.valueOf(operand));
  const narrow = (operand: Operand, wanted: Integer.Integer): boolean =>
    learn(state, operand, asInteger(state.valueOf(operand), wanted), wanted, depth);
  if (has(state.valueOf(left), PHANTOM) || has(state.valueOf(right), PHANTOM)) return true;

  switch (operator) {
    case "+":
      return (
        narrow(left, Integer.evaluate("-", result, current(right))) &&
        narrow(right, Integer.evaluate("-", result, current(left)))
      );
    case "-":
      return (
        narrow(left, Integer.evaluate("+", result, current(right))) &&
        narrow(right, Integer.evaluate("-", current(left), result))
      );
    case "*":
      return (
        narrow(left, factorOf(result, current(right))) &&
        narrow(right, factorOf(result, current(left)))
      );
    case "/":
      return narrow(left, dividendOf(result, current(right)));
    default:
      return true;
  }
}

/** Only a constant is divided out. The loose bounds that `x * y == 88` gives would pass for reasons to warn. */
function factorOf(product: Integer.Integer, other: Integer.Integer): Integer.Integer {
  const isDivisor = constantOf(other) !== undefined && !Integer.mayBeZero(other);
  const factor = isDivisor ? Integer.evaluate("/", product, other) : Integer.ANY_INTEGER;
  return Integer.mayBeZero(product) ? factor : Integer.meet(factor, Integer.NONZERO);
}

/** The remainder has the dividend's sign, which a positive divisor passes on to the quotient. */
function dividendOf(quotient: Integer.Integer, divisor: Integer.Integer): Integer.Integer {
  if (divisor.low < 1n || typeof divisor.high !== "bigint") return Integer.ANY_INTEGER;
  const most = divisor.high - 1n;
  const remainder = Integer.range(quotient.low > 0n ? 0n : -most, quotient.high < 0n ? 0n : most);
  return Integer.evaluate("+", Integer.evaluate("*", quotient, divisor), remainder);
}
