// One visit of one block, with all its partitions in step.

import type { Assert, Branch, Call, NodeId, Operand, Return } from "../../../ir/instructions";
import type { Input, Outcome, Step } from "../results/activation";
import { call, type Analyzing, type CallResult } from "../calls/calls";
import type { Location } from "../state/cells";
import { assume, overrule } from "../transfer/conditions";
import { alignCounters } from "../plan/counters";
import { crossEdge } from "./edges";
import type { Effect } from "../transfer/effect";
import type { FailingLoops } from "./failing-loops";
import { guardedFields } from "../calls/guarded-fields";
import type { Linkage } from "../calls/linkage";
import { nullPattern } from "../state/null-patterns";
import { UNREACHABLE, type Partitions } from "../state/partitions";
import type { Plan } from "../plan/plan";
import { demand, partOfKind } from "../transfer/requirements";
import type { State } from "../state/state";
import { makeStep, observe, type Before } from "./steps";
import { readOperands, transfer } from "../transfer/transfer";
import { NULL_VALUE, isOnlyNull, mayBeNull } from "../state/value";

/** What the visits of one analysis share. */
export interface Surroundings {
  readonly plan: Plan;
  readonly input: Input;
  readonly linkage: Linkage;
  readonly failingLoops: FailingLoops;
}

export class BlockRun {
  readonly first: NodeId;
  /** From `first` on; none if the block is not reached. */
  readonly steps: Step[] = [];
  readonly writes: Location[] = [];
  readonly returns: Outcome[] = [];
  edges: CallResult["edges"] = [];
  private readonly plan: Plan;
  private states: State[];

  constructor(
    private readonly surroundings: Surroundings,
    private readonly block: number,
    entering: Partitions,
  ) {
    this.plan = surroundings.plan;
    this.first = this.plan.graph.blocks[block].first;
    this.states = [...entering.values()].map((state) => state.copy());
  }

  /** Gives the states on each edge out of the block. */
  *execute(): Analyzing<Partitions[]> {
    const { plan, block } = this;
    const successors = plan.graph.successors[block];
    if (this.states.length === 0) return successors.map(() => UNREACHABLE);

    const { last } = plan.graph.blocks[block];
    for (let node = this.first; node < last; node++) this.run(node);
    const ending = plan.ssa.instructions[last];
    if (ending.kind === "call") yield* this.call(last, ending);
    else this.run(last);

    const taking =
      ending.kind === "branch" ? this.branch(last, ending) : successors.map(() => this.states);
    if (taking.some((states) => states.length === 0)) {
      const step = this.steps[last - this.first];
      const taken = step.successors.filter((_, edge) => taking[edge].length > 0);
      this.steps[last - this.first] = { ...step, successors: taken };
    }
    this.states = [];
    return successors.map((next, edge) => crossEdge(plan, block, next, taking[edge]));
  }

  private run(node: NodeId): void {
    const step = this.plan.ssa.instructions[node];
    const before = this.read(node);
    const effects = this.states.map((state) =>
      transfer(state, node, step, this.surroundings.linkage),
    );
    if (step.kind === "assert") this.assert(step);
    if (step.kind === "return") this.return(step);
    this.record(node, before, effects, false);
  }

  private *call(node: NodeId, step: Call): Analyzing<void> {
    const before = this.read(node);
    const { states, effects, edges, callsUnknown } = yield* call(
      this.states,
      node,
      step,
      this.surroundings.linkage,
    );
    this.states = states;
    this.edges = edges;
    this.record(node, before, effects, callsUnknown);
  }

  private read(node: NodeId): Before {
    const step = this.plan.ssa.instructions[node];
    const operands = this.plan.operands[node];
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
    for (const { writes } of effects)
      for (const location of writes ?? []) this.writes.push(location);
    this.surroundings.failingLoops.note(node, before.operands, this.states);
  }

  /** The states in which the condition is true, and those in which it is false. */
  private branch(node: NodeId, step: Branch): State[][] {
    const whenTrue = this.split(step.condition, true);
    const whenFalse = this.split(step.condition, false);
    const counters = this.plan.counters.get(this.block);
    if (counters) for (const state of [...whenTrue, ...whenFalse]) alignCounters(state, counters);
    const isStuck = whenFalse.length === 0;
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

  private return({ value }: Return): void {
    const { parameters, procedure } = this.plan;
    for (const state of this.splitByResult(value)) {
      const values = parameters.map((parameter) => state.valueOf(parameter));
      this.returns.push({
        result: demand(state, value, procedure.resultType?.nonnull ? "nonnull" : "any"),
        parameters: values,
        memory: state.memory,
        guarded: guardedFields(state, parameters, this.surroundings.input.memory),
        pattern: nullPattern(state.memory, values.slice(0, 1)),
      });
    }
  }

  /**
   * A predicate returns once for true and once for false, and a getter once for null and once for
   * the rest, so that a caller learns from testing the result.
   */
  private splitByResult(result: Operand): State[] {
    const { definitions } = this.plan;
    if (definitions.conditionOf(result))
      return [...this.split(result, true), ...this.split(result, false)];
    if (definitions.instructionOf(definitions.nameOf(result))?.kind !== "load") return this.states;
    return this.states.flatMap((state) => {
      const value = state.valueOf(result);
      if (!mayBeNull(value) || isOnlyNull(value)) return state;
      return [NULL_VALUE, partOfKind(value, "nonnull")].map((part) => {
        const narrowed = state.copy();
        narrowed.refine(result, part);
        return narrowed;
      });
    });
  }

  private split(condition: Operand, truth: boolean): State[] {
    return this.states
      .map((state) => state.copy())
      .filter((state) => assume(state, condition, truth));
  }
}
