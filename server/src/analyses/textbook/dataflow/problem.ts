// The monotone framework over a statement graph: how a problem is stated, and how it is solved.

import { Fixpoint, WORKLIST, type Equations, type Schedule } from "../../../solvers/fixpoint";
import { reversed } from "../../../solvers/graph";
import type { Lattice } from "../../../solvers/lattice";
import { NAIVE, ROUND_ROBIN } from "../../../solvers/schedules";
import type { Options } from "../../options";
import type { Facts, Point, RecordedVisit, SolverRun } from "../../results/results";
import type { StatementEdge, StatementGraph, StatementNode } from "./statement-graph";

export interface DataflowProblem<State> extends Pick<Equations<State>, "widen" | "narrowings"> {
  readonly direction: "forward" | "backward";
  readonly lattice: Lattice<State>;
  /** What holds at the entry or, going backward, at the exit. */
  readonly boundary: State;
  acrossNode(node: StatementNode, state: State): State;
  alongEdge(from: StatementNode, edge: StatementEdge, state: State): State;
  show(state: State): Facts;
}

/** By node, in the order of execution. */
export interface NodeStates<State> {
  readonly before: readonly State[];
  readonly after: readonly State[];
}

export interface Solution<State> extends NodeStates<State> {
  readonly run: SolverRun;
}

const SCHEDULES: Record<Options["solver"], Schedule> = {
  naive: NAIVE,
  "round-robin": ROUND_ROBIN,
  worklist: WORKLIST,
};

const RECORDED_VISITS = 1000;

export function solveProblem<State>(
  graph: StatementGraph,
  problem: DataflowProblem<State>,
  solver: Options["solver"],
): Solution<State> {
  const { lattice, boundary, widen, narrowings, show } = problem;
  const forward = problem.direction === "forward";
  const flow = forward ? graph : reversed(graph);
  const starts = [forward ? graph.entry : graph.exit];
  const fixpoint = new Fixpoint({
    graph: flow,
    lattice,
    starts,
    initial: boundary,
    widen,
    narrowings,
  });

  const alongEdges = (from: number, to: number, state: State): State =>
    graph.nodes[from].edges
      .filter((edge) => edge.to === to)
      .map((edge) => problem.alongEdge(graph.nodes[from], edge, state))
      .reduce(lattice.join);

  const outputs = graph.nodes.map(() => lattice.bottom);
  const visits: RecordedVisit[] = [];
  let visitCount = 0;
  for (const { node, state, operator } of fixpoint.visits(SCHEDULES[solver])) {
    const output = problem.acrossNode(graph.nodes[node], state);
    outputs[node] = output;
    const outgoing = flow.successors[node].map((next) =>
      forward ? alongEdges(node, next, output) : alongEdges(next, node, output),
    );
    fixpoint.flow(node, outgoing);
    if (++visitCount > RECORDED_VISITS) continue;
    visits.push({
      node,
      operator,
      before: () => show(forward ? state : output),
      after: () => show(forward ? output : state),
      worklist: fixpoint.worklist(),
    });
  }
  return {
    before: forward ? fixpoint.states : outputs,
    after: forward ? outputs : fixpoint.states,
    run: {
      context: undefined,
      direction: problem.direction,
      bottom: show(lattice.bottom),
      visits,
      visitCount,
    },
  };
}

/** A statement with two nodes gets the facts before its first and after its last. */
export function pointsOf<State>(
  graph: StatementGraph,
  { before, after }: NodeStates<State>,
  show: (state: State) => Facts,
): Point[] {
  const points = new Map<number, Point>();
  graph.nodes.forEach(({ statement }, node) => {
    if (statement === undefined) return;
    const first = points.get(statement)?.before ?? show(before[node]);
    points.set(statement, { statement, before: first, after: show(after[node]) });
  });
  return [...points.values()];
}
