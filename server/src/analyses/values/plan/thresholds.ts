// Where widening stops on its way to infinity: at what the program compares its integers with.

import type { BlockGraph } from "../../../ir/blocks";
import type { Operand, VariableId } from "../../../ir/instructions";
import type { LoopOrder } from "../../../solvers/fixpoint";
import type { Integer } from "../../domains/integer";
import { isComparison } from "../../domains/comparisons";
import type { Definitions } from "./definitions";

/** The operands of a procedure's comparisons. */
export class Limits {
  /** The thresholds of its integer literals, for widening round a recursion. */
  readonly literals: readonly bigint[];
  private readonly byLoop = new Map<number, Operand[]>();
  private readonly compared = new Set<VariableId>();

  constructor(
    private readonly definitions: Definitions,
    graph: BlockGraph,
    order: LoopOrder,
  ) {
    const { instructions, names } = definitions.ssa;
    const literals: bigint[] = [];
    for (const component of order.components) {
      const operands: Operand[] = [];
      for (const block of component) {
        const { first, last } = graph.blocks[block];
        for (const step of instructions.slice(first, last + 1)) {
          if (step.kind === "binary" && isComparison(step.operator))
            operands.push(step.left, step.right);
        }
        if (order.heads.has(block)) this.byLoop.set(block, operands);
      }
      for (const operand of operands) {
        if (operand.kind === "integer") literals.push(operand.value);
        if (operand.kind === "variable") this.compared.add(names[operand.variable].variable);
      }
    }
    this.literals = thresholdsAround(literals);
  }

  /** What is compared anywhere in the outermost loop around a loop head. */
  inLoop(head: number): readonly Operand[] {
    return this.byLoop.get(head) ?? [];
  }

  /** A variable that is never compared would only pass the thresholds one by one. */
  isCompared(name: VariableId): boolean {
    return this.compared.has(this.definitions.ssa.names[name].variable);
  }
}

/** Each limit with its neighbours, since `<` and `<=` stop a counter one apart. In ascending order. */
export function thresholdsAround(limits: readonly bigint[]): bigint[] {
  const thresholds = new Set(limits.flatMap((limit) => [limit - 1n, limit, limit + 1n]));
  return [...thresholds].sort((left, right) => (left < right ? -1 : 1));
}

export function finiteBounds({ low, high }: Integer): bigint[] {
  return [low, high].filter((bound) => typeof bound === "bigint");
}
