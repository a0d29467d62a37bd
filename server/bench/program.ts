// A large program without faults, apart from any language's way of writing it. It is a row of
// units, each with loops, a list, a pointer, a dynamic call and calls of two earlier units.

import { Random } from "../test/support/generate/random";

export type Program = readonly Unit[];

export interface Unit {
  readonly index: number;
  /** The first value of `sum`. */
  readonly start: number;
  readonly body: Arithmetic;
  /** The bodies of the two operations that the unit declares. */
  readonly scale: Arithmetic;
  readonly shift: Arithmetic;
  /** Whose `shift` is the second target of the dynamic call. */
  readonly target: number;
  /** The name of the function that dereferences `cell`. */
  readonly reader: string;
  readonly cellIsNull: boolean;
  /** The first unit has nothing to call. */
  readonly callees?: readonly [number, number];
}

/** Statements over the integers `n`, `sum` and `i`. */
export type Arithmetic = readonly Statement[];

export type Statement =
  | { readonly kind: "step"; readonly sum: Expression }
  | {
      readonly kind: "choice";
      readonly above: number;
      readonly sums: readonly [Expression, Expression];
    }
  | { readonly kind: "loop"; readonly times: number; readonly sum: Expression };

/** Written alike in all three languages. */
type Expression = string;

/** How far back most calls reach. */
const NEIGHBOURHOOD = 8;

/** Enough for every kind of edit. */
const MIN_UNITS = 3;

/** Adds units until they have `lines` lines between them. */
export function generate(lines: number, seed: number, linesOf: (unit: Unit) => number): Program {
  const random = new Random(seed);
  const units: Unit[] = [];
  let total = 0;

  while (total < lines || units.length < MIN_UNITS) {
    const unit = randomUnit(units.length, random);
    units.push(unit);
    total += linesOf(unit);
  }
  return units;
}

function randomUnit(index: number, random: Random): Unit {
  const arithmetic = (): Arithmetic => random.several(1, 3, () => randomStatement(random));
  const callee = (): number => {
    const earliest = random.chance(0.8) ? Math.max(0, index - NEIGHBOURHOOD) : 0;
    return random.between(earliest, index - 1);
  };
  return {
    index,
    start: 1,
    body: arithmetic(),
    scale: arithmetic(),
    shift: arithmetic(),
    target: index,
    reader: `read${index}`,
    cellIsNull: false,
    callees: index === 0 ? undefined : [callee(), callee()],
  };
}

function randomStatement(random: Random): Statement {
  const sum = randomSum(random);
  return random.pick<Statement>([
    { kind: "step", sum },
    { kind: "choice", above: random.between(0, 49), sums: [sum, randomSum(random)] },
    { kind: "loop", times: random.between(2, 31), sum },
  ]);
}

function randomSum(random: Random): Expression {
  const term = random.pick([
    `n * ${random.between(2, 10)}`,
    `n / ${random.between(2, 10)}`,
    `(n - ${random.between(1, 20)})`,
    `${random.between(1, 99)}`,
  ]);
  return `sum ${random.pick(["+", "-"])} ${term}`;
}
