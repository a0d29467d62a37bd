// Analyses one procedure for one input. Values, executable edges and call targets are found together:
// a branch that cannot run is never entered, so it adds no value, no allocation and no call edge.

import type { Procedure } from "../../../ir/program";
import { Fixpoint } from "../../../solvers/fixpoint";
import type { Activation, Input, Step } from "../results/activation";
import { BlockRun } from "./block-run";
import type { Analyzing, Question } from "../calls/calls";
import { stackCell } from "../state/cells";
import { VISITS_PER_BLOCK, inDeepLoops } from "./deep-loops";
import { FailingLoops } from "./failing-loops";
import { assumeGuarded } from "../calls/guarded-fields";
import type { Linkage } from "../calls/linkage";
import { widenAtHead } from "./loops";
import { makeOutput } from "../calls/outputs";
import { partition, partitions, type Partitions } from "../state/partitions";
import { planOf, type Plan } from "../plan/plan";
import { State } from "../state/state";
import { UNINITIALIZED_VALUE } from "../state/value";

const NARROWINGS = 2;

export interface Analyzed {
  readonly activation: Activation;
  /** What each of the activation's calls asked. */
  readonly questions: readonly Question[];
}

/** Asks about each call as it meets it. */
export function* analyzeProcedure(
  procedure: Procedure,
  input: Input,
  linkage: Linkage,
): Analyzing<Analyzed> {
  let plan = planOf(procedure);
  const deep = inDeepLoops(plan.ssa.instructions);
  let patience = deep.size > 0 ? VISITS_PER_BLOCK * plan.graph.blocks.length : Infinity;
  for (;;) {
    const runs = yield* solveBlocks(plan, input, linkage, patience);
    if (runs) return assemble(plan, input, runs);
    plan = { ...plan, hurried: deep };
    patience = Infinity;
  }
}

/** Gives the last run of each block, which saw its final states; or nothing, after `patience` visits. */
function* solveBlocks(
  plan: Plan,
  input: Input,
  linkage: Linkage,
  patience: number,
): Analyzing<Map<number, BlockRun> | undefined> {
  const fixpoint = new Fixpoint<Partitions>(
    {
      graph: plan.graph,
      lattice: partitions,
      starts: [0],
      initial: partition([["", entryState(plan, input)]]),
      widen: (previous, next, head, round) => widenAtHead(plan, previous, next, head, round),
      narrowings: NARROWINGS,
      unchanged: (previous, next) => previous === next,
    },
    plan.order,
  );

  const runs = new Map<number, BlockRun>();
  const surroundings = { plan, input, linkage, failingLoops: new FailingLoops(plan) };
  let visits = 0;
  for (const { node: block, state } of fixpoint.visits()) {
    const run = new BlockRun(surroundings, block, state);
    runs.set(block, run);
    fixpoint.flow(block, yield* run.execute());
    for (const test of surroundings.failingLoops.takeFreed())
      fixpoint.revisit(plan.graph.blockOf[test]);
    if (++visits > patience) return undefined;
    if (visits % 64 === 0) yield;
  }
  return runs;
}

function entryState({ procedure, definitions, parameters }: Plan, input: Input): State {
  const state = new State(definitions, new Map(), input.memory);
  const memory = new Map(input.memory);
  procedure.variables.forEach(({ kind, inMemory }, variable) => {
    if (inMemory) memory.set(stackCell(variable), { content: UNINITIALIZED_VALUE, unique: true });
    else if (kind === "local") state.values.set(variable, UNINITIALIZED_VALUE);
  });
  procedure.parameters.forEach((name, index) => state.values.set(name, input.parameters[index]));
  state.memory = memory;
  assumeGuarded(state, parameters, input.guarded);
  return state;
}

function assemble(plan: Plan, input: Input, runs: ReadonlyMap<number, BlockRun>): Analyzed {
  const { procedure, ssa } = plan;
  const inOrder = plan.graph.blocks.flatMap((_, block) => runs.get(block) ?? []);
  const steps = new Array<Step | undefined>(ssa.instructions.length).fill(undefined);
  for (const run of inOrder) run.steps.forEach((step, index) => (steps[run.first + index] = step));
  const edges = inOrder.flatMap((run) => run.edges);
  const returns = inOrder.flatMap((run) => run.returns);
  const { output, exported } = makeOutput(
    procedure,
    returns,
    inOrder.flatMap((run) => run.writes),
  );
  return {
    activation: {
      procedure,
      ssa,
      input,
      output,
      steps,
      calls: edges.map(({ edge }) => edge),
      exported,
      hurried: plan.hurried !== undefined,
    },
    questions: edges.map(({ question }) => question),
  };
}
