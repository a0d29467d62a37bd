// Loop inversion: `while c { body }` is solved as `if c { do { body } while c }`.
//
// So the widening sits at the start of the body, and a loop is left from states that were not
// widened: one in which it never ran, and one in which it ran at least once. That peels the first
// round, and saves most of the narrowing.

import type { BlockGraph } from "../../../ir/blocks";
import { predecessorsOf, type Graph } from "../../../solvers/graph";
import type { Loop } from "./loops";

/** Its first nodes are the blocks themselves. The rest are copies of the loops' conditions. */
export interface InvertedGraph extends Graph {
  /** By node: the block that it runs. */
  readonly blockOf: readonly number[];
  /** All nodes, by their blocks. */
  readonly inTextOrder: readonly number[];
  /** By the node that starts a loop's body. */
  readonly bodies: ReadonlyMap<number, Loop>;
}

export function inverted(graph: BlockGraph, loops: readonly (Loop | undefined)[]): InvertedGraph {
  const blockOf = [...graph.blocks.keys()];
  const bodies = new Map<number, Loop>();
  const successors = [...graph.successors];
  graph.blocks.forEach(({ first }, head) => {
    const loop = loops[first];
    if (loop?.first !== first || !hasPlainCondition(loop, loops)) return;
    const test = graph.blockOf[loop.test];
    const offset = blockOf.length - head;
    for (let block = head; block <= test; block++) {
      blockOf.push(block);
      successors.push(graph.successors[block].map((next) => (next <= test ? next + offset : next)));
    }
    successors[graph.blockOf[loop.last]] = [head + offset];
    bodies.set(test + 1, loop);
  });
  const predecessors = bodies.size === 0 ? graph.predecessors : predecessorsOf(successors);
  const inTextOrder = [...blockOf.keys()].sort((left, right) => blockOf[left] - blockOf[right]);
  return { successors, predecessors, blockOf, inTextOrder, bodies };
}

/** Broken code may have none, or one with a loop of its own. */
function hasPlainCondition(loop: Loop, loops: readonly (Loop | undefined)[]): boolean {
  return loop.test > loop.first && loops.slice(loop.first, loop.test).every((one) => one === loop);
}
