import { predecessorsOf, type Graph } from "../solvers/graph";
import type { Instruction, NodeId } from "./instructions";
import { sharing } from "./singletons";

/** One node per instruction. Lowering only makes structured code, so it is reducible. */
export interface Cfg extends Graph {
  readonly entry: NodeId;
  readonly exit: NodeId;
}

export function buildCfg(instructions: readonly Instruction[]): Cfg {
  const exit = instructions.length - 1;
  const successors = instructions.map((step, node) => sharing(successorsOf(step, node, exit)));
  return { entry: 0, exit, successors, predecessors: predecessorsOf(successors).map(sharing) };
}

/** For a branch, the true successor comes first. */
export function successorsOf(instruction: Instruction, node: NodeId, exit: NodeId): NodeId[] {
  switch (instruction.kind) {
    case "branch":
      return [instruction.whenTrue, instruction.whenFalse];
    case "jump":
      return [instruction.to];
    case "return":
      return [exit];
    case "abort":
    case "exit":
      return [];
    default:
      return [node + 1];
  }
}
