// Two ways to keep a table that has a result for each entry of another one.

import { Agenda } from "../../solvers/incremental/agenda";
import type { Equality, Reader } from "../../solvers/incremental/modifiable";
import { Table, type ReadonlyTable } from "../../solvers/incremental/table";
import { instantly, type Work } from "../../solvers/work";
import type { WorkLog } from "../../solvers/work-log";

/** A result is computed again when its input changes, or something else that it read. */
export class Derived<Key, Input, Result> {
  readonly results: Table<Key, Result>;
  private arrivals = 0;
  /** First come, first served. */
  private readonly agenda = new Agenda<Key>(() => this.arrivals++);

  constructor(
    private readonly inputs: ReadonlyTable<Key, Input>,
    equals?: Equality<Result>,
  ) {
    this.results = new Table(equals);
    inputs.watch((key) => {
      if (inputs.get(key) !== undefined) return this.agenda.add(key);
      this.agenda.remove(key);
      this.results.set(key, undefined);
    });
  }

  /** `compute` must read with the reader whatever else can change. It may give no result. */
  update(
    log: WorkLog,
    compute: (input: Input, reader: Reader, key: Key) => Result | undefined,
  ): Work<void> {
    return this.agenda.propagate(log, (key, reader) => {
      this.results.set(key, compute(this.inputs.get(key)!, reader, key));
      return instantly(undefined);
    });
  }
}

/** For a cheap function of the input alone: this table is up to date at all times. */
export function projection<Key, Input, Result>(
  inputs: ReadonlyTable<Key, Input>,
  project: (input: Input) => Result | undefined,
  equals?: Equality<Result>,
): ReadonlyTable<Key, Result> {
  const results = new Table<Key, Result>(equals);
  inputs.watch((key) => {
    const input = inputs.get(key);
    results.set(key, input === undefined ? undefined : project(input));
  });
  return results;
}

/** The entries that pass a test, so that a few can be listed without a look at all the others. */
export function selection<Key, Value>(
  table: ReadonlyTable<Key, Value>,
  test: (value: Value) => boolean,
): ReadonlyTable<Key, Value> {
  return projection(table, (value) => (test(value) ? value : undefined));
}
