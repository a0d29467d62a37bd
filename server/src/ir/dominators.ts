// Dominators by the iterative algorithm of Cooper, Harvey and Kennedy.

import { withItem } from "../solvers/collections";
import { NO_NODES, reversePostorder, type Graph } from "../solvers/graph";
import { only } from "./singletons";

const NONE = -1;

export interface DominatorTree {
  /** The immediate dominator. The root is its own, and an unreachable node has -1. */
  readonly parent: readonly number[];
  readonly children: readonly (readonly number[])[];
}

export function dominatorTree(graph: Graph, root: number): DominatorTree {
  const order = reversePostorder(graph, [root]);
  const rank = graph.successors.map(() => NONE);
  order.forEach((node, index) => (rank[node] = index));
  const parent = graph.successors.map(() => NONE);
  parent[root] = root;

  const commonAncestor = (left: number, right: number): number => {
    while (left !== right) {
      if (rank[left] > rank[right]) left = parent[left];
      else right = parent[right];
    }
    return left;
  };

  const others = order.slice(1);
  for (let changed = true; changed;) {
    changed = false;
    for (const node of others) {
      let dominator = NONE;
      for (const previous of graph.predecessors[node]) {
        if (parent[previous] === NONE) continue;
        dominator = dominator === NONE ? previous : commonAncestor(dominator, previous);
      }
      changed ||= dominator !== parent[node];
      parent[node] = dominator;
    }
  }

  const children = graph.successors.map(() => NO_NODES);
  for (const node of others) {
    const siblings = children[parent[node]];
    children[parent[node]] = siblings.length === 0 ? only(node) : withItem(siblings, node);
  }
  return { parent, children };
}

/** For each node, the joins where its dominance ends. */
export function dominanceFrontiers(graph: Graph, { parent }: DominatorTree): (readonly number[])[] {
  const frontiers = graph.successors.map(() => NO_NODES);
  graph.predecessors.forEach((predecessors, join) => {
    if (predecessors.length < 2) return;
    for (let runner of predecessors) {
      if (parent[runner] === NONE) continue;
      while (runner !== parent[join] && frontiers[runner].at(-1) !== join) {
        frontiers[runner] =
          frontiers[runner].length === 0 ? only(join) : withItem(frontiers[runner], join);
        runner = parent[runner];
      }
    }
  });
  return frontiers;
}
