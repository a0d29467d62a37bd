// Makes a failing input as simple as it can, much as delta debugging does (Zeller and Hildebrandt
// 2002): fewer lines first, then smaller numbers.

import { parseInteger } from "../../interpreter/operators";
import type { Input } from "../../languages/diagnostic";
import type { Work } from "../../solvers/work";
import { COST } from "../budget";
import { followPath } from "../concolic/symbolic-run";
import { goalMetBy, keyOfGoal, type Goal, type Target } from "../goals";
import { isNumeral, keyOfInput, parametersOf, wordsOf } from "../inputs";
import { and, compare } from "../solver/formula";
import { abs, constant, termOf, times, valueOf, type Model } from "../solver/linear";
import { solve } from "../solver/solve";
import { runTrial, type Trial } from "../trial";

const SMALL_NUMBERS = [0n, 1n, -1n, 2n, 3n];
const LARGE = 9;
const MOST_DECISIONS = 100;
const FUEL = 4000;

/** Fewer lines; or as many, and the first word that differs is nearer to 0. */
export function isSimpler(one: Input, other: Input): boolean {
  if (one.input.length !== other.input.length) return one.input.length < other.input.length;
  const [mine, theirs] = [wordsOf(one), wordsOf(other)];
  const at = mine.findIndex((word, index) => word !== theirs[index]);
  return at >= 0 && weightOf(mine[at]) < weightOf(theirs[at]);
}

/** 0, 1, −1, 2, −2 and so on. Text is simpler than a number only if it is empty. */
function weightOf(word: string): number {
  const number = parseInteger(word);
  if (number === undefined) return word === "" ? -1 : Infinity;
  return 2 * Number(abs(number)) + (number < 0n ? 1 : 0);
}

export class Shrinker {
  spent = 0;
  private readonly tried = new Set<string>();

  constructor(
    private readonly target: Target,
    private readonly goal: Goal,
    private best: Trial,
    private readonly budget: number,
  ) {}

  *shrink(): Work<Trial> {
    for (let before: Trial | undefined; before !== this.best;) {
      before = this.best;
      yield* this.simplifyLines();
      for (const places of groupsOf(this.words)) yield* this.lower(places);
      if (before === this.best) yield* this.solveForLess();
    }
    return this.best;
  }

  private get words(): string[] {
    return wordsOf(this.best.input);
  }

  /** In ever smaller blocks. Lines that cannot go are often needed only to be there. */
  private *simplifyLines(): Work<void> {
    const halved = (size: number): number => (size > 4 ? Math.ceil(size / 2) : size - 1);
    for (let size = this.best.input.input.length; size > 0; size = halved(size)) {
      const stride = size > 4 ? size : 1;
      for (let at = 0; at + size <= this.best.input.input.length && this.spent < this.budget;) {
        if (yield* this.splice(at, size, [])) continue;
        const block = this.best.input.input.slice(at, at + size);
        for (const level of size > 4 ? ["0", "1"] : []) {
          const levelled = block.map((line) => (isNumeral(line) ? level : line));
          if (yield* this.splice(at, size, levelled)) break;
        }
        at += stride;
      }
    }
  }

  private splice(at: number, size: number, lines: readonly string[]): Work<boolean> {
    const { input } = this.best;
    return this.consider({ ...input, input: input.input.toSpliced(at, size, ...lines) });
  }

  /** Gives the words at these places one smaller value, by bisection if no small one will do. */
  private *lower(places: readonly number[]): Work<void> {
    if (this.spent >= this.budget) return;
    const number = parseInteger(this.words[places[0]] ?? "");
    for (const small of SMALL_NUMBERS) {
      if (yield* this.replace(places, small)) return;
    }
    if (number === undefined) return;

    const sign = number < 0n ? -1n : 1n;
    let [passing, failing] = [3n, abs(number)];
    if (failing <= passing || !(yield* this.replace(places, sign * --failing))) return;
    while (failing - passing > 1n) {
      const middle = (passing + failing) / 2n;
      if (yield* this.replace(places, sign * middle)) failing = middle;
      else passing = middle;
    }
  }

  /** Narrow conditions hold for few numbers, which only the solver finds: the least on the same path. */
  private *solveForLess(): Work<void> {
    const { input } = this.best;
    const isLarge = (word: string): boolean => isNumeral(word) && weightOf(word) > 2 * LARGE;
    if (this.spent >= this.budget || !this.words.some(isLarge)) return;
    const limits = { steps: this.best.cost, decisions: MOST_DECISIONS };
    const { decisions, words, cost } = yield* followPath(this.target.program, input, limits);
    const path = decisions.map(({ formula }) => formula);
    const fuel = { left: FUEL };

    for (const [unknown, word] of words.byUnknown) {
      if (unknown !== word.number || abs(unknown.value) <= LARGE) continue;
      const size = times(termOf(unknown), unknown.value < 0n ? -1n : 1n);
      let least: Model | undefined;
      for (let [low, high] = [0n, abs(unknown.value) - 1n]; low <= high;) {
        const middle = (low + high) / 2n;
        const isWithin = and(
          compare(size, ">=", constant(low)),
          compare(size, "<=", constant(middle)),
        );
        const model = solve(isWithin, path, fuel);
        if (model) [least, high] = [model, valueOf(size, model) - 1n];
        else low = middle + 1n;
      }
      if (least && (yield* this.consider(words.inputFor(least, input)))) break;
    }
    this.spent += cost + COST.fuel * (FUEL - Math.max(0, fuel.left));
  }

  private *replace(places: readonly number[], number: bigint): Work<boolean> {
    const parameters = parametersOf(this.target.program);
    if (places.some((at) => parameters[at]?.wants === "string")) return false;
    const { words } = this;
    for (const at of places) if (at < words.length) words[at] = String(number);
    const input = words.splice(parameters.length);
    return yield* this.consider({ arguments: words, input });
  }

  /** Keeps the candidate if it is simpler and fails in the same way. */
  private *consider(candidate: Input): Work<boolean> {
    this.spent += candidate.input.length;
    if (this.spent >= this.budget || !isSimpler(candidate, this.best.input)) return false;
    const key = keyOfInput(candidate);
    if (this.tried.has(key)) return false;
    this.tried.add(key);

    const limit = 2 * this.best.cost + 1000;
    const trial = yield* runTrial(this.target.program, candidate, { limit });
    this.spent += trial.cost;
    const met = goalMetBy(trial, this.target);
    if (!met || keyOfGoal(met) !== keyOfGoal(this.goal)) return false;
    if (!isSimpler(trial.input, this.best.input)) return false;
    this.best = trial;
    return true;
  }
}

/** Words that are equal often have to be, so they are lowered together before one by one. */
function groupsOf(words: readonly string[]): number[][] {
  const places = Map.groupBy(words.keys(), (at) => words[at]);
  const repeated = [...places.values()].filter((group) => group.length > 1);
  return [...repeated, ...words.map((_, at) => [at])];
}
