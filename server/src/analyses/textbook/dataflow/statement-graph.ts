// The control flow graph as textbooks draw it: a node for each statement and condition of the
// source. Each node holds the instructions that it was lowered to.

import { successorsOf } from "../../../ir/cfg";
import type { NodeId } from "../../../ir/instructions";
import type { LoweredProcedure } from "../../../languages/compilation";
import type { Graph } from "../../../solvers/graph";

/** The nodes are in source order, from `entry` to `exit`. */
export interface StatementGraph extends Graph {
  readonly nodes: readonly StatementNode[];
  readonly entry: number;
  readonly exit: number;
}

export interface StatementNode {
  readonly kind: "entry" | "exit" | "statement" | "condition";
  /** An index into the source map's statements. A `for` has two nodes: its start and its test. */
  readonly statement: number | undefined;
  readonly instructions: readonly NodeId[];
  /** For a condition, the true edge comes first. Both may lead to the same node. */
  readonly edges: readonly StatementEdge[];
}

export interface StatementEdge {
  readonly to: number;
  /** What the condition must be for this edge to be taken. */
  readonly when: boolean | undefined;
  /** What runs on the way and belongs to no statement, such as the step of a `for` loop. */
  readonly instructions: readonly NodeId[];
}

export function statementGraphOf(lowered: LoweredProcedure): StatementGraph {
  const { instructions } = lowered.procedure;
  const runs = runsOf(lowered);
  const nodeStartingAt = new Map(runs.map((run, node) => [run[0], node]));
  const next = (from: NodeId): NodeId[] =>
    successorsOf(instructions[from], from, instructions.length - 1);

  const edgeFrom = (start: NodeId, when: boolean | undefined): StatementEdge => {
    const passed: NodeId[] = [];
    let current = start;
    for (; !nodeStartingAt.has(current); current = next(current)[0]) {
      if (!["skip", "jump"].includes(instructions[current].kind)) passed.push(current);
    }
    return { to: nodeStartingAt.get(current)!, when, instructions: passed };
  };

  const nodes = runs.map((run, node): StatementNode => {
    const last = run[run.length - 1];
    const branches = instructions[last].kind === "branch";
    const terminal = node === 0 ? "entry" : node === runs.length - 1 ? "exit" : undefined;
    return {
      kind: terminal ?? (branches ? "condition" : "statement"),
      statement: lowered.sourceMap.instructions[last].statement,
      instructions: run,
      edges: next(last).map((start, index) => edgeFrom(start, branches ? index === 0 : undefined)),
    };
  });

  const successors = nodes.map(({ edges }) => [...new Set(edges.map(({ to }) => to))]);
  const predecessors = nodes.map((): number[] => []);
  successors.forEach((targets, node) => targets.forEach((to) => predecessors[to].push(node)));
  return { nodes, successors, predecessors, entry: 0, exit: nodes.length - 1 };
}

/** Cuts the instructions into runs of one statement each. What precedes them all is the entry's. */
function runsOf({ procedure, sourceMap }: LoweredProcedure): NodeId[][] {
  const runs: NodeId[][] = [[0]];
  const exit = procedure.instructions.length - 1;
  for (let node = 1; node < exit; node++) {
    const { statement } = sourceMap.instructions[node];
    const run = runs[runs.length - 1];
    const isLabel = procedure.instructions[node].kind === "skip" && statement === undefined;
    const continues =
      run.at(-1) === node - 1 &&
      procedure.instructions[node - 1].kind !== "branch" &&
      sourceMap.instructions[node - 1].statement === statement;
    if (continues && !isLabel) run.push(node);
    else if (statement !== undefined) runs.push([node]);
  }
  return [...runs, [exit]];
}
