// The ids of a file's declarations, in source order. An id comes from a name, never from a position,
// so whatever is kept under it survives edits elsewhere. Only the roster knows the order.

import type { ReadonlyTable } from "../solvers/incremental/table";
import type { SymbolId } from "./compilation";

export class Roster {
  readonly ids: readonly SymbolId[];
  /** The indices of the declarations whose name was taken. */
  readonly repeated: number[] = [];
  private readonly indices = new Map<SymbolId, number>();

  /** A name is its own id. If it comes again, it gets the separator and a number: `f#2`, `f#3`, … */
  constructor(
    readonly names: readonly string[],
    separator = "",
  ) {
    const repetitions = new Map<string, number>();
    this.ids = names.map((name, index) => {
      let id = name;
      if (this.indices.has(name)) {
        const count = (repetitions.get(name) ?? 1) + 1;
        repetitions.set(name, count);
        this.repeated.push(index);
        id = `${name}${separator}${count}`;
      }
      this.indices.set(id, index);
      return id;
    });
  }

  indexOf(id: SymbolId): number | undefined {
    return this.indices.get(id);
  }

  /** The entries of a table that has few of the ids, in source order. */
  entriesOf<Value>(table: ReadonlyTable<SymbolId, Value>): { index: number; value: Value }[] {
    const entries = [...table.keys()].map((id) => ({
      index: this.indices.get(id)!,
      value: table.get(id)!,
    }));
    return entries.sort((a, b) => a.index - b.index);
  }

  valuesOf<Value>(table: ReadonlyTable<SymbolId, Value>): Value[] {
    return this.entriesOf(table).map(({ value }) => value);
  }
}
