// The cheap search, which is greybox fuzzing: vary an input that brought news, and run it.

import { parseInteger } from "../../interpreter/operators";
import type { Random, Weighted } from "../../solvers/random";
import type { Work } from "../../solvers/work";
import { limitAfter } from "../budget";
import type { Trial } from "../trial";
import { FairShare } from "./fair-share";
import type { Search } from "./search";

/** `undefined` is a gap, which gets a fresh word. */
type Words = (string | undefined)[];

interface Draft {
  readonly words: Words;
  readonly lines: Words;
  /** A place in `lines`. */
  readonly at: number;
  readonly random: Random;
  readonly corpus: readonly Trial[];
}

interface Mutator {
  readonly changes: "words" | "lines";
  apply(draft: Draft): void;
}

const MUTATORS: readonly Weighted<Mutator>[] = [
  [6, onWords(({ words, lines, random }) => changeOne(words, lines, random))],
  [2, onWords(({ words }) => words.fill(undefined))],
  [6, onLines(({ words, lines, random }) => changeOne(lines, words, random))],
  [3, onLines(({ lines, at, random }) => lines.splice(at, 0, ...gaps(4, random)))],
  [3, onLines(({ lines, at, random }) => lines.splice(at, Infinity, ...gaps(32, random)))],
  [2, onLines(({ lines, random }) => lines.splice(0, Infinity, ...gaps(32, random)))],
  [2, onLines(({ lines, at, random }) => lines.splice(at, 0, ...gaps(256, random)))],
  [2, onLines(({ lines, at, random }) => lines.splice(at, sizeUpTo(4, random)))],
  [2, onLines((draft) => repeatBlock(draft, 1))],
  [2, onLines((draft) => repeatBlock(draft, sizeUpTo(256, draft.random)))],
  [1, onLines(crossOver)],
];

const MOST_LINES = 2500;

export class Mutation {
  private readonly mutators = new FairShare(MUTATORS);
  readonly isIdle = false;

  constructor(private readonly search: Search) {}

  *advance(): Work<void> {
    const { search } = this;
    const { random, corpus, spent } = search;
    const parent = this.chooseParent();
    const draft = { words: [...parent.input.arguments], lines: [...parent.input.input] };
    const has = {
      words: draft.words.length > 0,
      lines: draft.lines.length > 0 || draft.words.length === 0,
    };
    do {
      // The last line read is mostly the one that ended the run, so things often go in before it.
      const last = Math.max(0, draft.lines.length - 1);
      const at = random.chance(0.4) ? last : random.between(0, last);
      this.mutators.next(({ changes }) => has[changes]).apply({ ...draft, at, random, corpus });
    } while (random.chance(0.3));

    const plan = { arguments: draft.words, input: draft.lines.slice(0, MOST_LINES) };
    yield* search.attempt(plan, limitAfter(parent.cost));
    this.mutators.charge(search.spent - spent);
  }

  /** Often the newest, since progress comes in streaks. A run half as long is chosen twice as often. */
  private chooseParent(): Trial {
    const { corpus, coverage, random } = this.search;
    const champions = [...coverage.champions.values()];
    const candidates = random.weighted([
      [2, corpus.slice(-3)],
      [champions.length > 0 ? 3 : 0, champions],
      [coverage.holders.size > 0 ? 3 : 0, [...new Set(coverage.holders.values())]],
      [2, corpus],
    ]);
    const few = random.several(4, 4, () => random.pick(candidates));
    return random.weighted(few.map((trial) => [1 / trial.cost, trial]));
  }
}

function onWords(apply: Mutator["apply"]): Mutator {
  return { changes: "words", apply };
}

function onLines(apply: Mutator["apply"]): Mutator {
  return { changes: "lines", apply };
}

/** Makes one word a gap, a number near to what it was, or the same as another word. */
function changeOne(words: Words, others: Words, random: Random): void {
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

function repeatBlock({ lines, at, random }: Draft, times: number): void {
  const block = lines.slice(at - sizeUpTo(at, random), at);
  const copies = Array.from({ length: Math.min(times, MOST_LINES / block.length) }, () => block);
  lines.splice(at, 0, ...copies.flat());
}

function crossOver({ lines, at, random, corpus }: Draft): void {
  lines.splice(at, Infinity, ...random.pick(corpus).input.input.slice(0, MOST_LINES));
}

function gaps(most: number, random: Random): Words {
  return Array.from({ length: sizeUpTo(most, random) });
}

/** From 1 up, with each order of magnitude as likely as the next. */
function sizeUpTo(most: number, random: Random): number {
  const bits = 32 - Math.clz32(Math.min(most, 2 ** 29));
  return Math.min(Math.floor(most), random.between(1, 1 << random.between(0, bits)));
}
