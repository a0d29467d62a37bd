// How one analysis treats memory and calls. This file has the ordinary way, in which memory is the
// context's own, and `fallback/regime.ts` the cheap one. All else in this folder serves both.

import type { Call, NodeId } from "../../../ir/instructions";
import { copyMap } from "../../../solvers/collections";
import type { Label } from "../../domains/partitioning";
import { call, type CallResult } from "../calls/calls";
import { guardedFields } from "../calls/guarded-fields";
import { makeOutput } from "../calls/outputs";
import type { Analyzing } from "../calls/questions";
import type { Linkage } from "../linkage/linkage";
import type { Plan } from "../plan/plan";
import type { Test } from "../plan/tests";
import type { Activation, Input, Outcome, Output } from "../results/activation";
import { stackCell, type Cell } from "../state/cells";
import type { CellState, Memory } from "../state/memory";
import type { State } from "../state/state";
import { UNINITIALIZED_VALUE } from "../state/value";
import type { Effect } from "../transfer/effect";
import { transfer } from "../transfer/transfer";
import { labelOf } from "./labels";

/** What is analysed, and how. */
export interface Setting {
  readonly plan: Plan;
  readonly input: Input;
  readonly linkage: Linkage;
  readonly regime: Regime;
}

export interface Regime {
  readonly keepsRelations: boolean;
  /** The input's, with the procedure's own variables. */
  memoryOnEntry(): Memory;
  transfer(state: State, node: NodeId): Effect;
  call(states: readonly State[], node: NodeId, step: Call): Analyzing<CallResult>;
  labelOf(state: State, tests: readonly Test[]): Label;
  guardedOnReturn(state: State): Outcome["guarded"];
  /** `own` is in the procedure's own names for cells. */
  outputOf(own: Output): Pick<Activation, "output" | "exported">;
}

const UNINITIALIZED_CELL: CellState = { content: UNINITIALIZED_VALUE, unique: true };

export class OrdinaryRegime implements Regime {
  readonly keepsRelations = true;

  constructor(
    private readonly plan: Plan,
    private readonly input: Input,
    private readonly linkage: Linkage,
  ) {}

  memoryOnEntry(): Memory {
    const { memory } = this.input;
    let withFrame: Map<Cell, CellState> | undefined;
    this.plan.procedure.variables.forEach(({ inMemory }, variable) => {
      if (inMemory) (withFrame ??= copyMap(memory)).set(stackCell(variable), UNINITIALIZED_CELL);
    });
    return withFrame ?? memory;
  }

  transfer(state: State, node: NodeId): Effect {
    return transfer(state, node, this.plan.ssa.instructions[node], this.linkage);
  }

  call(states: readonly State[], node: NodeId, step: Call): Analyzing<CallResult> {
    return call(states, node, step, this.linkage);
  }

  labelOf(state: State, tests: readonly Test[]): Label {
    return labelOf(state, tests, this.linkage);
  }

  guardedOnReturn(state: State): Outcome["guarded"] {
    return guardedFields(state, this.plan.parameters, this.input.memory);
  }

  outputOf(own: Output): Pick<Activation, "output" | "exported"> {
    const { procedure } = this.plan;
    const isRecursive = this.linkage.signatureOf(procedure.id)?.recursion !== undefined;
    return makeOutput(procedure, own, isRecursive);
  }
}
