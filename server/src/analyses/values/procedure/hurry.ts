// The budget of one procedure. Each round of a loop solves the loops inside it again, so the work can
// grow fast with their depth. If it takes too long, the procedure is solved again without relations or
// partitions, and with the deepest loops' integers starting as "any", which makes them stable at once.

import { Relations } from "../../domains/relational/relations";
import { blurredValue } from "../calls/inputs";
import type { Plan } from "../plan/plan";
import { State } from "../state/state";

export const MAX_LOOP_DEPTH = 8;

const VISITS_PER_BLOCK = 60;
const VISITS_PER_BLOCK_IF_DEEP = 5;

/** How many visits the first attempt may take. */
export function patienceFor({ graph, loops }: Plan): number {
  const isDeep = graph.blocks.some(({ first }) => (loops[first]?.depth ?? 0) > MAX_LOOP_DEPTH);
  return (isDeep ? VISITS_PER_BLOCK_IF_DEEP : VISITS_PER_BLOCK) * graph.blocks.length;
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
