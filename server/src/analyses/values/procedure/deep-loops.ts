// Each round of a loop solves the loops inside it again, so the work can grow with the square of their
// depth. If a very deep nest takes too long, it is solved again with the inner loops' integers
// starting as "any", which makes those loops stable at once.

import type { Instruction, NodeId } from "../../../ir/instructions";
import type { Phi } from "../../../ir/ssa";
import { blurredValue } from "../calls/inputs";
import { State } from "../state/state";

export const VISITS_PER_BLOCK = 20;
export const MAX_LOOP_DEPTH = 8;

/** The instructions inside loops that are nested deeper than that. */
export function inDeepLoops(instructions: readonly Instruction[]): Set<NodeId> {
  const deep = new Set<NodeId>();
  // Going backwards, a loop opens at its jump back and closes at its head.
  const heads: NodeId[] = [];
  for (let node = instructions.length - 1; node >= 0; node--) {
    const step = instructions[node];
    if (step.kind === "jump" && step.to < node) heads.push(step.to);
    if (heads.length > MAX_LOOP_DEPTH) deep.add(node);
    if (heads.at(-1) === node) heads.pop();
  }
  return deep;
}

/** The state at a deep loop's head, without what its rounds would wear away bit by bit. */
export function settled({ definitions, values, memory }: State, phis: readonly Phi[]): State {
  for (const { target } of phis) {
    const value = values.get(target);
    if (value) values.set(target, blurredValue(value, "nothing"));
  }
  return new State(definitions, values, memory);
}
