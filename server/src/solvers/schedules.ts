// The two simple orders of visits that textbooks teach before the worklist. Both visit every node
// in every round, and stop after a round that leaves nothing to do.

import type { Schedule } from "./fixpoint";

/** Kleene iteration, x := F(x): each round computes every node from the round before. */
export const NAIVE: Schedule = {
  loopByLoop: false,
  *batches(nodes, firstPending) {
    while (firstPending() !== undefined) yield nodes;
  },
};

/** Each node sees what the nodes before it found in the same round. */
export const ROUND_ROBIN: Schedule = {
  loopByLoop: false,
  *batches(nodes, firstPending) {
    while (firstPending() !== undefined) {
      for (const node of nodes) yield [node];
    }
  },
};
