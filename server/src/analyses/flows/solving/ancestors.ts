// The contexts in or below which something happens, kept up to date as the call graph changes.

import type { Reader } from "../../../solvers/incremental/modifiable";
import { Table, type ReadonlyTable } from "../../../solvers/incremental/table";
import { instantly, type Work } from "../../../solvers/work";
import type { WorkLog } from "../../../solvers/work-log";
import type { Context } from "../../values";
import { ComponentAgenda, isMember, type CallGraph } from "./component-agenda";

type Test = (context: Context, reader: Reader) => boolean;

export class Ancestors {
  private readonly found = new Table<Context, true>();
  private readonly agenda: ComponentAgenda;

  constructor(private readonly graph: CallGraph) {
    this.agenda = new ComponentAgenda(graph, "callees first");
  }

  get contexts(): ReadonlyTable<Context, true> {
    return this.found;
  }

  /** It does not climb past a component in which no context `counts`. */
  update(log: WorkLog, happensIn: Test, counts: Test = () => true): Work<void> {
    return this.agenda.propagate(log, {
      redo: (members, reader) => {
        const isAncestor = (context: Context): boolean =>
          counts(context, reader) &&
          (happensIn(context, reader) || this.callsAncestor(context, members, reader));
        const isFound = members.some(isAncestor);
        for (const member of members) this.found.set(member, isFound || undefined);
        return instantly(undefined);
      },
      forget: (context) => this.found.set(context, undefined),
    });
  }

  private callsAncestor(context: Context, members: readonly Context[], reader: Reader): boolean {
    return context.callees.some(
      (callee) => !isMember(this.graph, members, callee) && this.found.get(callee, reader),
    );
  }
}
