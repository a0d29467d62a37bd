// What the ways of searching share: the inputs worth varying, the goals met, and the steps spent.

import type { Step } from "../../interpreter/frame";
import type { Observer } from "../../interpreter/observer";
import type { Input } from "../../languages/diagnostic";
import { Random } from "../../solvers/random";
import type { Work } from "../../solvers/work";
import { COST } from "../budget";
import { goalMetBy, keyOfGoal, type Goal, type Target } from "../goals";
import { isNumeral, keyOfInput } from "../inputs";
import { runTrial, wasStopped, type Trial } from "../trial";
import { isSimpler } from "../witness/shrink";
import { Annotations } from "./annotations";
import { Coverage, type News } from "./coverage";
import { Vocabulary, type Source } from "./vocabulary";

/** An input with gaps. A gap is filled when the run gets there, and shows what it wants. */
export interface Plan {
  readonly arguments: readonly (string | undefined)[];
  readonly input: readonly (string | undefined)[];
}

export interface Hit {
  readonly goal: Goal;
  readonly trial: Trial;
}

const SEED = 1;

export class Search {
  readonly random = new Random(SEED);
  readonly vocabulary: Vocabulary;
  readonly coverage: Coverage;
  readonly annotations: Annotations;
  /** The runs that brought news, oldest first. */
  readonly corpus: Trial[] = [];
  /** Those of them that went furthest, and may be longer than they need to be. */
  readonly untrimmed: Trial[] = [];
  /** By goal: the simplest input that has met it. */
  readonly hits = new Map<string, Hit>();
  /** The keys of the goals that nothing has met yet. */
  readonly open: Set<string>;
  spent = 0;
  /** What had been spent when a run last got anywhere. */
  lastProgress = 0;
  /** What the runs had cost that were then given longer. */
  private prolonged = 0;
  private readonly tried = new Set<string>();
  private readonly observer: Observer;

  constructor(
    readonly target: Target,
    private readonly longestRun: number,
  ) {
    const { program, goals } = target;
    this.vocabulary = new Vocabulary(program, this.random);
    this.coverage = new Coverage(goals);
    this.annotations = new Annotations(target);
    this.open = new Set(goals.map(keyOfGoal));
    this.observer = {
      before: this.annotations.isIdle ? undefined : (step) => this.annotations.before(step),
      after: (step, effect) => this.coverage.after(step, effect),
    };
  }

  /** Runs a plan, unless that very input has been run. */
  *attempt(plan: Plan, limit: number): Work<Trial | undefined> {
    this.spent += COST.plan;
    const isComplete = ![...plan.arguments, ...plan.input].includes(undefined);
    if (isComplete && this.tried.has(keyOfInput(plan as Input))) return undefined;

    const trial = yield* this.run(plan, Math.min(limit, this.longestRun));
    const key = keyOfInput(trial.input);
    const news = this.record(trial, this.tried.has(key));
    const isProgress = news === "way" || news === "nearer";
    if (isProgress) this.lastProgress = this.spent;
    if ((isProgress || this.corpus.length === 0) && wasStopped(trial) && this.mayProlong(limit)) {
      this.prolonged += trial.cost;
      const lines = [...trial.input.input, ...plan.input.slice(trial.input.input.length)];
      return yield* this.attempt({ arguments: trial.input.arguments, input: lines }, 8 * limit);
    }

    this.tried.add(key);
    if (isProgress || (news && !wasStopped(trial))) this.corpus.push(trial);
    if (news === "way" || this.coverage.champions.get("most ways") === trial) {
      this.untrimmed.push(trial);
    }
    return trial;
  }

  /** Long runs must not crowd out the short ones, unless there are none. */
  private mayProlong(limit: number): boolean {
    const isFair =
      this.corpus.every(wasStopped) || 16 * this.prolonged < this.spent + this.longestRun / 4;
    return isFair && limit < this.longestRun;
  }

  private *run(plan: Plan, limit: number): Work<Trial> {
    const { vocabulary, observer } = this;
    const style = vocabulary.newStyle();
    const words = plan.arguments.map((word, index) =>
      word !== undefined && vocabulary.fits(word, index) ? word : vocabulary.argument(index, style),
    );
    const sources: Source[] = [];
    const supply = (index: number, reader: Step): string | undefined => {
      const source = (sources[index] = vocabulary.sourceOf(reader));
      const line = plan.input[index];
      const isGap = line === undefined && index < plan.input.length;
      const isUnfit = source.needsNumber && !isNumeral(line ?? "");
      return isGap || isUnfit ? vocabulary.word(source, style) : line;
    };
    const input = { arguments: words, input: [] };
    const trial = yield* runTrial(this.target.program, input, { limit, observer, supply });
    this.spent += trial.cost;
    vocabulary.charge(trial.cost);

    const wantedMore = trial.outcome.failure?.kind === "not-an-integer";
    if (wantedMore && trial.failing?.operands[0] === "") {
      const source = sources[trial.input.input.lastIndexOf("")];
      if (source) source.needsNumber = true;
    }
    return trial;
  }

  private record(trial: Trial, isRepeat: boolean): News {
    const news = this.coverage.conclude(trial, isRepeat);
    for (const key of this.annotations.conclude(trial)) this.open.delete(key);
    const goal = goalMetBy(trial, this.target);
    if (!goal) return news;

    const key = keyOfGoal(goal);
    const known = this.hits.get(key);
    if (!known || isSimpler(trial.input, known.trial.input)) this.hits.set(key, { goal, trial });
    this.open.delete(key);
    // It will have to be confirmed and traced, however many there are.
    if (!known) this.spent += COST.witness * trial.outcome.steps;
    return known ? news : "way";
  }
}
