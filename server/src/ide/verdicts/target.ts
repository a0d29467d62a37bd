// What there is to try: each operation that `main` may reach and that is not proved safe.

import type { ProcedureId } from "../../ir/program";
import type { Work } from "../../solvers/work";
import type { Goal, Target } from "../../trials/goals";
import type { Snapshot } from "../../workspace/snapshot";
import { goalOfFault } from "../diagnostics/fault-goal";
import type { PlacedFinding } from "../diagnostics/finding";
import { goalOfHazard } from "../diagnostics/hazard-site";
import { hazardSitesOf } from "../diagnostics/value-findings";
import { viewOf } from "../procedure-view";

/** Nothing for a library, which may be meant for any values, or if all is proved. */
export function* targetOf(
  snapshot: Snapshot,
  findings: readonly PlacedFinding[],
): Work<Target | undefined> {
  const { compilation, values, flows } = snapshot;
  const { program, root } = compilation;
  if (!program.entry || program.entry.imported || program.entry.arguments === "unknown")
    return undefined;

  const reached = new Set<ProcedureId>();
  const imported = new Set<ProcedureId>();
  const goals: Goal[] = [];
  let usesArguments = false;
  for (const procedure of program.procedures.keys()) {
    const view = viewOf(snapshot, procedure);
    if (view.file.uri !== root.uri) imported.add(procedure);
    yield;
    if (!view.contexts.some((context) => values.isReached(context))) continue;
    reached.add(procedure);
    goals.push(...flows.faultsIn(procedure).map(goalOfFault));
    for (const { node, source, hazard } of hazardSitesOf(view)) {
      // An argument of `main` may always be of the wrong kind. That is worth only a glance.
      const isArgument = hazard.kind === "operand-kind" && hazard.certainty === "unproven";
      usesArguments ||= isArgument;
      if (!isArgument && !source.synthetic) goals.push(goalOfHazard({ procedure, node }, hazard));
    }
  }

  // Findings know of more: the calls that lead to a failure in an import.
  const suspected = findings.flatMap(({ suspicion }) => suspicion?.goals ?? []);
  const all = [...goals, ...suspected.filter(({ procedure }) => reached.has(procedure))];
  if (all.length === 0 && !usesArguments) return undefined;
  return { program, goals: all, isImported: (procedure) => imported.has(procedure) };
}
