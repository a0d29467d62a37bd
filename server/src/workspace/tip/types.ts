// Keeps TIP's types up to date. An edit summarises only the functions that it touched. If the new
// summaries fit the last solution, the program is still well typed, and solving it again can wait
// until somebody asks for a type.

import type { FunctionTable } from "../../languages/tip/names/function-table";
import { underReading, type Resolved } from "../../languages/tip/names/resolved";
import type { Reading } from "../../languages/tip/star-first";
import { Solution } from "../../languages/tip/types/solution";
import { summarize, type Summary } from "../../languages/tip/types/summary";
import { Typing } from "../../languages/tip/types/typing";
import { finish, type Work } from "../../solvers/work";
import type { WorkLog } from "../../solvers/work-log";
import { Stage } from "./stage";

/** What the work log calls the step that puts all summaries together. */
export const WHOLE_PROGRAM = "(whole program)";

export class TipTypes {
  private readonly normal = new TypesUnder("normal");
  private readonly starFirst = new TypesUnder("star-first");

  /** If neither reading is well typed, the one with fewer errors is more likely what was meant. */
  *infer(table: FunctionTable, functions: readonly Resolved[], log: WorkLog): Work<Typing> {
    const normal = yield* this.normal.infer(table, functions, log);
    const errors = normal.problems.conflicts.length;
    if (errors === 0 || !functions.some((resolved) => resolved.starFirst)) return normal;
    const starFirst = yield* this.starFirst.infer(table, functions, log);
    return starFirst.problems.conflicts.length < errors ? starFirst : normal;
  }
}

const NO_PROBLEMS = { conflicts: [], oversized: [] };

class TypesUnder {
  /** A summary asks nothing about other functions. */
  private readonly summaries = new Stage<Resolved, Summary>(() => true);
  private latest: Solution | undefined;
  /** It outlasts the ill-typed versions that typing passes through. */
  private latestClean: Solution | undefined;

  constructor(private readonly reading: Reading) {}

  *infer(table: FunctionTable, written: readonly Resolved[], log: WorkLog): Work<Typing> {
    const functions = written.map((resolved) => underReading(resolved, this.reading));
    const summaries = yield* this.summaries.update(table, functions, (index) => {
      const summary = summarize(functions[index]);
      log.record("types", summary.name);
      return summary;
    });

    const { latest, latestClean } = this;
    if (latest && differences(latest, summaries)?.length === 0) {
      return new Typing(functions, latest, () => latest);
    }
    // Positions matter to a solution only if it has something to report.
    const changed =
      latestClean &&
      differences(latestClean, summaries)?.filter(
        (index) => summaries[index].fingerprint !== latestClean.summaries[index].fingerprint,
      );
    if (changed && latestClean.admits(summaries, changed)) {
      const exact = (): Solution =>
        changed.length === 0 ? latestClean : finish(this.solve(summaries));
      return new Typing(functions, NO_PROBLEMS, exact);
    }
    const solution = yield* this.solve(summaries);
    log.record("types", WHOLE_PROGRAM);
    return new Typing(functions, solution, () => solution);
  }

  private *solve(summaries: readonly Summary[]): Work<Solution> {
    const solution = yield* Solution.of(summaries);
    this.latest = solution;
    if (solution.conflicts.length + solution.oversized.length === 0) this.latestClean = solution;
    return solution;
  }
}

/** The indices of the summaries that are new, unless their number changed too. */
function differences(solution: Solution, summaries: readonly Summary[]): number[] | undefined {
  if (summaries.length !== solution.summaries.length) return undefined;
  const indices: number[] = [];
  summaries.forEach((summary, index) => {
    if (summary !== solution.summaries[index]) indices.push(index);
  });
  return indices;
}
