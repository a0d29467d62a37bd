// An activation keeps values, but no relations: they would take too much memory. They are wanted only
// for a hover or a drawing, and since an analysis is a pure function of its body, its input and its
// answers, it can be run again.

import type { Procedure, Program } from "../../../ir/program";
import { cached } from "../../../solvers/collections";
import { shared, type Work } from "../../../solvers/work";
import type { Linkage } from "../linkage/linkage";
import type { Watch } from "../procedure/block-run";
import { analyzeProcedure } from "../procedure/procedure-analysis";
import {
  inSourceNames,
  joinSourceRelations,
  type Moment,
  type SourceRelations,
} from "../results/source-relations";
import type { State } from "../state/state";
import { keyOfQuestion, type Trace } from "./traces";

type StatesAt = (moment: Moment) => State[];

/** For one version of a program. It keeps the states of one procedure, where the next hover is likely to be. */
export class Reruns {
  private latest: { procedure: Procedure; statesOf(trace: Trace): Work<StatesAt> } | undefined;

  constructor(
    private readonly program: Program,
    private readonly linkage: Linkage,
  ) {}

  /** For each moment, what holds in all the traces that get there. */
  *relationsAt(
    traces: readonly Trace[],
    moments: readonly Moment[],
  ): Work<(SourceRelations | undefined)[]> {
    const joined = moments.map((): SourceRelations | undefined => undefined);
    for (const trace of traces) {
      const statesAt = yield* this.statesOf(trace);
      for (const [index, moment] of moments.entries()) {
        for (const state of statesAt(moment)) {
          const spelt = inSourceNames(state, this.program, trace.procedure, moment);
          const others = joined[index];
          joined[index] = others ? joinSourceRelations(others, spelt) : spelt;
        }
        yield;
      }
    }
    return joined;
  }

  private statesOf(trace: Trace): Work<StatesAt> {
    const { procedure } = trace;
    if (this.latest?.procedure !== procedure)
      this.latest = { procedure, statesOf: shared((one: Trace) => rerun(one, this.linkage)) };
    return this.latest.statesOf(trace);
  }
}

function* rerun(trace: Trace, linkage: Linkage): Work<StatesAt> {
  const { procedure, activation, dialogue } = trace;
  const answers = new Map(dialogue.map((exchange) => [exchange.asked.key, exchange]));

  // By place in the solver's graph: the moments of its last visit, which saw the final states.
  const visits = new Map<number, Map<string, State[]>>();
  const watch: Watch = {
    visit: (place) => visits.delete(place),
    see(place, { node, side }, states) {
      cached(visits, place, () => new Map()).set(
        side + node,
        states.map((state) => state.copy()),
      );
    },
  };

  const analysis = analyzeProcedure(procedure, activation.input, linkage, { cost: 0 }, watch);
  let step = analysis.next();
  while (!step.done) {
    yield;
    step = analysis.next(step.value && answers.get(keyOfQuestion(step.value)));
  }
  return ({ node, side }) => [...visits.values()].flatMap((seen) => seen.get(side + node) ?? []);
}
