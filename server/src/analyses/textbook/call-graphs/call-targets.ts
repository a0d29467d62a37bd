// What all call graph algorithms share: the form of their answer, and how a call finds its target.

import type { Call, NodeId } from "../../../ir/instructions";
import { actualsOf } from "../../../ir/operands";
import type { Class, Procedure, ProcedureId, Program } from "../../../ir/program";
import { instantly, type Work } from "../../../solvers/work";
import type { CallTargets } from "../../results/results";

/** A call graph. An algorithm does its work when it is first asked about a dynamic call. */
export interface CallGraph {
  /** In source order. Empty for an instruction that is not a call. */
  targetsAt(procedure: ProcedureId, node: NodeId): readonly ProcedureId[];
  /** Does that work now, with pauses. */
  solve(): Work<void>;
}

/** What decides where a dynamic call goes: the receiver's class, or the function pointed to. */
export type Callable = Class | Procedure;

export function isClass(callable: Callable): callable is Class {
  return "methods" in callable;
}

/** The procedure that a dynamic call enters for this callable, unless the call fails. */
export function dispatch(program: Program, call: Call, callable: Callable): Procedure | undefined {
  if (!isClass(callable)) {
    return call.callee.kind === "pointer" && accepts(callable, call) ? callable : undefined;
  }
  const method = call.callee.kind === "method" ? callable.methods.get(call.callee.name) : undefined;
  const target = method === undefined ? undefined : program.procedures.get(method);
  return target && accepts(target, call) ? target : undefined;
}

/** The procedure that a direct call enters, unless the call fails or is not direct. */
export function directTarget(program: Program, call: Call): Procedure | undefined {
  if (call.callee.kind !== "direct") return undefined;
  const target = program.procedures.get(call.callee.procedure);
  return target && accepts(target, call) ? target : undefined;
}

function accepts(procedure: Procedure, call: Call): boolean {
  if (procedure.abstract) return false;
  return procedure.broken === "header" || procedure.parameters.length === actualsOf(call).length;
}

export interface CallSite {
  readonly caller: Procedure;
  readonly node: NodeId;
  readonly call: Call;
}

/** All algorithms agree on direct calls, so each one only has to resolve the dynamic ones. */
export function resolveCalls(
  program: Program,
  resolve: (site: CallSite) => Iterable<Procedure>,
  solve: () => Work<void> = () => instantly(undefined),
): CallGraph {
  const ranks = new Map(Array.from(program.procedures.keys(), (id, rank) => [id, rank]));
  return {
    solve,
    targetsAt(procedure, node) {
      const caller = program.procedures.get(procedure);
      const call = caller?.instructions[node];
      if (!caller || call?.kind !== "call") return [];
      if (call.callee.kind === "direct") return [call.callee.procedure];
      const targets = Array.from(new Set(resolve({ caller, node, call })), (target) => target.id);
      return targets.sort((left, right) => ranks.get(left)! - ranks.get(right)!);
    },
  };
}

/** Every call of the program, in source order. */
export function* listCalls(program: Program, graph: CallGraph): Work<CallTargets[]> {
  yield* graph.solve();
  const calls: CallTargets[] = [];
  for (const { id, instructions } of program.procedures.values()) {
    instructions.forEach(({ kind }, node) => {
      if (kind === "call") calls.push({ caller: id, node, targets: graph.targetsAt(id, node) });
    });
    yield;
  }
  return calls;
}
