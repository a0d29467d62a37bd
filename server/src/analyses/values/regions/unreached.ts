// The procedures that the entry does not reach, each with the input for which it is analysed instead.

import type { ProcedureId } from "../../../ir/program";
import { Agenda } from "../../../solvers/incremental/agenda";
import type { Reader } from "../../../solvers/incremental/modifiable";
import { Table, type Unsubscribe } from "../../../solvers/incremental/table";
import { Tally } from "../../../solvers/incremental/tally";
import { instantly, type Work } from "../../../solvers/work";
import type { WorkLog } from "../../../solvers/work-log";
import type { Query, TraceStore } from "../contexts/traces";
import type { Linker } from "../linkage/linker";
import { unknownInput } from "./inputs";
import type { Region } from "./region";

export class Unreached {
  readonly queries = new Table<ProcedureId, Query>((old, now) => old.key === now.key);
  private readonly reached = new Tally<Region, ProcedureId>();
  private readonly agenda = new Agenda<ProcedureId>();
  private readonly unsubscribe: Unsubscribe;

  constructor(
    private readonly linker: Linker,
    private readonly traces: TraceStore,
  ) {
    this.unsubscribe = linker.procedures.watch((id) => this.agenda.add(id));
    this.reached.items.watch((id) => this.agenda.add(id));
  }

  /** Call it whenever a region's contexts change, or whether the entry reaches it. */
  note(region: Region): void {
    const contexts = region.isReached ? region.contexts : [];
    this.reached.set(
      region,
      contexts.map(({ procedure }) => procedure),
    );
  }

  update(log: WorkLog): Work<void> {
    return this.agenda.propagate(log, (id, reader) => instantly(this.redo(id, reader)));
  }

  dispose(): void {
    this.unsubscribe();
    for (const id of this.queries.keys()) this.agenda.remove(id);
  }

  private redo(id: ProcedureId, reader: Reader): void {
    const procedure = this.linker.procedures.get(id);
    if (procedure && !procedure.abstract && !this.reached.items.get(id)) {
      this.queries.set(id, this.traces.queryFor(id, unknownInput(procedure, this.linker, reader)));
    } else {
      this.queries.set(id, undefined);
      this.agenda.remove(id);
    }
  }
}
