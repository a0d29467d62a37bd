// Where each SSA name comes from. In SSA form a definition stays true wherever the name is used,
// which is how a test of `flag` can speak about the comparison that `flag` was computed from.

import type { Binary, Instruction, Not, Operand, VariableId } from "../../../ir/instructions";
import type { DeclaredType, Procedure } from "../../../ir/program";
import type { Ssa } from "../../../ir/ssa";
import { isComparison } from "../../domains/comparisons";

/** How many definitions deep a condition is followed. */
export const CONDITION_DEPTH = 8;

/** Arithmetic that is repeated within this many instructions keeps its first name. */
const REPEAT_DISTANCE = 64;
const MAX_JOINED = 32;

export class Definitions {
  private readonly originals: VariableId[] = [];

  constructor(
    readonly procedure: Procedure,
    readonly ssa: Ssa,
  ) {
    // A name is numbered after the names that its instruction reads.
    const computed = new Map<string, VariableId>();
    for (const name of ssa.names.keys()) this.originals.push(this.findOriginal(name, computed));
  }

  /** The name that this one copies or computes again, or itself. States hold values for such originals only. */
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

  /** The assignments whose values φ-functions bring together in an operand; the nearest few. */
  assignmentsJoinedIn(operand: Operand): Instruction[] {
    const joined = [...this.namesJoinedIn(operand)];
    return joined.length > 1 ? joined.flatMap((name) => this.instructionOf(name) ?? []) : [];
  }

  /** Those that are compared with null, themselves or as the start of a cursor. */
  nullTestedParameters(): Operand[] {
    const tested = new Set<VariableId>();
    for (const step of this.ssa.instructions) {
      if (step.kind !== "binary" || (step.left.kind !== "null" && step.right.kind !== "null"))
        continue;
      for (const name of this.namesJoinedIn(step.left.kind === "null" ? step.right : step.left))
        tested.add(this.original(name));
    }
    return this.procedure.parameters
      .filter((name) => tested.has(name))
      .map((variable) => ({ kind: "variable", variable }));
  }

  /** The instruction behind an operand, if it yields 0 or 1 by a comparison or a logical operator. */
  conditionOf(operand: Operand): Binary | Not | undefined {
    const step = this.instructionOf(this.nameOf(operand));
    if (step?.kind === "not") return step;
    if (step?.kind !== "binary") return undefined;
    return isArithmetic(step) ? undefined : step;
  }

  declaredTypeOf(operand: Operand): DeclaredType | undefined {
    if (operand.kind !== "variable") return undefined;
    return this.procedure.variables[this.ssa.names[operand.variable].variable].type;
  }

  /** Whether it is a variable of the source, and no temporary. */
  isNamed(operand: Operand): boolean {
    if (operand.kind !== "variable") return false;
    return this.procedure.variables[this.ssa.names[operand.variable].variable].name !== "";
  }

  private namesJoinedIn(operand: Operand): Set<VariableId> {
    const { names, phis } = this.ssa;
    const start = this.nameOf(operand);
    const joined = new Set(start === undefined ? [] : [start]);
    for (const name of joined) {
      if (joined.size > MAX_JOINED) break;
      const phi = phis[names[name].node].find(({ target }) => target === name);
      for (const source of phi?.sources ?? []) joined.add(source);
    }
    return joined;
  }

  /** Value numbering, so that a test of `a[i + 1]` or `x - y` holds for its next mention too. */
  private findOriginal(name: VariableId, computed: Map<string, VariableId>): VariableId {
    const step = this.instructionOf(name);
    if (step?.kind === "copy") return this.nameOf(step.source) ?? name;
    if (step?.kind !== "binary" || !isArithmetic(step)) return name;
    if (step.left.kind === "unknown" || step.right.kind === "unknown") return name;

    const key = `${this.spell(step.left)} ${step.operator} ${this.spell(step.right)}`;
    const earlier = computed.get(key);
    if (earlier !== undefined && this.closelyDominates(earlier, name)) return earlier;
    computed.set(key, name);
    return name;
  }

  private spell(operand: Operand): string {
    if (operand.kind === "variable") return `n${this.nameOf(operand)}`;
    return operand.kind === "integer" ? `${operand.value}` : operand.kind;
  }

  private closelyDominates(earlier: VariableId, later: VariableId): boolean {
    const { names, dominators } = this.ssa;
    let node = names[later].node;
    for (let distance = 0; distance < REPEAT_DISTANCE && node > 0; distance++) {
      node = dominators.parent[node];
      if (node === names[earlier].node) return true;
    }
    return false;
  }
}

/**
 * A name of the analysis's own that goes with one of the program's: what a division leaves over, or
 * what an index will be in a loop's next round.
 */
export function ghostOf(name: VariableId): VariableId {
  return -1 - name;
}

/** A name that no procedure has, for a value that needs a slot for a moment. */
export function scratchName(index: number): VariableId {
  return 2 ** 29 + index;
}

export function isArithmetic({ operator }: Binary): boolean {
  return !isComparison(operator) && operator !== "and" && operator !== "or";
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
