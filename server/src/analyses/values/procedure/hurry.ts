// The budget of one procedure. Each round of a loop solves the loops inside it again, so the work can
// grow fast with their depth. If it takes too long, the procedure is solved again without relations or
// partitions, and with the deepest loops' integers starting as "any", which makes them stable at once.

import { Relations } from "../../domains/relational/relations";
import { blurredValue } from "../calls/inputs";
import type { Plan } from "../plan/plan";
import { State } from "../state/state";

export const MAX_LOOP_DEPTH = 8;

const PER_INSTRUCTION = 50;
const PER_INSTRUCTION_IF_DEEP = 8;
const MINIMUM = 14_000;

/** What the first attempt may cost. Without loops it is the only one, as a second would gain little. */
export function patienceFor({ graph, loops, order }: Plan): number {
  if (order.heads.size === 0) return Infinity;
  const isDeep = graph.blocks.some(({ first }) => (loops[first]?.depth ?? 0) > MAX_LOOP_DEPTH);
  const size = loops.length;
  return isDeep ? PER_INSTRUCTION_IF_DEEP * size : Math.max(MINIMUM, PER_INSTRUCTION * size);
}

/** The state at the start of a block, without what a loop's rounds would wear away bit by bit. */
export function hurried({ graph, loops, ssa }: Plan, block: number, state: State): State {
  const { definitions, values, memory } = state;
  const { first } = graph.blocks[block];
  const loop = loops[first];
  if (loop?.first !== first || loop.depth <= MAX_LOOP_DEPTH)
    return new State(definitions, values, memory, Relations.TOP, state.equalities);
  for (const { target } of ssa.phis[first]) {
    const value = values.get(target);
    if (value) values.set(target, blurredValue(value, "nothing"));
  }
  return new State(definitions, values, memory);
}
