// Where widening stops on its way to infinity: at what the program compares its integers with.

import type { Comparison, Instruction, Operand, VariableId } from "../../../ir/instructions";
import { append, cached } from "../../../solvers/collections";
import { MIRRORED, isComparison } from "../../domains/comparisons";
import type { Integer } from "../../domains/integer";
import { isArithmetic, type Definitions } from "./definitions";
import type { Loop } from "./loops";

/** Stands for all that is loaded from memory. */
export const IN_MEMORY = "memory";

/** A variable of the source, or `IN_MEMORY`. */
export type Counter = VariableId | typeof IN_MEMORY;

const MAX_SOURCES = 8;

/** What a counter is compared with. */
export interface Limit {
  readonly operand: Operand;
  /** As in `counter operator operand`; `==` if the counter is only a part of what is compared. */
  readonly operator: Comparison;
}

/** What a procedure's comparisons compare each counter with. One with no limits goes straight to infinity. */
export class Limits {
  private thresholds: readonly bigint[] | undefined = undefined;
  /** By original: the variables that hold it, since `x := next` passes the limits of `next` on. */
  private readonly holders = new Map<VariableId, VariableId[]>();
  private readonly counters = new Set<Counter>();
  private readonly byLoop = new Map<Loop, Map<Counter, Limit[]>>();

  constructor(
    private readonly definitions: Definitions,
    loops: readonly (Loop | undefined)[],
  ) {
    // Only widening at a loop's head asks about counters.
    if (loops.every((loop) => loop === undefined)) return;
    definitions.ssa.names.forEach(({ variable }, name) => {
      if (
        definitions.isNamed({ kind: "variable", variable: name }) ||
        definitions.ssa.names[name].definedBy === "phi"
      )
        append(this.holders, definitions.original(name), variable);
    });
    definitions.ssa.instructions.forEach((step, node) => {
      for (const operand of boundedBy(step))
        for (const counter of this.countersIn(operand)) this.counters.add(counter);
      if (step.kind !== "binary" || !isComparison(step.operator)) return;
      const outermost = loops[node]?.outermost;
      if (!outermost) return;
      this.addLimit(outermost, step.left, step.operator, step.right);
      this.addLimit(outermost, step.right, MIRRORED[step.operator], step.left);
    });
  }

  /** The thresholds of its integer literals, for widening round a recursion. */
  get literals(): readonly bigint[] {
    if (this.thresholds) return this.thresholds;
    const literals = [0n];
    for (const step of this.definitions.ssa.instructions) {
      if (step.kind !== "binary" || !isComparison(step.operator)) continue;
      for (const side of [step.left, step.right])
        if (side.kind === "integer") literals.push(side.value);
    }
    return (this.thresholds = thresholdsAround(literals));
  }

  /** Anywhere in the outermost loop around this one. */
  inLoop({ outermost }: Loop): ReadonlyMap<Counter, readonly Limit[]> {
    return this.byLoop.get(outermost) ?? new Map();
  }

  isCounter(variable: VariableId): boolean {
    return this.counters.has(variable);
  }

  private addLimit(loop: Loop, subject: Operand, operator: Comparison, operand: Operand): void {
    const { definitions } = this;
    const limits = cached(this.byLoop, loop, () => new Map<Counter, Limit[]>());
    const isComputed = definitions.instructionOf(definitions.nameOf(subject))?.kind === "binary";
    const limit: Limit = { operand, operator: isComputed ? "==" : operator };
    for (const counter of this.countersIn(subject)) append(limits, counter, limit);
  }

  private countersIn(operand: Operand): Set<Counter> {
    const { definitions } = this;
    const counters = new Set<Counter>();
    const pending = [operand];
    for (const next of pending) {
      if (next.kind !== "variable" || pending.length > MAX_SOURCES) continue;
      const step = definitions.instructionOf(definitions.nameOf(next));
      for (const variable of this.holders.get(definitions.original(next.variable)) ?? [])
        counters.add(variable);
      if (step?.kind === "load" || step?.kind === "select") counters.add(IN_MEMORY);
      if (step?.kind === "binary" && isArithmetic(step)) pending.push(step.left, step.right);
    }
    return counters;
  }
}

/** The operands whose upper bounds may matter to an instruction. */
export function boundedBy(step: Instruction): readonly Operand[] {
  if (step.kind === "binary") {
    const hasLiteral = step.left.kind !== "variable" || step.right.kind !== "variable";
    return isComparison(step.operator) && !hasLiteral ? [step.left, step.right] : [];
  }
  if (step.kind === "call") return step.arguments;
  if (step.kind === "return") return [step.value];
  return "place" in step && step.place.kind === "element" ? [step.place.index] : [];
}

/** Each limit with its neighbours, since `<` and `<=` stop a counter one apart. In ascending order. */
export function thresholdsAround(limits: readonly bigint[]): bigint[] {
  return ascending(limits.flatMap((limit) => [limit - 1n, limit, limit + 1n]));
}

export function ascending(thresholds: readonly bigint[]): bigint[] {
  return [...new Set(thresholds)].sort((left, right) => (left < right ? -1 : 1));
}

export function finiteBounds({ low, high }: Integer): bigint[] {
  return [low, high].filter((bound) => typeof bound === "bigint");
}
