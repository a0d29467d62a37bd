// One visit of one block, with all its partitions in step.

import type { Assert, Branch, Call, NodeId, Operand } from "../../../ir/instructions";
import type { Outcome, Step } from "../results/activation";
import type { CallResult } from "../calls/calls";
import type { Analyzing } from "../calls/questions";
import { outcomesAt } from "./returns";
import { isInherited, type Cell, type Location } from "../state/cells";
import { assume, inEach, overrule } from "../transfer/conditions";
import { costInState, costOfCall, type Meter } from "./cost";
import { crossEdge } from "./edges";
import type { Effect } from "../transfer/effect";
import type { FailingLoops } from "./failing-loops";
import { partitioning, type States } from "./labels";
import { afterWidening } from "./widening";
import { forgetSpentNames } from "./spent-names";
import type { Plan } from "../plan/plan";
import type { Setting } from "./regime";
import { demand } from "../transfer/requirements";
import type { Moment } from "../results/source-relations";
import { Environment } from "../state/environment";
import { NO_MEMORY } from "../state/memory";
import { State } from "../state/state";
import { makeStep, observe, withSuccessors, type Before } from "./steps";
import { readOperands } from "../transfer/transfer";
import { mayBeNull } from "../state/value";

/** What the visits of one analysis share. */
export interface Surroundings extends Setting {
  readonly failingLoops: FailingLoops;
  readonly meter: Meter;
  readonly watch?: Watch;
}

/** Is told of each visit of a place in the solver's graph, and shown its states, which it must not change. */
export interface Watch {
  visit(place: number): void;
  see(place: number, moment: Moment, states: readonly State[]): void;
}

export class BlockRun {
  readonly block: number;
  readonly first: NodeId;
  /** From `first` on; none if the block is not reached. */
  readonly steps: Step[] = [];
  readonly writes: Location[] = [];
  readonly opened: Cell[] = [];
  readonly returns: Outcome[] = [];
  edges: CallResult["edges"] = [];
  private readonly plan: Plan;
  private states: State[];

  constructor(
    private readonly surroundings: Surroundings,
    /** In the solver's graph. */
    private readonly node: number,
    entering: States,
    isWidened: boolean,
  ) {
    surroundings.watch?.visit(node);
    this.plan = surroundings.plan;
    this.block = this.plan.flow.blockOf[node];
    this.first = this.plan.graph.blocks[this.block].first;
    this.states = entering.map(({ element }) => element.copy());
    if (isWidened) this.states = inEach(this.states, (one) => afterWidening(this.plan, node, one));
  }

  /** Gives the states on each edge out of the block. */
  *execute(): Analyzing<States[]> {
    const { plan, block } = this;
    const successors = plan.flow.successors[this.node];
    if (this.states.length === 0) return successors.map(() => partitioning.bottom);

    const { last } = plan.graph.blocks[block];
    for (let node = this.first; node < last; node++) {
      this.run(node);
      forgetSpentNames(plan, block, node, this.states);
    }
    const ending = plan.ssa.instructions[last];
    if (ending.kind === "call") yield* this.call(last, ending);
    else this.run(last);

    // The outcomes hold all that counts. The exit needs only to know that it is reached.
    if (ending.kind === "return" && !this.surroundings.watch) return [blankStates(plan)];

    const taking =
      ending.kind === "branch" ? this.branch(last, ending) : successors.map(() => this.states);
    if (taking.some((states) => states.length === 0)) {
      const step = this.steps[last - this.first];
      const taken = step.successors.filter((_, edge) => taking[edge].length > 0);
      this.steps[last - this.first] = withSuccessors(step, taken);
    }
    this.states = [];
    return successors.map((next, edge) =>
      crossEdge(this.surroundings, this.node, next, taking[edge]),
    );
  }

  private run(node: NodeId): void {
    const step = this.plan.ssa.instructions[node];
    const before = this.read(node);
    const effects: Effect[] = [];
    for (const state of this.states) effects.push(this.surroundings.regime.transfer(state, node));
    if (step.kind === "assert") this.assert(step);
    if (step.kind === "return") {
      for (const state of this.states)
        this.returns.push(...outcomesAt(state, step, this.surroundings));
    }
    this.record(node, before, effects, false);
  }

  private *call(node: NodeId, step: Call): Analyzing<void> {
    const before = this.read(node);
    const { regime } = this.surroundings;
    const { states, effects, edges, callsUnknown } = yield* regime.call(this.states, node, step);
    this.states = states;
    this.edges = edges;
    for (const { question } of edges) this.surroundings.meter.cost += costOfCall(question.input);
    this.record(node, before, effects, callsUnknown);
  }

  private read(node: NodeId): Before {
    const step = this.plan.ssa.instructions[node];
    const operands = this.plan.operands[node];
    for (const state of this.states) this.surroundings.meter.cost += costInState(state);
    this.surroundings.watch?.see(this.node, { node, side: "before" }, this.states);
    const before = observe(this.states, step, operands, this.surroundings.linkage);
    if (step.kind !== "hole") for (const state of this.states) readOperands(state, operands);
    return before;
  }

  private record(
    node: NodeId,
    before: Before,
    effects: readonly Effect[],
    callsUnknown: boolean,
  ): void {
    this.steps.push(makeStep(before, effects, this.plan.ssa.cfg.successors[node], callsUnknown));
    for (const { writes, opened } of effects) {
      if (writes.length > 0) this.writes.push(...writes.filter(isInherited));
      if (opened.length > 0) this.opened.push(...opened);
    }
    this.surroundings.watch?.see(this.node, { node, side: "after" }, this.states);
    this.surroundings.failingLoops.note(node, before.operands, this.states);
  }

  /** The states in which the condition is true, and those in which it is false. */
  private branch(node: NodeId, step: Branch): State[][] {
    const whenTrue = this.split(step.condition, true);
    const whenFalse = this.split(step.condition, false);
    // The test before a loop's first round is allowed to be always true.
    const isEntry = this.node === this.block && this.plan.flow.bodies.has(this.block + 1);
    const isStuck = whenFalse.length === 0 && !isEntry;
    return [
      whenTrue,
      isStuck ? this.surroundings.failingLoops.leaveAnyway(node, step, this.states) : whenFalse,
    ];
  }

  /** An assertion that must fail lets its states go on, without the nulls that it was to keep out. */
  private assert(step: Assert): void {
    for (const state of this.states) demand(state, step.condition, "integer");
    const passing = this.split(step.condition, true);
    if (passing.length > 0) this.states = passing;
    else for (const state of this.states) overrule(state, step, (_, value) => mayBeNull(value));
  }

  private split(condition: Operand, truth: boolean): State[] {
    return inEach(this.states, (state) => assume(state.copy(), condition, truth));
  }
}

function blankStates({ definitions }: Plan): States {
  return [{ label: [], element: new State(definitions, new Environment(), NO_MEMORY) }];
}
