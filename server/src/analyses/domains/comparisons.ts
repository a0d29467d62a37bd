import type { BinaryOperator, Comparison } from "../../ir/instructions";

/** `a NEGATED[op] b` holds exactly when `a op b` does not. */
export const NEGATED: Readonly<Record<Comparison, Comparison>> = {
  "==": "!=",
  "!=": "==",
  "<": ">=",
  "<=": ">",
  ">": "<=",
  ">=": "<",
};

/** `b MIRRORED[op] a` holds exactly when `a op b` does. */
export const MIRRORED: Readonly<Record<Comparison, Comparison>> = {
  "==": "==",
  "!=": "!=",
  "<": ">",
  "<=": ">=",
  ">": "<",
  ">=": "<=",
};

const COMPARISONS: ReadonlySet<string> = new Set(Object.keys(NEGATED));

export function isComparison(operator: BinaryOperator): operator is Comparison {
  return COMPARISONS.has(operator);
}
