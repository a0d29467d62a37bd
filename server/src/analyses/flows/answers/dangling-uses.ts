// Where the address of a local is used after its frame has gone. That is found where the use is, but
// reported where the address escapes, so this index turns the one into the other.

import { structurallyEqual } from "../../../ir/equality";
import type { NodeId, VariableId } from "../../../ir/instructions";
import type { ProcedureId } from "../../../ir/program";
import { cached } from "../../../solvers/collections";
import { Agenda } from "../../../solvers/incremental/agenda";
import type { Reader } from "../../../solvers/incremental/modifiable";
import { Relation } from "../../../solvers/incremental/relation";
import { Table } from "../../../solvers/incremental/table";
import { instantly, type Work } from "../../../solvers/work";
import type { WorkLog } from "../../../solvers/work-log";
import type { ProgramValues } from "../../values";
import type { Escape } from "../flows";
import { ascending } from "../shared/body";
import type { Passes } from "../solving/passes";
import { Faults } from "./faults";

/** A variable and its procedure. */
type Local = string;

export class DanglingUses {
  /** Its subjects are the procedures that may have such a use. */
  private readonly agenda = new Agenda<ProcedureId>();
  private readonly locals = new Relation<ProcedureId, Local>();
  private readonly nodes = new Map<ProcedureId, ReadonlyMap<Local, ReadonlySet<NodeId>>>();
  private readonly uses = new Table<Local, Escape["uses"]>(structurallyEqual);
  private readonly outdated = new Set<Local>();

  constructor(private readonly passes: Passes) {
    const { solved } = passes.solutions;
    solved.watch((context) => {
      const hasUse = solved.get(context)?.uses.some(({ token }) => token === "dangling");
      if (hasUse) this.agenda.add(context.procedure);
    });
  }

  of(procedure: ProcedureId, variable: VariableId, reader: Reader | undefined): Escape["uses"] {
    return this.uses.get(localOf(procedure, variable), reader) ?? [];
  }

  *update(values: ProgramValues, log: WorkLog): Work<void> {
    yield* this.agenda.propagate(log, (user, reader) => instantly(this.redo(user, values, reader)));
    for (const local of this.outdated) {
      const uses = [...this.locals.ownersOf(local)].sort().flatMap((procedure) => {
        const nodes = [...(this.nodes.get(procedure)?.get(local) ?? [])];
        return ascending(nodes).map((node) => ({ procedure, node }));
      });
      this.uses.set(local, uses.length > 0 ? uses : undefined);
    }
    this.outdated.clear();
  }

  private redo(user: ProcedureId, values: ProgramValues, reader: Reader): void {
    const faults = new Faults(values, this.passes, reader);
    const nodes = new Map<Local, Set<NodeId>>();
    for (const occurrence of faults.usesIn(user)) {
      if (occurrence.token !== "dangling") continue;
      const [first] = faults.pathTo(occurrence);
      if (first.kind !== "origin" || first.origin.kind !== "address") continue;
      const local = localOf(first.procedure, first.origin.variable);
      cached(nodes, local, () => new Set()).add(occurrence.item.node);
    }

    for (const local of [...this.locals.itemsOf(user), ...nodes.keys()]) this.outdated.add(local);
    this.locals.set(user, [...nodes.keys()]);
    if (nodes.size > 0) this.nodes.set(user, nodes);
    else this.nodes.delete(user);
    if (!this.passes.declarationsFor(reader).procedures.has(user)) this.agenda.remove(user);
  }
}

function localOf(procedure: ProcedureId, variable: VariableId): Local {
  return `${variable} ${procedure}`;
}
