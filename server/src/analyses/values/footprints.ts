// Which globals a procedure may touch, by names alone. Only those are passed to it, so a change to
// any other global leaves its contexts as they are.

import { operandsOf } from "../../ir/operands";
import type { GlobalId, Procedure, ProcedureId, Program } from "../../ir/program";
import { stronglyConnectedComponents } from "../../solvers/graph";
import { union } from "./value-lattice";

export interface Mentions {
  /** Sorted. */
  readonly globals: readonly GlobalId[];
  /** Procedures; `.m` for all methods named `m`; `*` for all functions that are used as values. */
  readonly callees: readonly string[];
  readonly functionValues: readonly ProcedureId[];
}

const ANY_FUNCTION = "*";

export function footprints(program: Program): Map<string, readonly GlobalId[]> {
  const touched = new Map<string, readonly GlobalId[]>();
  if (program.globals.size === 0) return touched;

  const dynamic = dynamicCallees(program);
  const own = (id: string): Mentions | undefined => {
    const procedure = program.procedures.get(id);
    return procedure && mentionsOf(procedure);
  };
  const calleesOf = (id: string): readonly string[] => own(id)?.callees ?? dynamic.get(id) ?? [];
  for (const component of stronglyConnectedComponents(program.procedures.keys(), calleesOf)) {
    let globals: readonly GlobalId[] = [];
    for (const id of component) {
      globals = union(globals, own(id)?.globals ?? []);
      for (const callee of calleesOf(id)) globals = union(globals, touched.get(callee) ?? []);
    }
    for (const id of component) touched.set(id, globals);
  }
  return touched;
}

const cache = new WeakMap<Procedure, Mentions>();

export function mentionsOf(procedure: Procedure): Mentions {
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
    for (const [name, method] of methods) {
      const named = callees.get(`.${name}`);
      if (named) named.push(method);
      else callees.set(`.${name}`, [method]);
    }
  }
  return callees;
}
