// Basic blocks: runs of instructions that control enters only at the first and leaves only at the last.

import type { Graph } from "../solvers/graph";
import type { Cfg } from "./cfg";
import type { Instruction, NodeId } from "./instructions";
import { sharing } from "./singletons";

export interface Block {
  readonly first: NodeId;
  readonly last: NodeId;
}

/** Its nodes are blocks, and its edges are in the order of the instruction graph's. Block 0 is the entry. */
export interface BlockGraph extends Graph {
  readonly blocks: readonly Block[];
  /** By instruction. */
  readonly blockOf: readonly number[];
}

/** A call ends its block too, since it can come back in several ways, or not at all. */
export function blocksOf(instructions: readonly Instruction[], cfg: Cfg): BlockGraph {
  const continuesBlock = (node: NodeId): boolean => {
    const previous = cfg.predecessors[node];
    if (previous.length !== 1 || previous[0] !== node - 1 || node === cfg.exit) return false;
    return cfg.successors[node - 1].length === 1 && instructions[node - 1].kind !== "call";
  };

  const blocks: { first: NodeId; last: NodeId }[] = [];
  const blockOf = instructions.map((_, node) => {
    if (continuesBlock(node)) blocks[blocks.length - 1].last = node;
    else blocks.push({ first: node, last: node });
    return blocks.length - 1;
  });
  const toBlocks = (nodes: readonly NodeId[]): readonly number[] =>
    sharing(nodes.map((node) => blockOf[node]));
  return {
    // An array that has grown keeps room to spare, and a copy has none.
    blocks: blocks.slice(),
    blockOf,
    successors: blocks.map(({ last }) => toBlocks(cfg.successors[last])),
    predecessors: blocks.map(({ first }) => toBlocks(cfg.predecessors[first])),
  };
}
