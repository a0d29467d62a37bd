// An activation keeps values, but no relations: they would take too much memory. They are wanted only
// for a hover or a drawing, and since an analysis is a pure function of its body, its input and its
// answers, it can be run again.

import type { Program } from "../../../ir/program";
import { cached } from "../../../solvers/collections";
import type { Work } from "../../../solvers/work";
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

/** For each moment, what holds in all the traces that get there. */
export function* relationsAt(
  program: Program,
  linkage: Linkage,
  traces: readonly Trace[],
  moments: readonly Moment[],
): Work<(SourceRelations | undefined)[]> {
  const joined = moments.map((): SourceRelations | undefined => undefined);
  for (const trace of traces) {
    const statesAt = yield* rerun(trace, linkage, moments);
    for (const [index, moment] of moments.entries()) {
      for (const state of statesAt(moment)) {
        const spelt = inSourceNames(state, program, trace.procedure, moment);
        const others = joined[index];
        joined[index] = others ? joinSourceRelations(others, spelt) : spelt;
      }
      yield;
    }
  }
  return joined;
}

function* rerun(
  trace: Trace,
  linkage: Linkage,
  moments: readonly Moment[],
): Work<(moment: Moment) => State[]> {
  const { procedure, activation, dialogue } = trace;
  const answers = new Map(dialogue.map((exchange) => [exchange.asked.key, exchange]));

  // By place in the solver's graph: the moments of its last visit, which saw the final states.
  const visits = new Map<number, Map<string, State[]>>();
  const wanted = new Set(moments.map(({ node, side }) => side + node));
  const watch: Watch = {
    visit: (place) => visits.delete(place),
    see(place, { node, side }, states) {
      if (!wanted.has(side + node)) return;
      cached(visits, place, () => new Map()).set(
        side + node,
        states.map((state) => state.copy()),
      );
    },
  };

  const analysis = analyzeProcedure(procedure, activation.input, linkage, watch);
  let step = analysis.next();
  while (!step.done) {
    yield;
    step = analysis.next(step.value && answers.get(keyOfQuestion(step.value)));
  }
  return ({ node, side }) => [...visits.values()].flatMap((seen) => seen.get(side + node) ?? []);
}
