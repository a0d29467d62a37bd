// What a call graph by names alone says about a procedure: which globals it may touch, and which
// recursion it may be part of. Only those globals are passed to it, so a change to any other leaves
// its contexts as they are.

import type { Replacement } from "../../../ir/changes";
import { operandsOf } from "../../../ir/operands";
import type { GlobalId, Procedure, ProcedureId, Program } from "../../../ir/program";
import { append } from "../../../solvers/collections";
import { stronglyConnectedComponents } from "../../../solvers/graph";
import { isSubset, union } from "../state/value-lattice";

interface Mentions {
  /** Sorted. */
  readonly globals: readonly GlobalId[];
  /** Procedures; `.m` for all methods named `m`; `*` for all functions that are used as values. */
  readonly callees: readonly string[];
  readonly functionValues: readonly ProcedureId[];
}

const ANY_FUNCTION = "*";
const NO_GLOBALS: readonly GlobalId[] = [];

export class Footprints {
  /** By procedure, and by the names that `Mentions.callees` has for groups of them. */
  private readonly touched = new Map<string, readonly GlobalId[]>();
  private readonly dynamic: ReadonlyMap<string, readonly ProcedureId[]>;
  /** Each one's strongly connected component, counted from the callees up. */
  private readonly ranks = new Map<string, number>();
  private readonly recursions = new Map<string, ProcedureId>();

  constructor(program: Program) {
    this.dynamic = dynamicCallees(program);
    const calleesOf = (id: string): readonly string[] => this.mentions(program, id).callees;
    const components = stronglyConnectedComponents(program.procedures.keys(), calleesOf);
    components.forEach((component, rank) => {
      const globals = component.map((id) => this.oneStep(program, id)).reduce(union);
      const isCycle = component.length > 1 || calleesOf(component[0]).includes(component[0]);
      const first = component.reduce((left, right) => (left < right ? left : right));
      for (const id of component) {
        this.touched.set(id, globals);
        this.ranks.set(id, rank);
        if (isCycle) this.recursions.set(id, first);
      }
    });
  }

  /** The same name for all procedures that may call one another. */
  recursionOf(id: ProcedureId): string | undefined {
    return this.recursions.get(id);
  }

  /** Sorted. */
  of(id: string): readonly GlobalId[] {
    return this.touched.get(id) ?? NO_GLOBALS;
  }

  /** Whether all footprints stay as they are although this body has changed. */
  survive({ old, now }: Replacement, program: Program): boolean {
    const [before, after] = [mentionsOf(old), mentionsOf(now)];
    if (JSON.stringify(before) === JSON.stringify(after)) return true;
    if (
      !this.keepsCycles(now.id, before.callees, after.callees) ||
      before.functionValues.join() !== after.functionValues.join()
    )
      return false;
    if (!isSubset(this.oneStep(program, now.id), this.of(now.id))) return false;

    // A recursion could vouch for a global that it no longer touches, so each needs a real mention.
    const missing = new Set(this.of(now.id));
    const reached = new Set([now.id]);
    if (missing.size === 0) return true;
    for (const id of reached) {
      const { globals, callees } = this.mentions(program, id);
      for (const global of globals) missing.delete(global);
      if (missing.size === 0) return true;
      for (const callee of callees) if (this.of(callee).length > 0) reached.add(callee);
    }
    return false;
  }

  /** Calls of what has a lower rank can come and go without making or breaking a cycle. */
  private keepsCycles(id: string, before: readonly string[], after: readonly string[]): boolean {
    const rank = this.ranks.get(id) ?? 0;
    const isLower = (callee: string): boolean => (this.ranks.get(callee) ?? Infinity) < rank;
    const isHarmless = (callees: readonly string[], others: readonly string[]): boolean =>
      callees.every((callee) => others.includes(callee) || isLower(callee));
    return isHarmless(before, after) && isHarmless(after, before);
  }

  /** Its own globals, and those known so far of its callees. */
  private oneStep(program: Program, id: string): readonly GlobalId[] {
    const { globals, callees } = this.mentions(program, id);
    return callees.reduce((all, callee) => union(all, this.of(callee)), globals);
  }

  private mentions({ procedures }: Program, id: string): Mentions {
    const procedure = procedures.get(id);
    if (procedure) return mentionsOf(procedure);
    return { globals: NO_GLOBALS, callees: this.dynamic.get(id) ?? [], functionValues: [] };
  }
}

const cache = new WeakMap<Procedure, Mentions>();

function mentionsOf(procedure: Procedure): Mentions {
  const mentions = cache.get(procedure) ?? collectMentions(procedure);
  cache.set(procedure, mentions);
  return mentions;
}

function collectMentions({ instructions }: Procedure): Mentions {
  const globals = new Set<GlobalId>();
  const callees = new Set<string>();
  const functionValues = new Set<ProcedureId>();
  for (const step of instructions) {
    if ("place" in step && step.place.kind === "global") globals.add(step.place.global);
    for (const operand of operandsOf(step))
      if (operand.kind === "function") functionValues.add(operand.procedure);
    if (step.kind !== "call") continue;
    if (step.callee.kind === "direct") callees.add(step.callee.procedure);
    else callees.add(step.callee.kind === "method" ? `.${step.callee.name}` : ANY_FUNCTION);
  }
  return {
    globals: [...globals].sort(),
    callees: [...callees],
    functionValues: [...functionValues],
  };
}

function dynamicCallees(program: Program): Map<string, ProcedureId[]> {
  const functions = [...program.procedures.values()].flatMap(
    (one) => mentionsOf(one).functionValues,
  );
  const callees = new Map([[ANY_FUNCTION, functions]]);
  for (const { methods } of program.classes.values()) {
    for (const [name, method] of methods) append(callees, `.${name}`, method);
  }
  return callees;
}
