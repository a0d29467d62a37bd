// The operators on concrete values. Integers are exact, and a result outside 64 bits is a failure.

import { MAX_INTEGER, MIN_INTEGER } from "../ir/builtins";
import type { BinaryOperator } from "../ir/instructions";
import { Fault, operandAs } from "./failure";
import { equal, type Value } from "./values";

export function applyOperator(operator: BinaryOperator, operands: readonly Value[]): bigint {
  if (operator === "==") return truth(equal(operands[0], operands[1]));
  if (operator === "!=") return truth(!equal(operands[0], operands[1]));
  const left = integerOperand(operator, operands, 0);
  const right = integerOperand(operator, operands, 1);
  const result = onIntegers(operator, left, right);
  if (fits(result)) return result;
  throw new Fault("overflow", `overflow: ${left} ${operator} ${right} does not fit in 64 bits`);
}

export function truth(holds: boolean): bigint {
  return holds ? 1n : 0n;
}

/** An optional sign and decimal digits, within 64 bits. */
export function parseInteger(text: string): bigint | undefined {
  if (!/^[+-]?\d+$/.test(text)) return undefined;
  const value = BigInt(text);
  return fits(value) ? value : undefined;
}

function fits(value: bigint): boolean {
  return MIN_INTEGER <= value && value <= MAX_INTEGER;
}

function integerOperand(operator: string, operands: readonly Value[], index: number): bigint {
  const value = operands[index];
  if (typeof value === "bigint") return value;
  const side = index === 0 ? "left" : "right";
  return operandAs("integer", operands, index, `the ${side} operand of \`${operator}\``);
}

/** BigInt's `/` rounds toward zero and its `%` takes the dividend's sign, as both languages ask. */
function onIntegers(
  operator: Exclude<BinaryOperator, "==" | "!=">,
  left: bigint,
  right: bigint,
): bigint {
  switch (operator) {
    case "+":
      return left + right;
    case "-":
      return left - right;
    case "*":
      return left * right;
    case "/":
      if (right === 0n) throw new Fault("division", "division by zero", 1);
      return left / right;
    case "%":
      if (right > 0n) return left % right;
      throw new Fault("division", `the divisor of \`%\` must be positive, but it is ${right}`, 1);
    case "<":
      return truth(left < right);
    case "<=":
      return truth(left <= right);
    case ">":
      return truth(left > right);
    case ">=":
      return truth(left >= right);
    case "and":
      return truth(left !== 0n && right !== 0n);
    case "or":
      return truth(left !== 0n || right !== 0n);
  }
}
