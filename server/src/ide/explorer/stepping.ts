// Replays the solver's visits. Step 0 is the start, step n is just after the nth visit, and the
// step after the last visit is the solution.

import { statementGraphOf } from "../../analyses/textbook/dataflow/statement-graph";
import type { Drawing, DrawnNode, Mark } from "../../analyses/results/drawing";
import { factsChanges, factsText } from "../../analyses/results/facts-text";
import type { Facts, RecordedVisit, SolverRun } from "../../analyses/results/results";
import { drawCfg } from "../../analyses/textbook/structure/cfg";
import type { PlacedProcedure } from "../../languages/compilation";
import { linesOf, sidesOf } from "./flow-drawing";

export interface Step {
  readonly drawing: Drawing;
  /** The id of the node that was just visited. */
  readonly visited: string | undefined;
  readonly description: string;
  /** The labels of the nodes that wait. */
  readonly worklist: readonly string[];
}

/** The step that shows the solution. */
export function lastStepOf(runs: readonly SolverRun[]): number {
  return runs.reduce((count, { visits }) => count + visits.length, 1);
}

export function drawStep(placed: PlacedProcedure, runs: readonly SolverRun[], step: number): Step {
  const graph = statementGraphOf(placed);
  const { nodes, edges } = drawCfg(placed, graph);
  const { run, done } = locate(runs, step);
  const visit = done.at(-1);
  const latest = new Map(done.map((one) => [one.node, one]));
  const worklist = visit?.worklist ?? [...new Set(run.visits.map(({ node }) => node))];
  const waiting = new Set(worklist);
  const event = visit && eventOf(run, done);
  const [, output] = sidesOf(run.direction);
  const upstream = run.direction === "forward" ? graph.predecessors : graph.successors;
  const visitsTo = nodes.map((): RecordedVisit[] => []);
  for (const one of run.visits) visitsTo[one.node].push(one);

  const annotated = nodes.map((node, index): DrawnNode => {
    const linesAt = (side: "before" | "after"): string[] => {
      const isJoin = upstream[index].length > 1 && node.kind === "statement";
      if (side !== output && !isJoin) return [];
      const ever = visitsTo[index].map((one) => one[side]());
      return padded(latest.get(index)?.[side]() ?? run.bottom, [run.bottom, ...ever]);
    };
    const mark = index === visit?.node ? event?.mark : waiting.has(index) ? "waiting" : undefined;
    return { ...node, above: linesAt("before"), below: linesAt("after"), mark };
  });

  const happened = visit ? `${nodes[visit.node].label}: ${event!.text}` : "Every node starts at ⊥.";
  return {
    drawing: { nodes: annotated, edges },
    visited: visit && nodes[visit.node].id,
    description: run.context ? `In context ${run.context}. ${happened}` : happened,
    worklist: worklist.map((node) => nodes[node].label),
  };
}

/** The run that a step falls in, and its visits up to that step. */
function locate(
  runs: readonly SolverRun[],
  step: number,
): { run: SolverRun; done: RecordedVisit[] } {
  let [index, remaining] = [0, step];
  while (remaining > runs[index].visits.length) remaining -= runs[index++].visits.length;
  return { run: runs[index], done: runs[index].visits.slice(0, remaining) };
}

/** What the last of these visits did. */
function eventOf(run: SolverRun, done: readonly RecordedVisit[]): { mark: Mark; text: string } {
  const [input, output] = sidesOf(run.direction);
  const visit = done[done.length - 1];
  const earlier = done.slice(0, -1).findLast(({ node }) => node === visit.node);
  const changesAt = (side: "before" | "after"): string =>
    factsChanges(earlier?.[side]() ?? run.bottom, visit[side]()).join(", ");

  if (visit.operator === "widen") return { mark: "widened", text: `widened ${changesAt(input)}` };
  if (visit.operator === "narrow") return { mark: "widened", text: `narrowed ${changesAt(input)}` };
  const unchanged = earlier ? "no change" : `stays ${factsText(visit[output]())}`;
  return { mark: "visited", text: changesAt(output) || unchanged };
}

/** Takes the room of the largest facts that the node ever has, so that the layout stands still. */
function padded(facts: Facts, ever: readonly Facts[]): string[] {
  const all = ever.map(linesOf);
  const height = Math.max(...all.map(({ length }) => length));
  const width = Math.max(...all.flat().map(({ length }) => length));
  const lines = linesOf(facts);
  return Array.from({ length: height }, (_, index) => (lines[index] ?? "").padEnd(width));
}
