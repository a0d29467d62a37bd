// The monotone framework over a statement graph: how a problem is stated, and how it is solved.

import {
  Fixpoint,
  loopOrder,
  WORKLIST,
  type Equations,
  type Schedule,
} from "../../../solvers/fixpoint";
import { reversed } from "../../../solvers/graph";
import type { Lattice } from "../../../solvers/lattice";
import { NAIVE, ROUND_ROBIN } from "../../../solvers/schedules";
import type { Work } from "../../../solvers/work";
import type { Options } from "../../options";
import type { Direction, Facts, Point, RecordedVisit, SolverRun } from "../../results/results";
import { RoundLog, type Snapshot } from "./rounds";
import type { StatementEdge, StatementGraph, StatementNode } from "./statement-graph";

export interface DataflowProblem<State> extends Pick<Equations<State>, "widen" | "narrowings"> {
  readonly direction: Direction;
  readonly lattice: Lattice<State>;
  /** What holds at the entry or, going backward, at the exit. */
  readonly boundary: State;
  acrossNode(node: StatementNode, state: State): Work<State>;
  alongEdge(from: StatementNode, edge: StatementEdge, state: State): Work<State>;
  show(state: State): Facts;
}

/** By node, in the order of execution. */
export interface NodeStates<State> {
  readonly before: readonly State[];
  readonly after: readonly State[];
}

export interface Solution<State> extends NodeStates<State> {
  readonly run: SolverRun;
  readonly rounds: readonly Snapshot<State>[];
}

const SCHEDULES: Record<Options["solver"], Schedule> = {
  naive: NAIVE,
  "round-robin": ROUND_ROBIN,
  worklist: WORKLIST,
};

const RECORDED_VISITS = 2000;

export function* solveProblem<State>(
  graph: StatementGraph,
  problem: DataflowProblem<State>,
  solver: Options["solver"],
): Work<Solution<State>> {
  const { lattice, boundary, widen, narrowings, show } = problem;
  const forward = problem.direction === "forward";
  const flow = forward ? graph : reversed(graph);
  const starts = [forward ? graph.entry : graph.exit];
  const order = loopOrder(flow, starts);
  const equations = { graph: flow, lattice, starts, initial: boundary, widen, narrowings };
  const fixpoint = new Fixpoint(equations, order);
  const worklist = (): number[] | undefined =>
    solver === "worklist" ? fixpoint.worklist() : undefined;

  const outputs = graph.nodes.map(() => lattice.bottom);
  const rounds = new RoundLog(lattice, outputs);
  const visits: RecordedVisit[] = [];
  const start = { context: undefined, bottom: show(lattice.bottom), worklist: worklist() };
  let visitCount = 0;
  for (const { node, state, operator } of fixpoint.visits(SCHEDULES[solver])) {
    const round = rounds.beforeVisit(order.rank[node]);
    const output = yield* problem.acrossNode(graph.nodes[node], state);
    outputs[node] = output;
    const outgoing: State[] = [];
    for (const next of flow.successors[node]) {
      const [from, to] = forward ? [node, next] : [next, node];
      outgoing.push(yield* alongEdges(problem, graph.nodes[from], to, output));
    }
    fixpoint.flow(node, outgoing);
    if (++visitCount <= RECORDED_VISITS) {
      const before = (): Facts => show(forward ? state : output);
      const after = (): Facts => show(forward ? output : state);
      visits.push({ node, round, operator, before, after, worklist: worklist() });
    }
    yield;
  }
  return {
    before: forward ? fixpoint.states : outputs,
    after: forward ? outputs : fixpoint.states,
    run: { ...start, visits, visitCount },
    rounds: rounds.finish(),
  };
}

/** Both edges of a condition may lead to the same node. */
function* alongEdges<State>(
  problem: DataflowProblem<State>,
  from: StatementNode,
  to: number,
  state: State,
): Work<State> {
  const states: State[] = [];
  for (const edge of from.edges) {
    if (edge.to === to) states.push(yield* problem.alongEdge(from, edge, state));
  }
  return states.reduce(problem.lattice.join);
}

/** A statement with two nodes gets the facts before its first and after its last. */
export function* pointsOf<State>(
  graph: StatementGraph,
  { before, after }: NodeStates<State>,
  show: (state: State) => Facts,
): Work<Point[]> {
  const points = new Map<number, Point>();
  for (const [node, { statement }] of graph.nodes.entries()) {
    if (statement === undefined) continue;
    const first = points.get(statement)?.before ?? show(before[node]);
    points.set(statement, { statement, before: first, after: show(after[node]) });
    yield;
  }
  return [...points.values()];
}
