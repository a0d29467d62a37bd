// Where results leave change propagation. A table changes in place, but a compilation is a value
// that may outlive the next edit, as in the debugger. So it gets a copy, which only copies pointers.

import type { SymbolId } from "../../languages/compilation";
import { Roster } from "../../languages/roster";
import { difference } from "../../solvers/incremental/difference";
import type { ReadonlyTable } from "../../solvers/incremental/table";

/** A table's values in the order of a roster. */
export class Column<Value> {
  private roster = new Roster([]);
  private values: readonly (Value | undefined)[] = [];
  private readonly outdated = new Set<number>();

  constructor(private readonly table: ReadonlyTable<SymbolId, Value>) {
    table.watch((id) => {
      const index = this.roster.indexOf(id);
      if (index !== undefined) this.outdated.add(index);
    });
  }

  /** For a table that has every id. */
  all(roster: Roster): readonly Value[] {
    return this.list(roster) as readonly Value[];
  }

  /** It is the last array again if nothing changed. */
  list(roster: Roster): readonly (Value | undefined)[] {
    const { table, roster: old } = this;
    if (this.outdated.size > 0) {
      const values = this.values.slice();
      for (const index of this.outdated) values[index] = table.get(old.ids[index]);
      this.values = values;
    }
    if (roster !== old) {
      const { from, oldTo, to } = difference(old.ids, roster.ids);
      const middle = roster.ids.slice(from, to).map((id) => table.get(id));
      this.values = this.values.slice(0, from).concat(middle, this.values.slice(oldTo));
    }
    this.roster = roster;
    this.outdated.clear();
    return this.values;
  }
}
