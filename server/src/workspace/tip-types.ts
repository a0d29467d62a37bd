// Keeps TIP's types up to date. An edit summarises only the functions that it touched, and the
// summaries are put together again only if one of them came out different.

import { underReading, type Resolved } from "../languages/tip/names/resolved";
import type { Reading } from "../languages/tip/star-first";
import { solve, type Solution } from "../languages/tip/types/solve";
import { summarize, type Summary } from "../languages/tip/types/summary";
import { Typing } from "../languages/tip/types/typing";
import type { Work } from "../solvers/work";
import type { WorkLog } from "../solvers/work-log";

/** What the work log calls the step that puts the summaries together. */
export const WHOLE_PROGRAM = "(whole program)";

export class TipTypes {
  private readonly summaries = new WeakMap<Resolved, Summary>();
  private readonly solved = new Map<Reading, Solved>();

  /** If neither reading is well typed, the one with fewer errors is more likely what was meant. */
  *infer(functions: readonly Resolved[], log: WorkLog): Work<Typing> {
    const normal = yield* this.inferUnder("normal", functions, log);
    const errors = normal.solution.conflicts.length;
    if (errors === 0 || !functions.some((resolved) => resolved.starFirst)) {
      this.solved.delete("star-first");
      return normal;
    }
    const starFirst = yield* this.inferUnder("star-first", functions, log);
    return starFirst.solution.conflicts.length < errors ? starFirst : normal;
  }

  private *inferUnder(reading: Reading, written: readonly Resolved[], log: WorkLog): Work<Typing> {
    const functions = written.map((resolved) => underReading(resolved, reading));
    const summaries: Summary[] = [];
    for (const resolved of functions) {
      let summary = this.summaries.get(resolved);
      if (!summary) {
        summary = summarize(resolved);
        this.summaries.set(resolved, summary);
        log.record("types", summary.name);
        yield;
      }
      summaries.push(summary);
    }

    const previous = this.solved.get(reading);
    let solution = previous && stillHolds(previous, summaries) ? previous.solution : undefined;
    if (!solution) {
      solution = yield* solve(summaries);
      log.record("types", WHOLE_PROGRAM);
    }
    this.solved.set(reading, { summaries, solution });
    return new Typing(functions, solution);
  }
}

interface Solved {
  readonly summaries: readonly Summary[];
  readonly solution: Solution;
}

/** Positions matter to a solution only if it has something to report. */
function stillHolds({ summaries, solution }: Solved, current: readonly Summary[]): boolean {
  const isClean = solution.conflicts.length === 0 && solution.oversized.length === 0;
  const fits = (now: Summary, index: number): boolean =>
    now === summaries[index] || (isClean && now.fingerprint === summaries[index].fingerprint);
  return current.length === summaries.length && current.every(fits);
}
