// Where each SSA name comes from. In SSA form a definition stays true wherever the name is used,
// which is how a test of `flag` can speak about the comparison that `flag` was computed from.

import type { Binary, Instruction, Not, Operand, VariableId } from "../../ir/instructions";
import type { DeclaredType, Procedure } from "../../ir/program";
import type { Ssa } from "../../ir/ssa";
import { cached } from "../../solvers/collections";
import { isComparison } from "../domains/comparisons";
import { exactly } from "../domains/integer";
import { ofInteger, type Value } from "./value";

/** How many definitions deep a condition is followed. */
export const CONDITION_DEPTH = 8;

export class Definitions {
  private readonly originals: VariableId[] = [];
  private readonly literals = new Map<bigint, Value>();
  private readonly lengths = new Set<VariableId>();

  constructor(
    private readonly procedure: Procedure,
    readonly ssa: Ssa,
  ) {
    // A name is numbered after the names that its instruction reads.
    ssa.names.forEach((_, name) => {
      const copy = this.instructionOf(name);
      const source = copy?.kind === "copy" ? this.nameOf(copy.source) : undefined;
      this.originals.push(source ?? name);
    });
    for (const step of ssa.instructions) {
      const length = step.kind === "new-array" ? this.nameOf(step.length) : undefined;
      if (length !== undefined) this.lengths.add(length);
      if (measuredArray(step) && "target" in step) this.lengths.add(step.target);
    }
  }

  /** The name that this one is a copy of, or itself. States hold values for such originals only. */
  original(name: VariableId): VariableId {
    return this.originals[name];
  }

  /** The original that an operand reads, unless it is a constant. */
  nameOf(operand: Operand): VariableId | undefined {
    return operand.kind === "variable" ? this.originals[operand.variable] : undefined;
  }

  instructionOf(name: VariableId | undefined): Instruction | undefined {
    if (name === undefined) return undefined;
    const { definedBy, node } = this.ssa.names[name];
    return definedBy === "instruction" ? this.ssa.instructions[node] : undefined;
  }

  /** The instruction behind an operand, if it yields 0 or 1 by a comparison or a logical operator. */
  conditionOf(operand: Operand): Binary | Not | undefined {
    const step = this.instructionOf(this.nameOf(operand));
    if (step?.kind === "not") return step;
    if (step?.kind !== "binary") return undefined;
    const { operator } = step;
    return isComparison(operator) || operator === "and" || operator === "or" ? step : undefined;
  }

  /** One object for each of the procedure's integer literals, since states ask for them all the time. */
  literal(value: bigint): Value {
    return cached(this.literals, value, () => ofInteger(exactly(value)));
  }

  declaredTypeOf(operand: Operand): DeclaredType | undefined {
    if (operand.kind !== "variable") return undefined;
    return this.procedure.variables[this.ssa.names[operand.variable].variable].type;
  }

  /** Whether the name is some array's length, and so worth relating other integers to. */
  isLength(name: VariableId): boolean {
    return this.lengths.has(name);
  }
}

/** The array whose length an instruction takes, if it does. */
export function measuredArray(step: Instruction): Operand | undefined {
  if (step.kind === "loop-length") return step.array;
  return step.kind === "builtin" && step.name === "array_length" ? step.arguments[0] : undefined;
}

/** What an instruction decides on, if it does. A caller may go on to test what is returned. */
export function testedBy(step: Instruction): Operand | undefined {
  if (step.kind === "branch" || step.kind === "assert") return step.condition;
  return step.kind === "return" ? step.value : undefined;
}
