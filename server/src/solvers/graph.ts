// Orders on directed graphs. All are iterative: a call chain can be deeper than the JavaScript stack.

import { withItem } from "./collections";

/** The nodes are 0, 1, 2, … */
export interface Graph {
  readonly successors: readonly (readonly number[])[];
  readonly predecessors: readonly (readonly number[])[];
}

export const NO_NODES: readonly number[] = [];

export function reversed(graph: Graph): Graph {
  return { successors: graph.predecessors, predecessors: graph.successors };
}

/** Each list is in ascending order. */
export function predecessorsOf(successors: Graph["successors"]): Graph["predecessors"] {
  const predecessors = successors.map(() => NO_NODES);
  for (let node = 0; node < successors.length; node++) {
    for (const next of successors[node]) predecessors[next] = withItem(predecessors[next], node);
  }
  return predecessors;
}

/**
 * The nodes that the roots reach, each before its successors except along back edges. Of two
 * successors the first comes first, which puts a loop's body before its exit.
 */
export function reversePostorder(graph: Graph, roots: readonly number[]): number[] {
  const postorder: number[] = [];
  const unexplored = graph.successors.map(() => -1);
  const path: number[] = [];
  const enter = (node: number): void => {
    if (unexplored[node] >= 0) return;
    unexplored[node] = graph.successors[node].length;
    path.push(node);
  };
  for (const root of roots) {
    enter(root);
    while (path.length > 0) {
      const node = path[path.length - 1];
      if (unexplored[node] > 0) {
        enter(graph.successors[node][--unexplored[node]]);
      } else {
        postorder.push(node);
        path.pop();
      }
    }
  }
  return postorder.reverse();
}

/** Tarjan's strongly connected components of what the roots reach, each after those it leads to. */
export function stronglyConnectedComponents<Node>(
  roots: Iterable<Node>,
  successorsOf: (node: Node) => readonly Node[],
): Node[][] {
  interface Visit {
    readonly index: number;
    readonly successors: readonly Node[];
    next: number;
    lowlink: number;
  }
  const components: Node[][] = [];
  /** A node's place on the stack, or `Infinity` once its component is complete. */
  const indices = new Map<Node, number>();
  const stack: Node[] = [];
  const path: Visit[] = [];
  const enter = (node: Node): void => {
    const index = stack.push(node) - 1;
    indices.set(node, index);
    path.push({ index, successors: successorsOf(node), next: 0, lowlink: index });
  };

  for (const root of roots) {
    if (!indices.has(root)) enter(root);
    while (path.length > 0) {
      const visit = path[path.length - 1];
      if (visit.next < visit.successors.length) {
        const successor = visit.successors[visit.next++];
        const index = indices.get(successor);
        if (index === undefined) enter(successor);
        else visit.lowlink = Math.min(visit.lowlink, index);
        continue;
      }
      path.pop();
      if (visit.lowlink === visit.index) {
        const component = stack.splice(visit.index);
        for (const member of component) indices.set(member, Infinity);
        components.push(component);
      } else {
        const parent = path[path.length - 1];
        parent.lowlink = Math.min(parent.lowlink, visit.lowlink);
      }
    }
  }
  return components;
}
