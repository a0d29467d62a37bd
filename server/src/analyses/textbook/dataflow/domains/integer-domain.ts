// What signs, constants and intervals have in common. Each can be turned into an interval and
// back, so literals, comparisons and conditions are worked out once, on intervals.

import type {
  Arithmetic,
  BinaryOperator,
  Comparison,
  Instruction,
} from "../../../../ir/instructions";
import type { Lattice } from "../../../../solvers/lattice";
import { isComparison, NEGATED } from "../../../domains/comparisons";
import * as Interval from "../../../domains/interval";
import type { ValueDomain } from "./value-domain";

/** Whatever is not an integer, such as a pointer or a string, is ⊤. */
export interface IntegerAbstraction<Value> extends Pick<
  ValueDomain<Value>,
  "uninitialized" | "widen"
> {
  readonly lattice: Lattice<Value>;
  /** The least value that covers an interval. */
  abstract(interval: Interval.Interval): Value;
  /** The least interval that covers a value. */
  concrete(value: Value): Interval.Interval;
  /** Neither operand is ⊥. */
  arithmetic(operator: Arithmetic, left: Value, right: Value): Value;
  show(value: Value): string;
}

const ZERO = Interval.between(0n, 0n);
const ONE = Interval.between(1n, 1n);

export function integerDomain<Value>(integers: IntegerAbstraction<Value>): ValueDomain<Value> {
  const { lattice, abstract, concrete } = integers;
  const top = abstract(Interval.ALL);

  const compute = (instruction: Instruction, operands: readonly Value[]): Value => {
    if (instruction.kind === "builtin") return abstract(builtinResult(instruction.name));
    if (instruction.kind === "loop-length") return abstract(builtinResult("array_length"));
    if (instruction.kind !== "binary" && instruction.kind !== "not") return top;
    if (operands.some((operand) => lattice.leq(operand, lattice.bottom))) return lattice.bottom;
    const [left, right] = operands;
    if (instruction.kind === "not") return abstract(compare("==", concrete(left), ZERO));
    const { operator } = instruction;
    if (isArithmetic(operator)) return integers.arithmetic(operator, left, right);
    return abstract(truthValue(operator, concrete(left), concrete(right)));
  };

  return {
    lattice,
    unknown: top,
    uninitialized: integers.uninitialized,
    widen: integers.widen,
    literal: (literal) =>
      literal.kind === "integer" ? abstract(Interval.between(literal.value, literal.value)) : top,
    compute,
    assume: (operator, left, right) =>
      abstract(Interval.constrain(operator, concrete(left), concrete(right))),
    show: (variables) => ({
      kind: "values",
      values: new Map(Array.from(variables, ([name, value]) => [name, integers.show(value)])),
      improvedBy(name, bounds) {
        const [value, better] = [variables.get(name), abstract(bounds)];
        return value !== undefined && lattice.leq(better, value) && !lattice.leq(value, better);
      },
    }),
  };
}

function isArithmetic(operator: BinaryOperator): operator is Arithmetic {
  return !isComparison(operator) && operator !== "and" && operator !== "or";
}

function truthValue(
  operator: Comparison | "and" | "or",
  left: Interval.Interval,
  right: Interval.Interval,
): Interval.Interval {
  if (isComparison(operator)) return compare(operator, left, right);
  const trueSides = Interval.evaluate("+", compare("!=", left, ZERO), compare("!=", right, ZERO));
  return compare(">", trueSides, operator === "and" ? ONE : ZERO);
}

/** 1 if the comparison can hold, joined with 0 if it can fail. */
function compare(
  operator: Comparison,
  left: Interval.Interval,
  right: Interval.Interval,
): Interval.Interval {
  const canBe = (one: Comparison): boolean =>
    !Interval.isEmpty(Interval.constrain(one, left, right));
  return Interval.between(canBe(NEGATED[operator]) ? 0n : 1n, canBe(operator) ? 1n : 0n);
}

function builtinResult(name: string): Interval.Interval {
  if (name === "array_length") return Interval.between(0n, Infinity);
  return name === "can_convert_to_int" ? Interval.between(0n, 1n) : Interval.ALL;
}
