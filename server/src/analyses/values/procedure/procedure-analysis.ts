// Analyses one procedure for one input. Values, executable edges and call targets are found together:
// a branch that cannot run is never entered, so it adds no value, no allocation and no call edge.

import type { NodeId } from "../../../ir/instructions";
import type { Procedure } from "../../../ir/program";
import { Fixpoint } from "../../../solvers/fixpoint";
import type { Linkage } from "../linkage/linkage";
import { FallbackRegime } from "../fallback/regime";
import type { Analyzing, Question } from "../calls/questions";
import { planOf } from "../plan/plan";
import type { Activation, Input, Outcome, Step } from "../results/activation";
import type { Cell, Location } from "../state/cells";
import { BlockRun, type Surroundings, type Watch } from "./block-run";
import type { Meter } from "./cost";
import { entryState } from "./entry";
import { FailingLoops } from "./failing-loops";
import { patienceFor } from "./hurry";
import { partitioning, type States } from "./labels";
import { OrdinaryRegime } from "./regime";
import { joinSteps, withSuccessors } from "./steps";
import { reducedAtHead, widenAtHead } from "./widening";

const NARROWINGS = 2;

export interface Analyzed {
  readonly activation: Activation;
  /** What each of the activation's calls asked. */
  readonly questions: readonly Question[];
}

/** By node of the solver's graph. */
type Runs = readonly (BlockRun | undefined)[];

/** Asks about each call as it meets it. */
export function* analyzeProcedure(
  procedure: Procedure,
  input: Input,
  linkage: Linkage,
  meter: Meter,
  watch?: Watch,
): Analyzing<Analyzed> {
  let plan = planOf(procedure);
  const regime = input.isFallback
    ? new FallbackRegime(plan, input, linkage)
    : new OrdinaryRegime(plan, input, linkage);
  for (;;) {
    const failingLoops = new FailingLoops(plan);
    const surroundings = { plan, input, linkage, regime, meter, watch, failingLoops };
    const runs = yield* solveBlocks(surroundings);
    if (runs) return assemble(surroundings, runs);
    plan = { ...plan, isHurried: true };
  }
}

/** Gives the last run of each block, which saw its final states; or nothing, if it runs out of patience. */
function* solveBlocks(surroundings: Surroundings): Analyzing<Runs | undefined> {
  const { plan, meter, failingLoops } = surroundings;
  // The later rounds of a peeled loop hear of growth outside it a round late. That is not widened.
  const entered = new Set<number>();
  const fixpoint = new Fixpoint<States>(
    {
      graph: plan.flow,
      lattice: partitioning,
      starts: [0],
      initial: [{ label: [], element: entryState(surroundings) }],
      widen: (previous, next, head, round) =>
        entered.delete(head) && next.some(({ element }) => element.isFirstRound)
          ? next
          : widenAtHead(surroundings, previous, next, head, round),
      reduce: (widened, head) => reducedAtHead(plan, head, widened),
      narrowings: NARROWINGS,
      unchanged: (previous, next) => previous === next,
    },
    plan.order,
  );

  const runs = plan.flow.blockOf.map((): BlockRun | undefined => undefined);
  const widened = new Set<number>();
  const patience = plan.isHurried ? Infinity : patienceFor(plan);
  let visits = 0;
  for (const { node, state, operator } of fixpoint.visits()) {
    if (operator === "widen") widened.add(node);
    const run = new BlockRun(surroundings, node, state, widened.has(node));
    runs[node] = run;
    fixpoint.flow(node, yield* run.execute());
    // Its one visit is over. A long procedure would hold thousands of states until its end.
    if (!plan.loops[run.first] && run.first !== plan.ssa.cfg.exit) fixpoint.release(node);
    const loop = plan.flow.bodies.get(node + 1);
    if (loop && plan.peeled.has(loop) && !plan.isHurried) entered.add(node + 1);
    for (const test of failingLoops.takeFreed())
      fixpoint.revisit(plan.flow.blockOf.lastIndexOf(plan.graph.blockOf[test]));
    if (meter.cost > patience) return undefined;
    if (++visits % 64 === 0) yield;
  }
  return runs;
}

function assemble({ plan, input, regime }: Surroundings, runs: Runs): Analyzed {
  const { procedure, ssa } = plan;
  const steps = ssa.instructions.map((): Step | undefined => undefined);
  const outcomes: Outcome[] = [];
  const writes: Location[] = [];
  const opened: Cell[] = [];
  const edges: BlockRun["edges"] = [];
  for (const place of plan.flow.inTextOrder) {
    const run = runs[place];
    if (!run) continue;
    run.steps.forEach((step, index) => {
      const node = run.first + index;
      const other = steps[node];
      steps[node] = other ? joinSteps(other, step, ssa.cfg.successors[node]) : step;
    });
    outcomes.push(...run.returns);
    writes.push(...run.writes);
    opened.push(...run.opened);
    edges.push(...run.edges);
  }
  dropEdgesToUnreached(steps);

  const { output, exported } = regime.outputOf({ outcomes, writes, opened });
  const calls = edges.map(({ edge }) => edge);
  return {
    activation: { procedure, ssa, input, output, steps, calls, exported, hurried: plan.isHurried },
    questions: edges.map(({ question }) => question),
  };
}

/** A loop head closes its relations, and may only then find that no run takes the edge into it. */
function dropEdgesToUnreached(steps: (Step | undefined)[]): void {
  const isReached = (node: NodeId): boolean => steps[node] !== undefined;
  steps.forEach((step, node) => {
    if (!step || step.successors.every(isReached)) return;
    steps[node] = withSuccessors(step, step.successors.filter(isReached));
  });
}
