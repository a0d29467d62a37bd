// The functions and globals that no code which the entry leads to even mentions.

import type { GlobalId, Procedure, ProcedureId, Program } from "../../ir/program";
import { append } from "../../solvers/collections";
import type { ProgramValues } from "../values";
import { readsOf } from "./reads";

export interface UnusedProcedure {
  readonly procedure: Procedure;
  /** Another unused procedure mentions it, so it cannot be removed by itself. */
  readonly isMentioned: boolean;
}

/** A method counts as mentioned by any call with its name, and so does what `keep` accepts. */
export function unusedProcedures(
  program: Program,
  values: ProgramValues,
  keep: (procedure: Procedure) => boolean,
): UnusedProcedure[] {
  const unused = unreachedProcedures(values);
  const methods = new Map<string, ProcedureId[]>();
  for (const { id, kind, name } of unused.values()) {
    if (kind === "method") append(methods, bareName(name), id);
  }
  const forEachMention = (procedure: Procedure, visit: (id: ProcedureId) => void): void => {
    const { procedures, methodNames } = readsOf(procedure);
    procedures.forEach(visit);
    for (const name of methodNames) methods.get(name)?.forEach(visit);
  };

  const revived: Procedure[] = [];
  const use = (id: ProcedureId): void => {
    const procedure = unused.get(id);
    if (procedure) revived.push(procedure);
    unused.delete(id);
  };
  for (const procedure of program.procedures.values()) {
    if (unused.size === 0) break;
    if (!unused.has(procedure.id)) forEachMention(procedure, use);
  }
  for (const procedure of unused.values()) if (keep(procedure)) use(procedure.id);
  for (const procedure of revived) forEachMention(procedure, use);

  const mentioned = new Set<ProcedureId>();
  for (const procedure of unused.values()) {
    forEachMention(procedure, (id) => id !== procedure.id && mentioned.add(id));
  }
  return [...unused.values()].map((procedure) => ({
    procedure,
    isMentioned: mentioned.has(procedure.id),
  }));
}

/** The functions and methods that only roots other than the entry lead to. */
function unreachedProcedures(values: ProgramValues): Map<ProcedureId, Procedure> {
  const procedures = new Map<ProcedureId, Procedure>();
  const contexts = new Set(values.roots);
  for (const context of contexts) {
    if (values.isReached(context)) continue;
    const { procedure } = context.activation;
    const isCallable = procedure.kind === "function" || procedure.kind === "method";
    const [shown] = values.contextsOf(procedure.id);
    if (isCallable && !values.isReached(shown)) procedures.set(procedure.id, procedure);
    for (const callee of context.callees) contexts.add(callee);
  }
  return procedures;
}

export function unreadGlobals(program: Program): Set<GlobalId> {
  const unread = new Set(program.globals.keys());
  for (const procedure of program.procedures.values()) {
    if (unread.size === 0) break;
    for (const global of readsOf(procedure).globals) unread.delete(global);
  }
  return unread;
}

/** `m` for `Class.m`. */
export function bareName(name: string): string {
  return name.slice(name.lastIndexOf(".") + 1);
}
