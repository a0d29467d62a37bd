// What the call graph by names says about a procedure: which globals it may touch, and which
// recursion it may be part of. Only those globals are passed to it, so a change to any other leaves
// its contexts as they are.

import type { GlobalId } from "../../../ir/program";
import { sameItems } from "../../../solvers/collections";
import { Agenda } from "../../../solvers/incremental/agenda";
import { DynamicComponents } from "../../../solvers/incremental/components";
import type { Reader } from "../../../solvers/incremental/modifiable";
import { Table, type ReadonlyTable } from "../../../solvers/incremental/table";
import { instantly, type Work } from "../../../solvers/work";
import type { WorkLog } from "../../../solvers/work-log";
import { union } from "../state/value-lattice";
import type { Callable, Mentions } from "./mentions";

const NO_GLOBALS: readonly GlobalId[] = [];

export class Footprints {
  private readonly graph = new DynamicComponents((id) => this.mentions.get(id)?.callees ?? []);
  private readonly touched = new Table<Callable, readonly GlobalId[]>(sameItems);
  private readonly rewired = new Set<Callable>();
  private readonly agenda = new Agenda<Callable>((id) => this.graph.rankOf(id));

  constructor(private readonly mentions: ReadonlyTable<Callable, Mentions>) {
    mentions.watch((id) => this.rewired.add(id));
  }

  *update(log: WorkLog): Work<void> {
    for (const id of this.rewired) {
      this.graph.update(id);
      this.agenda.add(id);
      this.rewired.delete(id);
      yield;
    }
    yield* this.agenda.propagate(log, (id, reader) => instantly(this.redo(id, reader)));
  }

  /** The same name for all procedures that may call one another. */
  recursionOf(id: Callable, reader: Reader): Callable | undefined {
    return this.graph.cycles.get(id, reader)?.[0];
  }

  /** Sorted. */
  globalsOf(id: Callable, reader: Reader): readonly GlobalId[] {
    return this.touched.get(id, reader) ?? NO_GLOBALS;
  }

  private redo(id: Callable, reader: Reader): void {
    const members = this.graph.cycles.get(id, reader) ?? [id];
    const [first] = members;
    const globals = id === first ? this.gather(members, reader) : this.globalsOf(first, reader);
    this.touched.set(id, globals.length > 0 ? globals : undefined);
    if (!this.mentions.get(id)) this.agenda.remove(id);
  }

  /** A cycle is done as a whole, or its members could vouch for a global that none touches any more. */
  private gather(members: readonly Callable[], reader: Reader): readonly GlobalId[] {
    const inside = new Set(members);
    let all = NO_GLOBALS;
    for (const member of members) {
      const { globals = [], callees = [] } = this.mentions.get(member, reader) ?? {};
      all = union(all, globals);
      for (const callee of callees) {
        if (!inside.has(callee)) all = union(all, this.globalsOf(callee, reader));
      }
    }
    return all;
  }
}
