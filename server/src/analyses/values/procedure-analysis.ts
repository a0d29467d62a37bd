// Analyses one procedure for one input. Values, executable edges and call targets are found together:
// a branch that cannot run is never entered, so it adds no value, no allocation and no call edge.

import type { Assert, Call, Instruction, NodeId, Return } from "../../ir/instructions";
import type { Procedure } from "../../ir/program";
import { Fixpoint } from "../../solvers/fixpoint";
import type { Activation, Input, Outcome, Step } from "./activation";
import { call, type Answer, type CallResult, type Question } from "./calls";
import { stackCell, type Location } from "./cells";
import { assume } from "./conditions";
import { crossEdge } from "./edges";
import type { Effect } from "./effect";
import type { Linkage } from "./linkage";
import { widenAtHead } from "./loops";
import { makeOutput } from "./outputs";
import { UNREACHABLE, partition, partitions, type Partitions } from "./partitions";
import { testsOf } from "./pending-tests";
import { planOf, type Plan } from "./plan";
import { demand } from "./requirements";
import { State } from "./state";
import { makeStep, observe } from "./steps";
import { readOperands, transfer } from "./transfer";
import { NULL, PHANTOM_VALUE, UNINITIALIZED_VALUE, has } from "./value";

const NARROWINGS = 2;

export interface Analyzed {
  readonly activation: Activation;
  /** What each of the activation's calls asked. */
  readonly questions: readonly Question[];
}

/** Asks about each call as it meets it. Now and then it asks nothing, only to let others run. */
export type Analyzing<Result> = Generator<Question | undefined, Result, Answer | undefined>;

export function* analyzeProcedure(
  procedure: Procedure,
  input: Input,
  linkage: Linkage,
): Analyzing<Analyzed> {
  const plan = planOf(procedure);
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
  let visits = 0;
  for (const { node: block, state } of fixpoint.visits()) {
    const run = new BlockRun(plan, block, state, linkage);
    runs.set(block, run);
    fixpoint.flow(block, yield* run.execute());
    if (++visits % 64 === 0) yield;
  }
  return assemble(plan, input, runs);
}

function entryState({ procedure, definitions }: Plan, input: Input): State {
  const state = new State(definitions, new Map(), input.memory);
  const memory = new Map(input.memory);
  procedure.variables.forEach(({ kind, inMemory }, variable) => {
    if (inMemory) memory.set(stackCell(variable), { content: UNINITIALIZED_VALUE, unique: true });
    else if (kind === "local") state.values.set(variable, UNINITIALIZED_VALUE);
  });
  procedure.parameters.forEach((name, index) => state.values.set(name, input.parameters[index]));
  state.memory = memory;
  return state;
}

/** The last run of each block is the one that saw its final states. */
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
    },
    questions: edges.map(({ question }) => question),
  };
}

/** One visit of one block, with all its partitions in step. */
class BlockRun {
  readonly first: NodeId;
  readonly steps: Step[] = [];
  readonly writes: Location[] = [];
  readonly returns: Outcome[] = [];
  edges: CallResult["edges"] = [];
  private states: State[];

  constructor(
    private readonly plan: Plan,
    private readonly block: number,
    entering: Partitions,
    private readonly linkage: Linkage,
  ) {
    this.first = plan.graph.blocks[block].first;
    this.states = [...entering.values()].map((state) => state.copy());
  }

  /** Gives the states on each edge out of the block. */
  *execute(): Generator<Question, Partitions[], Answer | undefined> {
    const { plan, block } = this;
    const successors = plan.graph.successors[block];
    if (this.states.length === 0) return successors.map(() => UNREACHABLE);

    const { last } = plan.graph.blocks[block];
    for (let node = this.first; node < last; node++) this.run(node);
    const ending = plan.ssa.instructions[last];
    if (ending.kind === "call") yield* this.call(last, ending);
    else this.run(last);

    const outgoing = successors.map((next, edge) => {
      const taking =
        ending.kind === "branch" ? this.split(ending.condition, edge === 0) : this.states;
      return crossEdge(plan, block, next, taking);
    });
    const all = plan.ssa.cfg.successors[last];
    const taken = all.filter((_, edge) => outgoing[edge].size > 0);
    if (taken.length < all.length) this.steps.push({ ...this.steps.pop()!, successors: taken });
    this.states = [];
    return outgoing;
  }

  private run(node: NodeId): void {
    const step = this.plan.ssa.instructions[node];
    const before = this.read(node, step);
    const effects = this.states.map((state) => transfer(state, node, step, this.linkage));
    if (step.kind === "assert") this.assert(step);
    if (step.kind === "return") this.return(step);
    this.record(makeStep(before, effects, this.plan.ssa.cfg.successors[node]), effects);
  }

  private *call(node: NodeId, step: Call): Generator<Question, void, Answer | undefined> {
    const before = this.read(node, step);
    const calling = call(this.states, node, step, this.linkage) as Generator<
      Question,
      CallResult,
      Answer | undefined
    >;
    const { states, effects, edges, callsUnknown } = yield* calling;
    this.states = states;
    this.edges = edges;
    this.record(
      makeStep(before, effects, this.plan.ssa.cfg.successors[node], callsUnknown),
      effects,
    );
  }

  private read(node: NodeId, step: Instruction): ReturnType<typeof observe> {
    const operands = this.plan.operands[node];
    const before = observe(this.states, step, operands, this.linkage);
    if (step.kind !== "hole") for (const state of this.states) readOperands(state, operands);
    return before;
  }

  private record(step: Step, effects: readonly Effect[]): void {
    this.steps.push(step);
    for (const { writes } of effects)
      for (const location of writes ?? []) this.writes.push(location);
  }

  /** An assertion that must fail lets its states go on, without the nulls that it was to keep out. */
  private assert(step: Assert): void {
    for (const state of this.states) demand(state, step.condition, "integer");
    const passing = this.split(step.condition, true);
    if (passing.length > 0) {
      this.states = passing;
      return;
    }
    for (const { left, right } of testsOf(step, this.plan.definitions)) {
      for (const subject of [left, right]) {
        if (subject.kind !== "variable") continue;
        for (const state of this.states)
          if (has(state.valueOf(subject), NULL)) state.refine(subject, PHANTOM_VALUE);
      }
    }
  }

  /** A predicate returns once for true and once for false, so that its caller learns from its result. */
  private return({ value }: Return): void {
    const { definitions, procedure } = this.plan;
    const states = definitions.conditionOf(value)
      ? [...this.split(value, true), ...this.split(value, false)]
      : this.states;
    for (const state of states) {
      const parameters = procedure.parameters.map((variable) =>
        state.valueOf({ kind: "variable", variable }),
      );
      this.returns.push({ result: state.valueOf(value), parameters, memory: state.memory });
    }
  }

  private split(condition: Assert["condition"], truth: boolean): State[] {
    return this.states
      .map((state) => state.copy())
      .filter((state) => assume(state, condition, truth));
  }
}
