// The functions and globals that no code which the entry leads to even mentions.

import type { GlobalId, Procedure, ProcedureId, Program } from "../../ir/program";
import type { ProgramValues } from "../values/program-values";
import { append } from "./body";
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
  const unused = new Map<ProcedureId, Procedure>();
  const used: Procedure[] = [];
  for (const procedure of program.procedures.values()) {
    const [context] = values.contextsOf(procedure.id);
    const isCallable = procedure.kind === "function" || procedure.kind === "method";
    if (!isCallable || (context && values.isReached(context)) || keep(procedure))
      used.push(procedure);
    else unused.set(procedure.id, procedure);
  }

  const methods = new Map<string, ProcedureId[]>();
  for (const { id, kind, name } of unused.values()) {
    if (kind === "method") append(methods, bareName(name), id);
  }
  const mentionedBy = (procedure: Procedure): ProcedureId[] => {
    const { procedures, methodNames } = readsOf(procedure);
    return [...procedures, ...[...methodNames].flatMap((name) => methods.get(name) ?? [])];
  };
  for (const procedure of used) {
    if (unused.size === 0) break;
    for (const id of mentionedBy(procedure)) {
      const mentioned = unused.get(id);
      if (mentioned) used.push(mentioned);
      unused.delete(id);
    }
  }

  const byOthers = (one: Procedure): ProcedureId[] =>
    mentionedBy(one).filter((id) => id !== one.id);
  const mentioned = new Set([...unused.values()].flatMap(byOthers));
  return [...unused.values()].map((procedure) => ({
    procedure,
    isMentioned: mentioned.has(procedure.id),
  }));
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
