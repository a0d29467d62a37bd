// What an analysis must say in order to give each variable an abstract value. Assignments, pointers,
// calls and loops are then taken care of by `domain-analysis.ts`.

import type { Comparison, Instruction, Operand } from "../../../../ir/instructions";
import type { Lattice } from "../../../../solvers/lattice";
import type { Facts } from "../../../results/results";

export type Literal = Exclude<Operand, { kind: "variable" | "unknown" }>;

export interface ValueDomain<Value> {
  readonly lattice: Lattice<Value>;
  /** For what comes from outside the program, such as the arguments of `main`. */
  readonly unknown: Value;
  /** For a variable that is declared but not yet assigned. */
  readonly uninitialized: Value;
  literal(literal: Literal): Value;
  /** The result of an instruction other than a copy, load or call. It must be monotone. */
  compute(instruction: Instruction, operands: readonly Value[]): Value;
  /** The part of `left` for which `left operator right` can hold. Without it, conditions teach nothing. */
  assume?(operator: Comparison, left: Value, right: Value): Value;
  /** For a lattice of infinite height. `thresholds` ascend. */
  widen?(previous: Value, next: Value, thresholds: readonly bigint[]): Value;
  show(variables: ReadonlyMap<string, Value>): Facts;
  /** What to tell the user about a call of a built-in with these arguments. */
  remark?(instruction: Instruction, operands: readonly Value[]): string | undefined;
}
