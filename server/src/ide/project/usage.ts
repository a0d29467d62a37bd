// Which programs have a say about a library's procedure. Every program analyses all of a library,
// and gives what it never calls unknown arguments. Taken at its word, it would blur the others.

import type { Context } from "../../analyses/values";
import type { ProcedureId } from "../../ir/program";
import type { Snapshot } from "../../workspace/snapshot";

/** `offered`: the program is itself a library, and its own functions lead there. */
export type Usage = "runs" | "offered" | "unused";

export function usageIn(snapshot: Snapshot): (procedure: ProcedureId) => Usage {
  const { values } = snapshot;
  let offered: ReadonlySet<ProcedureId> | undefined;
  return (procedure) => {
    if (values.contextsOf(procedure).some((context) => values.isReached(context))) return "runs";
    offered ??= offeredBy(snapshot);
    return offered.has(procedure) ? "offered" : "unused";
  };
}

/** What a library offers counts only while nobody imports it, and so shows how it is really used. */
export function hasSay(usage: Usage, isImported: boolean): boolean {
  return usage === "runs" || (usage === "offered" && !isImported);
}

function offeredBy({ compilation, values }: Snapshot): Set<ProcedureId> {
  const own = compilation.root.units.flatMap(({ unit }) => unit.procedures);
  const entry = compilation.program.entry?.procedure;
  if (own.some(({ procedure }) => procedure.id === entry && procedure.kind === "function")) {
    return new Set();
  }
  const contexts = new Set<Context>(
    own.flatMap(({ procedure }) => values.contextsOf(procedure.id)),
  );
  for (const context of contexts) context.callees.forEach((callee) => contexts.add(callee));
  return new Set([...contexts].map(({ procedure }) => procedure));
}
