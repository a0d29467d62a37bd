// Small values that depend on one number alone, shared by all procedures. Most nodes have one
// successor, one predecessor and one child, so a large program would have a million copies of these.

import type { Operand, VariableId } from "./instructions";

const lists: (readonly number[])[] = [];
const reads: Operand[] = [];

/** `[node]` */
export function only(node: number): readonly number[] {
  while (lists.length <= node) lists.push([lists.length]);
  return lists[node];
}

/** An equal list, and a shared one if there is one. */
export function sharing(nodes: readonly number[]): readonly number[] {
  return nodes.length === 1 ? only(nodes[0]) : nodes;
}

export function readOf(variable: VariableId): Operand {
  while (reads.length <= variable) reads.push({ kind: "variable", variable: reads.length });
  return reads[variable];
}
