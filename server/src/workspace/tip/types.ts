// Keeps TIP's types up to date. An edit summarises only the functions that it touched. Unification
// cannot take an equation back, but it seldom has to: if the new summaries fit the last solution, the
// program is still well typed, and solving it again can wait until somebody asks for a type.

import type { ProcedureId } from "../../ir/program";
import type { Roster } from "../../languages/roster";
import { underReading, type Resolved } from "../../languages/tip/names/resolved";
import type { Reading } from "../../languages/tip/star-first";
import { Solution } from "../../languages/tip/types/solution";
import { summarize, type Summary } from "../../languages/tip/types/summary";
import { Typing } from "../../languages/tip/types/typing";
import { sameItems } from "../../solvers/collections";
import { Modifiable, type Reader } from "../../solvers/incremental/modifiable";
import type { ReadonlyTable } from "../../solvers/incremental/table";
import { instantly, type Work } from "../../solvers/work";
import type { WorkLog } from "../../solvers/work-log";
import { Column } from "../tables/column";
import { Derived, projection, selection } from "../tables/derived";

/** What the work log calls the step that puts all summaries together. */
export const WHOLE_PROGRAM = "(whole program)";

export class TipTypes {
  private readonly summaries: Derived<ProcedureId, Resolved, Record<Reading, Summary>>;
  private readonly ambiguous: ReadonlyTable<ProcedureId, Resolved>;
  private readonly normal: TypesUnder;
  /** Most files never need it. */
  private starFirst: TypesUnder | undefined;
  private readonly reading = new Modifiable<Reading>("normal");

  constructor(functions: ReadonlyTable<ProcedureId, Resolved>) {
    this.summaries = new Derived(functions);
    this.ambiguous = selection(functions, (resolved) => resolved.starFirst !== undefined);
    this.normal = this.under("normal");
  }

  /** If neither reading is well typed, the one with fewer errors is more likely what was meant. */
  *infer(roster: Roster, log: WorkLog): Work<Typing> {
    yield* this.summaries.update(log, (resolved) => {
      const normal = summarize(resolved);
      log.record("types", normal.name);
      return { normal, "star-first": resolved.starFirst ? summarize(resolved.starFirst) : normal };
    });

    const normal = yield* this.normal.infer(roster, log);
    const errors = normal.problems.conflicts.length;
    let typing = normal;
    if (errors > 0 && this.ambiguous.size > 0) {
      this.starFirst ??= this.under("star-first");
      const starFirst = yield* this.starFirst.infer(roster, log);
      if (starFirst.problems.conflicts.length < errors) typing = starFirst;
    }
    this.reading.write(typing === normal ? "normal" : "star-first");
    return typing;
  }

  /** The function under the reading that `infer` chose. Only an ambiguous one depends on that. */
  asMeant(resolved: Resolved, reader: Reader): Resolved {
    return resolved.starFirst ? underReading(resolved, this.reading.read(reader)) : resolved;
  }

  private under(reading: Reading): TypesUnder {
    return new TypesUnder(projection(this.summaries.results, (both) => both[reading]));
  }
}

const NO_PROBLEMS = { conflicts: [], oversized: [] };

/** Each edit tries all that changed since the last solution, so at some point a new one is cheaper. */
const MAX_CHANGES_TRIED = 300;

/** A solution, and how the program has changed since. */
interface Baseline {
  readonly solution: Solution;
  readonly roster: Roster;
  /** The summaries that it does not stand for. A function that is gone has none. */
  readonly changes: Map<ProcedureId, Summary | undefined>;
}

class TypesUnder {
  private readonly column: Column<Summary>;
  private latest: Baseline | undefined;
  /** It outlasts the ill-typed versions that typing passes through. */
  private latestClean: Baseline | undefined;
  /** Counts the changes to the summaries. */
  private version = 0;

  constructor(summaries: ReadonlyTable<ProcedureId, Summary>) {
    this.column = new Column(summaries);
    summaries.watch((id) => {
      this.version++;
      const summary = summaries.get(id);
      for (const baseline of new Set([this.latest, this.latestClean])) {
        if (baseline?.solution.standsFor(id, summary)) baseline.changes.delete(id);
        else baseline?.changes.set(id, summary);
      }
    });
  }

  *infer(roster: Roster, log: WorkLog): Work<Typing> {
    const { latest, latestClean, version } = this;
    const summaries = this.column.all(roster);
    const exact = [latest, latestClean].find((baseline) => baseline && isExact(baseline, roster));
    if (exact) return new Typing(summaries, exact.solution, instantly(exact.solution));

    if (latestClean && staysClean(latestClean, log)) {
      return new Typing(summaries, NO_PROBLEMS, this.solve(summaries, roster, version));
    }
    const solution = yield* this.solve(summaries, roster, version);
    log.record("types", WHOLE_PROGRAM);
    log.visited += summaries.length;
    return new Typing(summaries, solution, instantly(solution));
  }

  private *solve(summaries: readonly Summary[], roster: Roster, version: number): Work<Solution> {
    const solution = yield* Solution.of(summaries);
    // An old compilation may be asked for a type too, but later edits cannot start from its solution.
    if (version !== this.version) return solution;
    this.latest = { solution, roster, changes: new Map() };
    if (solution.conflicts.length + solution.oversized.length === 0) this.latestClean = this.latest;
    return solution;
  }
}

function isExact({ changes, roster: solved }: Baseline, roster: Roster): boolean {
  return changes.size === 0 && (solved === roster || sameItems(solved.ids, roster.ids));
}

function staysClean({ solution, changes }: Baseline, log: WorkLog): boolean {
  if (changes.size > MAX_CHANGES_TRIED) return false;
  log.visited += changes.size;
  return solution.admits(changes);
}
