// The cheap search, which is greybox fuzzing: vary an input that brought news, and run it.

import { parseInteger } from "../../interpreter/operators";
import type { Random } from "../../solvers/random";
import type { Work } from "../../solvers/work";
import { LONGEST_RUN, SHORT_RUN } from "../budget";
import type { Trial } from "../trial";
import type { Plan, Search } from "./search";

type Words = (string | undefined)[];

const MOST_LINES = 2500;

export function* mutateOnce(search: Search): Work<void> {
  const { random } = search;
  const parent = chooseParent(search);
  const words: Words = [...parent.input.arguments];
  const lines: Words = [...parent.input.input];
  const hasLines = lines.length > 0 ? 1 : 0;
  const hasWords = words.length > 0 ? 1 : 0;

  do {
    random.oneOf([
      [3 * hasWords, () => changeWord(words, lines, random)],
      [hasWords, () => words.fill(undefined)],
      [3 * hasLines, () => changeWord(lines, words, random)],
      [5 * hasLines, () => rearrange(lines, search)],
    ]);
  } while (random.chance(0.3));

  const plan: Plan = { arguments: words, input: lines.slice(0, MOST_LINES) };
  yield* search.attempt(plan, limitAfter(parent));
}

/** The limit for a run that resembles this one. */
export function limitAfter({ cost, outcome }: Trial): number {
  const growth = outcome.failure?.kind === "limit" ? 1 : 4;
  return Math.min(SHORT_RUN + growth * cost, LONGEST_RUN);
}

/** Often the newest, since progress comes in streaks. Otherwise the cheaper of two. */
function chooseParent({ corpus, coverage, random }: Search): Trial {
  const champions = [...coverage.champions.values()];
  const cheaperOf = (trials: readonly Trial[]): Trial => {
    const [one, other] = [random.pick(trials), random.pick(trials)];
    return one.cost <= other.cost ? one : other;
  };
  return random.oneOf([
    [2, () => corpus[corpus.length - 1]],
    [champions.length > 0 ? 3 : 0, () => cheaperOf(champions)],
    [5, () => cheaperOf(corpus)],
  ]);
}

function changeWord(words: Words, others: Words, random: Random): void {
  const at = random.between(0, words.length - 1);
  const number = parseInteger(words[at] ?? "");
  const nudge = (): string => {
    const step = BigInt(random.chance(0.5) ? 1 : sizeUpTo(Math.abs(Number(number)) + 4, random));
    return String(number! + (random.chance(0.5) ? step : -step));
  };
  words[at] = random.oneOf([
    [3, () => undefined],
    [number === undefined ? 0 : 3, nudge],
    [1, () => random.pick([...words, ...others])],
  ]);
}

function rearrange(lines: Words, { random, corpus }: Search): void {
  // The last line read is mostly the one that ended the run, so things go in before it.
  const last = Math.max(0, lines.length - 1);
  const at = random.chance(0.3) ? last : random.between(0, last);
  const block = lines.slice(at - sizeUpTo(at, random), at);
  const gaps = (most: number): Words => Array.from({ length: sizeUpTo(most, random) });
  const repeated = (): Words => gaps(Math.max(1, 256 / block.length)).flatMap(() => block);
  random.oneOf([
    [3, () => lines.splice(at, 0, ...gaps(4))],
    [3, () => lines.splice(at, Infinity, ...gaps(32), ...gaps(8))],
    [1, () => lines.splice(at, 0, ...gaps(256))],
    [2, () => lines.splice(at, sizeUpTo(4, random))],
    [2, () => lines.splice(at, 0, ...block)],
    [block.length > 0 ? 1 : 0, () => lines.splice(at, 0, ...repeated())],
    [1, () => lines.splice(at, Infinity, ...random.pick(corpus).input.input)],
  ]);
}

/** From 1 up, with each order of magnitude as likely as the next. */
function sizeUpTo(most: number, random: Random): number {
  const bits = 32 - Math.clz32(Math.min(most, 2 ** 30));
  return Math.min(Math.floor(most), random.between(1, 1 << random.between(0, bits)));
}
