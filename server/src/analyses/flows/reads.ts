// What a procedure's text reads and mentions, whether or not that code can run. A variable that only
// disabled code reads is still needed, and the disabled code gets its own finding.

import type { Instruction, NodeId, VariableId } from "../../ir/instructions";
import { operandsOf, targetOf } from "../../ir/operands";
import type { ClassId, GlobalId, Procedure, ProcedureId } from "../../ir/program";
import { ssaOf } from "../../ir/ssa";
import { cached } from "../../solvers/collections";

export interface Reads {
  /** The instructions that assign a named variable outside memory a value that nothing uses. */
  readonly unreadDefinitions: readonly NodeId[];
  /** The locals that are never read, and whose address is never taken. */
  readonly unreadVariables: ReadonlySet<VariableId>;
  readonly globals: readonly GlobalId[];
  /** Those that it calls directly or uses as values. */
  readonly procedures: readonly ProcedureId[];
  readonly methodNames: readonly string[];
  /** Those that it makes objects of. */
  readonly classes: readonly ClassId[];
}

const known = new WeakMap<Procedure, Reads>();

export function readsOf(procedure: Procedure): Reads {
  return cached(known, procedure, () => ({ ...findUnread(procedure), ...findMentions(procedure) }));
}

/** SSA form has a φ only where its variable is live, so a φ's sources are read. */
function findUnread(procedure: Procedure): Pick<Reads, "unreadDefinitions" | "unreadVariables"> {
  const { instructions, phis, names } = ssaOf(procedure);
  const { variables } = procedure;
  const readNames = new Set(phis.flat().flatMap(({ sources }) => sources));
  const unreadVariables = new Set(
    [...variables.keys()].filter((id) => variables[id].kind === "local"),
  );
  for (const instruction of instructions) {
    for (const operand of operandsOf(instruction)) {
      if (operand.kind !== "variable") continue;
      readNames.add(operand.variable);
      unreadVariables.delete(names[operand.variable].variable);
    }
    const isRead = instruction.kind === "load" || instruction.kind === "address";
    if (isRead && instruction.place.kind === "local")
      unreadVariables.delete(instruction.place.variable);
  }
  const unreadDefinitions = [...instructions.keys()].filter((node) => {
    const name = targetOf(instructions[node]);
    if (name === undefined || readNames.has(name) || names[name].node !== node) return false;
    const isTemporary = variables[names[name].variable].kind === "temporary";
    return !isTemporary && !isBareDeclaration(instructions[node]);
  });
  return { unreadDefinitions, unreadVariables };
}

/** `var x;` */
function isBareDeclaration(instruction: Instruction): boolean {
  const source = instruction.kind === "copy" ? instruction.source : undefined;
  return source?.kind === "null" && source.reason === "unassigned";
}

function findMentions({
  instructions,
}: Procedure): Pick<Reads, "globals" | "procedures" | "methodNames" | "classes"> {
  const globals = new Set<GlobalId>();
  const procedures = new Set<ProcedureId>();
  const methodNames = new Set<string>();
  const classes = new Set<ClassId>();
  for (const instruction of instructions) {
    for (const operand of operandsOf(instruction)) {
      if (operand.kind === "function") procedures.add(operand.procedure);
    }
    if (instruction.kind === "load" && instruction.place.kind === "global") {
      globals.add(instruction.place.global);
    }
    if (instruction.kind === "new-object") classes.add(instruction.class);
    if (instruction.kind !== "call") continue;
    if (instruction.callee.kind === "direct") procedures.add(instruction.callee.procedure);
    if (instruction.callee.kind === "method") methodNames.add(instruction.callee.name);
  }
  return {
    globals: [...globals],
    procedures: [...procedures],
    methodNames: [...methodNames],
    classes: [...classes],
  };
}
