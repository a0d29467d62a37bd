// The analyses of one version of a program. Each is begun when a page first needs it and is kept, so
// moving the cursor or the slider runs nothing again, and a cancelled request's work is not lost.

import type { NamedAnalysis, Subject } from "../../analyses/analysis";
import { DEFAULT_OPTIONS, type Options } from "../../analyses/options";
import type { AnalysisResult } from "../../analyses/results/results";
import { cached } from "../../solvers/collections";
import { SharedWork, type Work } from "../../solvers/work";

/** How often one piece of work may pause. A dataflow solver pauses after each visit. */
export const BUDGETS = { normal: 250_000, large: 2_500_000 };

export class OverBudget extends Error {}

const begun = new WeakMap<Subject, Map<string, SharedWork<unknown>>>();

export class Workbook {
  constructor(
    private readonly subject: Subject,
    private readonly budget: number,
  ) {}

  *run(analysis: NamedAnalysis, options: Options = DEFAULT_OPTIONS): Work<AnalysisResult> {
    const key = [analysis.name, options];
    const result = yield* this.once(key, () => analysis.run(this.subject, options));
    const kept = <Argument, Part>(
      name: string,
      part?: (argument: Argument) => Work<Part>,
    ): typeof part =>
      part && ((argument) => this.once([key, name, argument], () => part(argument)));
    return {
      ...result,
      points: kept("points", result.points),
      graph: kept("graph", result.graph),
      runs: kept("runs", result.runs),
      rounds: kept("rounds", result.rounds),
      constraints: kept("constraints", result.constraints),
      derivation: kept("derivation", result.derivation),
    };
  }

  /** `key` names all that the work depends on, besides the program. It throws `OverBudget`. */
  *once<Result>(key: readonly unknown[], begin: () => Work<Result>): Work<Result> {
    const known = cached(begun, this.subject, () => new Map<string, SharedWork<unknown>>());
    const work = cached(
      known,
      JSON.stringify(key),
      () => new SharedWork(begin()),
    ) as SharedWork<Result>;
    const steps = work.result();
    for (;;) {
      if (work.pauses > this.budget) throw new OverBudget();
      const step = steps.next();
      if (step.done) return step.value;
      yield;
    }
  }
}
