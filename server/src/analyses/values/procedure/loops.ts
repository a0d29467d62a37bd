// Widening at a loop head.

import { widenPartitions, type Partitions } from "../state/partitions";
import type { Plan } from "../plan/plan";
import type { State } from "../state/state";
import { finiteBounds, thresholdsAround } from "../plan/thresholds";
import { widening } from "../state/value-lattice";

/** A loop with many limits would try them one by one, so after this many rounds it stops trying. */
const THRESHOLD_ROUNDS = 12;

const toInfinity = widening([]);

export function widenAtHead(
  plan: Plan,
  previous: Partitions,
  next: Partitions,
  head: number,
  round: number,
): Partitions {
  return widenPartitions(previous, next, (old, state) => {
    const toThresholds =
      round < THRESHOLD_ROUNDS ? widening(thresholdsIn(plan, head, state)) : toInfinity;
    return old.widen(
      state,
      (name) => (plan.limits.isCompared(name) ? toThresholds : toInfinity),
      toThresholds,
    );
  });
}

/** The bounds of what the loop compares with and does not itself change. */
function thresholdsIn(plan: Plan, head: number, state: State): bigint[] {
  const invariant = plan.limits.inLoop(head).filter((operand) => {
    const name = plan.definitions.nameOf(operand);
    return name === undefined || plan.carried[head].has(name);
  });
  return thresholdsAround(
    invariant.flatMap((operand) => finiteBounds(state.valueOf(operand).integer)),
  );
}
