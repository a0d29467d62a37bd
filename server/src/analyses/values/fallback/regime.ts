// How a procedure is analysed inside the fallback: in the one store, and with no relations.

import type { Call, NodeId } from "../../../ir/instructions";
import type { Label } from "../../domains/partitioning";
import { Relations } from "../../domains/relational/relations";
import type { CallResult } from "../calls/calls";
import { NO_GUARDS } from "../calls/guarded-fields";
import { NO_EXPORTS } from "../calls/outputs";
import type { Analyzing } from "../calls/questions";
import type { Linkage } from "../linkage/linkage";
import type { Plan } from "../plan/plan";
import type { Test } from "../plan/tests";
import { answerTo } from "../procedure/labels";
import type { Regime } from "../procedure/regime";
import type { Activation, Input, Outcome, Output } from "../results/activation";
import type { Memory } from "../state/memory";
import type { State } from "../state/state";
import type { Effect } from "../transfer/effect";
import { transfer } from "../transfer/transfer";
import { KnownStore, callInFallback, outputInFallback } from "./calls";
import { shareNewCell, withSharedFrame } from "./cells";

export class FallbackRegime implements Regime {
  readonly keepsRelations = false;
  private readonly store: KnownStore;

  constructor(
    private readonly plan: Plan,
    private readonly input: Input,
    private readonly linkage: Linkage,
  ) {
    this.store = new KnownStore(input.memory);
  }

  memoryOnEntry(): Memory {
    return withSharedFrame(this.input.memory, this.plan.procedure);
  }

  transfer(state: State, node: NodeId): Effect {
    const { plan, linkage } = this;
    const { memory } = state;
    const effect = transfer(state, node, plan.ssa.instructions[node], linkage);
    state.relations = Relations.TOP;
    return shareNewCell(state, memory, node, effect, { plan, linkage });
  }

  call(states: readonly State[], node: NodeId, step: Call): Analyzing<CallResult> {
    return callInFallback(states, node, step, this.linkage, this.store);
  }

  /** Just enough for a guard to hold until the branch on it. */
  labelOf(state: State, tests: readonly Test[]): Label {
    return tests.slice(0, 1).map((test) => answerTo(test, state));
  }

  guardedOnReturn(): Outcome["guarded"] {
    return NO_GUARDS;
  }

  outputOf(own: Output): Pick<Activation, "output" | "exported"> {
    return { output: outputInFallback(own, this.input.memory), exported: NO_EXPORTS };
  }
}
