// Makes up words that the program may care about: small numbers, its own literals and their
// neighbours, and whatever it was seen to compare a word with that it read at the same place.

import type { Step } from "../../interpreter/frame";
import { operandsOf } from "../../ir/operands";
import type { Program } from "../../ir/program";
import { cached, concatMap } from "../../solvers/collections";
import type { Random, Weighted } from "../../solvers/random";
import type { Path } from "../concolic/symbolic-run";
import { NUMERAL } from "../concolic/words";
import { canBeTyped, isNumeral, parametersOf, SOME_TEXT, type Parameter } from "../inputs";
import { atomsOf } from "../solver/formula";
import { abs } from "../solver/linear";
import { FairShare } from "./fair-share";

/** Where a word is taken in: a parameter of `main`, or a read with its nearest callers. */
export class Source {
  readonly comparedWith: string[] = [];
  takesNumbers = false;
  /** Any other word ends the run, and so does the end of the input. */
  needsNumber = false;
}

/** How one run makes up its words. Each leaves some out, so that the rest pile up (Groce et al. 2012). */
export interface Style {
  number(): bigint;
  readonly favourites: Map<Source, readonly string[]>;
}

const MOST_COMPARED = 24;
/** In a larger program, most literals have nothing to do with a given word. */
const MOST_PROCEDURES = 300;
const CALLERS_TOLD_APART = 3;

export class Vocabulary {
  private readonly parameters: readonly Parameter[];
  private readonly sources = new Map<string, Source>();
  private readonly numbers: readonly Weighted<() => bigint>[];
  private readonly usualNumbers: FairShare<() => bigint>;
  /** For numbers that rise or fall through a run. */
  private counter = 0n;

  constructor(
    program: Program,
    private readonly random: Random,
  ) {
    this.parameters = parametersOf(program);
    const literals = literalsOf(program);
    const between = (low: number, high: number) => () => BigInt(random.between(low, high));
    const sign = (): bigint => (random.chance(0.8) ? 1n : -1n);
    this.numbers = [
      [4, between(0, 3)],
      [5, between(1, 9)],
      [3, between(-5, 9)],
      [2, between(1, 100)],
      [3, () => sign() * random.pick(literals) + between(-1, 1)()],
      [2, () => ++this.counter],
      [1, () => 100n - ++this.counter],
      [1, () => sign() * between(1, 2 ** random.between(4, 20))()],
    ];
    this.usualNumbers = new FairShare(this.numbers);
  }

  /** Tells what the run in the newest style has cost. */
  charge(steps: number): void {
    this.usualNumbers.charge(steps);
  }

  newStyle(): Style {
    const { random, numbers } = this;
    this.counter = 0n;
    const usual = this.usualNumbers.next();
    const purity = random.pick([0.5, 0.9, 1, 1]);
    const number = (): bigint => (random.chance(purity) ? usual() : random.oneOf(numbers));
    return { number, favourites: new Map() };
  }

  sourceOf(reader: Step): Source {
    let key = "";
    let step: Step | undefined = reader;
    for (let count = 0; step && count < CALLERS_TOLD_APART; count++, step = step.frame.call) {
      key += `${step.frame.procedure.id} ${step.node} `;
    }
    return this.sourceNamed(key);
  }

  argument(index: number, style: Style): string {
    const { wants } = this.parameters[index];
    if (wants === "integer") return String(style.number());
    const word = this.word(this.sourceNamed(`${index}`), style);
    const isText = wants === "string" || this.random.chance(0.1);
    return isText && isNumeral(word) ? SOME_TEXT : word;
  }

  /** Whether an argument is well-formed, as far as its annotation says. */
  fits(word: string, index: number): boolean {
    const { wants } = this.parameters[index];
    return wants === "either" || isNumeral(word) === (wants === "integer");
  }

  word(source: Source, style: Style): string {
    const { random } = this;
    const favourites = cached(style.favourites, source, () => {
      const share = random.pick([0.3, 0.6, 1]);
      // The empty word stands for "any other number".
      const options = [...source.comparedWith, ...(source.takesNumbers ? [""] : [])];
      const chosen = options.filter(() => random.chance(share));
      return chosen.length > 0 ? chosen : options;
    });
    const word = random.pick(favourites);
    if (word && (!source.needsNumber || isNumeral(word))) return word;
    return !source.needsNumber && random.chance(0.01) ? SOME_TEXT : String(style.number());
  }

  /** Notes where a run has compared one word with a constant. */
  learn({ tests, words, readers }: Path): void {
    for (const { kind, term } of tests.flatMap(atomsOf)) {
      if (term.coefficients.size !== 1) continue;
      const [[unknown, coefficient]] = term.coefficients;
      const word = words.byUnknown.get(unknown);
      if (!word || abs(coefficient) !== 1n) continue;
      const source =
        word.list === "input"
          ? this.sourceOf(readers[word.index])
          : this.sourceNamed(`${word.index}`);
      const value = -term.constant * coefficient;
      const isCode = unknown === word.code;
      source.takesNumbers ||= !isCode || value === NUMERAL;
      if (kind === "≥" || (isCode && value === NUMERAL)) continue;
      remember(source.comparedWith, isCode ? words.textWith(value) : String(value));
    }
  }

  private sourceNamed(key: string): Source {
    return cached(this.sources, key, () => new Source());
  }
}

function remember(words: string[], word: string): void {
  const isNew = word !== "" && canBeTyped(word) && !words.includes(word);
  if (isNew && words.length < MOST_COMPARED) words.push(word);
}

function literalsOf({ procedures }: Program): bigint[] {
  const literals = new Set([0n]);
  for (const { instructions } of [...procedures.values()].slice(0, MOST_PROCEDURES)) {
    for (const operand of concatMap(instructions, operandsOf)) {
      if (operand.kind === "integer") literals.add(operand.value);
    }
  }
  return [...literals];
}
