// What there is to try: each operation that `main` may reach and that is not proved safe.

import type { ProcedureId } from "../../ir/program";
import { Agenda } from "../../solvers/incremental/agenda";
import type { Reader } from "../../solvers/incremental/modifiable";
import { instantly, type Work } from "../../solvers/work";
import type { Goal, Target } from "../../trials/goals";
import type { Snapshot } from "../../workspace/snapshot";
import { goalOfFault } from "../diagnostics/fault-goal";
import type { PlacedFinding } from "../diagnostics/finding";
import { goalOfHazard } from "../diagnostics/hazard-site";
import { isImported, type Sources } from "../diagnostics/sources";
import { hazardSitesOf } from "../diagnostics/value-findings";
import { viewOf } from "../procedure-view";

/** Follows one program through its versions. */
export class Targets {
  private readonly agenda = new Agenda<ProcedureId>();
  /** Of the procedures in which something is unproved. That may need no goal of its own. */
  private readonly goals = new Map<ProcedureId, readonly Goal[]>();

  constructor(private readonly sources: Sources) {
    sources.units.watch((id) => this.agenda.add(id));
  }

  /** Nothing for a library, which may be meant for any values, or if all is proved. */
  *of(snapshot: Snapshot, findings: readonly PlacedFinding[]): Work<Target | undefined> {
    const { compilation } = snapshot;
    const { program } = compilation;
    if (!program.entry || program.entry.imported || program.entry.arguments === "unknown")
      return undefined;
    yield* this.agenda.propagate(snapshot.log, (id, reader) =>
      instantly(this.redo(id, snapshot, reader)),
    );

    // Findings know of more: the calls that lead to a failure in an import.
    const suspected = findings
      .flatMap(({ suspicion }) => suspicion?.goals ?? [])
      .filter(({ procedure }) => isReached(snapshot, procedure));
    if (this.goals.size === 0 && suspected.length === 0) return undefined;

    const goals: Goal[] = [];
    for (const { id } of program.procedures.values()) goals.push(...(this.goals.get(id) ?? []));
    return {
      program,
      goals: [...goals, ...suspected],
      isImported: (id) => isImported(compilation, id),
    };
  }

  private redo(id: ProcedureId, snapshot: Snapshot, reader: Reader): void {
    this.goals.delete(id);
    if (!this.sources.units.get(id)) {
      this.agenda.remove(id);
      return;
    }
    if (!isReached(snapshot, id, reader)) return;

    const goals = snapshot.flows.faultsIn(id, reader).map(goalOfFault);
    let usesArguments = false;
    for (const { node, source, hazard } of hazardSitesOf(viewOf(snapshot, id))) {
      // An argument of `main` may always be of the wrong kind. That is worth only a glance.
      if (hazard.kind === "operand-kind" && hazard.certainty === "unproven") usesArguments = true;
      else if (!source.synthetic) goals.push(goalOfHazard({ procedure: id, node }, hazard));
    }
    if (goals.length > 0 || usesArguments) this.goals.set(id, goals);
  }
}

function isReached({ values }: Snapshot, id: ProcedureId, reader?: Reader): boolean {
  return values.contextsOf(id, reader).some((context) => values.isReached(context));
}
