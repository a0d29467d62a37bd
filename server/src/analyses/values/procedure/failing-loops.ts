// A loop that runs one index too far fails before it ends, so strictly nothing after it can run. To
// say so would grey out and hide the rest of the program for one bug. Such a loop is left anyway.

import type { Branch, NodeId, Operand } from "../../../ir/instructions";
import * as Integer from "../../domains/integer";
import { overrule } from "../transfer/conditions";
import { contains, type Loop } from "../plan/loops";
import type { Plan } from "../plan/plan";
import type { State } from "../state/state";
import { mayBeNull, type Value } from "../state/value";
import { valueOver } from "./steps";

export class FailingLoops {
  /** The instructions that some of their operands' values did not get past. */
  private readonly failing = new Set<NodeId>();
  /** By test: the loops that could not be left, and in which nothing was seen to fail so far. */
  private readonly endless = new Map<NodeId, Loop>();
  private readonly freed: NodeId[] = [];

  constructor(private readonly plan: Plan) {}

  note(node: NodeId, before: readonly Value[], after: readonly State[]): void {
    if (!this.plan.loops[node] || this.failing.has(node)) return;
    const isNarrowed = (operand: Operand, index: number): boolean => {
      if (operand.kind !== "variable") return false;
      const left = valueOver(after, operand);
      const lostNull = mayBeNull(before[index]) && !mayBeNull(left);
      return lostNull || !Integer.leq(before[index].integer, left.integer);
    };
    if (!this.plan.operands[node].some(isNarrowed)) return;

    this.failing.add(node);
    for (const [test, loop] of this.endless) {
      if (!contains(loop, node)) continue;
      this.endless.delete(test);
      this.freed.push(test);
    }
  }

  /** For a test that is never false: the states to leave its loop with, if it is a failing loop's. */
  leaveAnyway(node: NodeId, test: Branch, states: readonly State[]): State[] {
    const { names } = this.plan.ssa;
    const loop = this.plan.loops[node];
    if (test.condition.kind !== "variable" || loop?.test !== node) return [];
    if (![...this.failing].some((failing) => contains(loop, failing))) {
      this.endless.set(node, loop);
      return [];
    }
    const leaving = states.map((state) => state.copy());
    for (const state of leaving) overrule(state, test, (name) => contains(loop, names[name].node));
    return leaving;
  }

  /** The tests for which `leaveAnyway` would now answer differently. */
  takeFreed(): readonly NodeId[] {
    return this.freed.length === 0 ? this.freed : this.freed.splice(0);
  }
}
