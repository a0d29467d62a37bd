// Trials: runs of the program on made-up input, which try to make its unproved operations fail.
// Budgets count steps and the seed is fixed, so the same program gets the same answer everywhere.
// docs/trials.md follows one example through this folder.

import type { ProgramPoint } from "../interpreter/failure";
import type { Work } from "../solvers/work";
import { SHORT_RUN, type Budget } from "./budget";
import { goalMetBy, keyOfGoal, type Goal, type Target } from "./goals";
import { simplestInput } from "./inputs";
import type { Sighting } from "./search/annotations";
import { Extrapolation } from "./search/extrapolation";
import { FairShare } from "./search/fair-share";
import { Mutation } from "./search/mutation";
import { Negation } from "./search/negation";
import { Search, type Hit } from "./search/search";
import { Trimming } from "./search/trimming";
import { runTrial, type Trial } from "./trial";
import { historyOf, type History } from "./witness/history";
import { Shrinker } from "./witness/shrink";

export interface TrialResults {
  /** By the key of their goal. A run may also fail where no goal was set. */
  readonly refutations: ReadonlyMap<string, Refutation>;
  /** By the key of their goal: the annotations that were seen to be contradicted. */
  readonly sightings: ReadonlyMap<string, Sighting>;
  /** In how many different runs an instruction with a goal was completed. */
  runsThrough(point: ProgramPoint): number;
  readonly spent: number;
}

/** A plain run that fails, on an input that has been shrunk. */
export interface Refutation extends Hit {
  readonly history: History;
}

export function* runTrials(target: Target, budget: Budget): Work<TrialResults> {
  const search = new Search(target, budget.run);
  yield* explore(search, budget);

  const refutations = new Map<string, Refutation>();
  let shrinking = budget.shrinking;
  let waiting = search.hits.size;
  for (const [key, { goal, trial }] of search.hits) {
    const shrinker = new Shrinker(target, goal, trial, shrinking / waiting--);
    const confirmed = yield* confirm(target, goal, yield* shrinker.shrink());
    shrinking -= shrinker.spent;
    if (!confirmed) continue;
    const history = yield* historyOf(target.program, confirmed);
    refutations.set(key, { goal, trial: confirmed, history });
  }
  return {
    refutations,
    sightings: search.annotations.sightings,
    runsThrough: (point) => search.coverage.runsThrough(point),
    spent: search.spent + budget.shrinking - shrinking,
  };
}

const FEWEST_RUNS = 12;

interface Strategy {
  /** It has nothing to try until another finds something. */
  readonly isIdle: boolean;
  advance(): Work<void>;
}

/** Mutation is cheap and negation is sharp, so the strategies take turns, and share what they find. */
function* explore(search: Search, budget: Budget): Work<void> {
  const first = yield* search.attempt(simplestInput(search.target.program), SHORT_RUN);
  if (!first || first.input.arguments.length + first.input.input.length === 0) return;
  if (search.corpus.length === 0) search.corpus.push(first);

  const strategies = new FairShare<Strategy>([
    [3, new Negation(search)],
    [4, new Mutation(search)],
    [1, new Trimming(search)],
    [1, new Extrapolation(search)],
  ]);
  // A program that is slow to start still gets some runs.
  const patience = Math.max(budget.patience, FEWEST_RUNS * first.cost);
  const isWorthIt = (): boolean =>
    search.open.size > 0 && search.spent < Math.min(budget.search, search.lastProgress + patience);
  while (search.spent < budget.glance || isWorthIt()) {
    const { spent } = search;
    yield* strategies.next(({ isIdle }) => !isIdle).advance();
    strategies.charge(search.spent - spent);
    yield;
  }
}

/** Unlike the search's clock, so that a failure that hangs on `time` is not taken for reproducible. */
const OTHER_TICK = 1_234_567n;

/** Runs the input as a user would: nothing watches it, and nothing makes up its lines. */
function* confirm(target: Target, goal: Goal, { input, cost }: Trial): Work<Trial | undefined> {
  const trial = yield* runTrial(target.program, input, { limit: cost, tick: OTHER_TICK });
  const met = goalMetBy(trial, target);
  return met && keyOfGoal(met) === keyOfGoal(goal) ? trial : undefined;
}
