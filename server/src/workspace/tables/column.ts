// Where results leave change propagation. A table changes in place, but a compilation is a value
// that may outlive the next edit, as in the debugger. So it gets a copy, which only copies pointers.

import type { SymbolId } from "../../languages/compilation";
import { Roster } from "../../languages/roster";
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
    if (roster !== this.roster) {
      this.values = roster.ids.map((id) => this.table.get(id));
    } else if (this.outdated.size > 0) {
      const values = this.values.slice();
      for (const index of this.outdated) values[index] = this.table.get(roster.ids[index]);
      this.values = values;
    }
    this.roster = roster;
    this.outdated.clear();
    return this.values;
  }
}
