// The product, and with it bounding, reduction and phrases.

import assert from "node:assert/strict";
import * as fc from "fast-check";
import * as Interval from "../../../src/analyses/domains/interval";
import type { Box } from "../../../src/analyses/domains/relational/box";
import * as Linear from "../../../src/analyses/domains/relational/linear";
import {
  boundsPhrase,
  differencePhrases,
  equationPhrases,
} from "../../../src/analyses/domains/relational/phrases";
import {
  Relations,
  constraintOf,
  type Constraint,
} from "../../../src/analyses/domains/relational/relations";
import {
  ONES,
  SYMBOLS,
  assertInRanges,
  assertInZone,
  between,
  boxOf,
  cloud,
  confluenceOf,
  holdsFor,
  hullOf,
  merged,
  moved,
  moves,
  point,
  rangesOf,
  slack,
  small,
  symbols,
  tightened,
  valuesOf,
  widened,
  type Point,
  type Ranges,
} from "./points";

interface Sample {
  readonly points: readonly Point[];
  readonly ranges: Ranges;
  readonly relations: Relations;
}

function sumOver(names: readonly string[]): fc.Arbitrary<Linear.Linear> {
  const factor = between(0, 6).map((index) => [0n, 0n, 1n, 1n, -1n, 2n, -3n][index]);
  return fc.tuple(small, ...names.map(() => factor)).map(([constant, ...factors]) => ({
    constant,
    terms: names
      .map((symbol, index) => ({ symbol, factor: factors[index] }))
      .filter(({ factor }) => factor !== 0n),
  }));
}

/** What a constraint may speak of. */
const expression = fc.oneof(
  sumOver(ONES),
  fc.tuple(symbols, symbols).map(([x, y]) => Linear.difference(x, y)),
);
const expressions = fc.noBias(fc.array(expression, { maxLength: 6 }));

/** Runs an operation that must leave all of the points. */
function after(before: Sample, operation: (box: Box) => Relations | undefined): Sample {
  const box = boxOf(before.ranges);
  const relations = operation(box);
  assert.ok(relations, "no run was left");
  return covered({ ...before, relations, ranges: tightened(before.ranges, box) });
}

function covered(sample: Sample): Sample {
  for (const at of sample.points) {
    assertInRanges(sample.ranges, at);
    assertInZone(sample.relations.zone, at);
    for (const { zero } of sample.relations.affine.equations) {
      if (valuesOf(zero, at).join() !== "0") assert.fail(`${Linear.keyOf(zero)} is not 0`);
    }
  }
  return sample;
}

/** Assumes the most that the points allow about an expression. */
function bounded(before: Sample, some: Linear.Linear): Sample {
  const { low, high } = hullOf(before.points.flatMap((at) => valuesOf(some, at)));
  const constraint: Constraint = {
    expression: Linear.shifted(some, typeof high === "bigint" ? -high : 20n),
    relation: low === high ? "==" : "<=",
  };
  return after(before, (box) => before.relations.assume(constraint, box));
}

/** Points on which `d` is a sum of the others, so that there is an equation to know. */
const recipe = fc.record({
  points: fc.oneof(cloud, fc.array(point, { minLength: 2, maxLength: 4 })),
  sum: sumOver(["a", "b", "c"]),
  loose: slack,
  known: expressions,
});

function sampleOf({ points: free, sum, loose, known }): Sample {
  const points = free.map((at) => ({ ...at, d: valuesOf(sum, at) }));
  const start = { points, ranges: rangesOf(points, loose), relations: Relations.TOP };
  const facts = known.toSpliced(known.length / 2, 0, Linear.minus(Linear.variable("d"), sum));
  return facts.reduce(bounded, start);
}

function join(left: Sample, right: Sample): Sample {
  const ranges = merged(left.ranges, right.ranges);
  const confluence = confluenceOf(left.ranges, right.ranges, ranges);
  const relations = left.relations.join(right.relations, confluence);
  return covered({ points: [...left.points, ...right.points], ranges, relations });
}

function leq(left: Sample, right: Sample): boolean {
  return left.relations.leq(right.relations, boxOf(left.ranges));
}

/** Reads `2 * a + b - 1`. */
function parse(text: string): Linear.Linear {
  const summands = [...text.matchAll(/(-)? ?(?:(\d+) \* )?(\w+)/g)];
  return summands.reduce((sum, [, minus, factor = "1", word]) => {
    const summand = /\d/.test(word) ? Linear.constant(BigInt(word)) : Linear.variable(word);
    return Linear.combine(1n, sum, BigInt(`${minus ?? ""}${factor}`), summand);
  }, Linear.constant(0n));
}

function parseConstraint(text: string): Constraint {
  const [left, sign, right] = text.split(/ ([<≤=≠]) /);
  const operator = ({ "<": "<", "≤": "<=", "=": "==", "≠": "!=" } as const)[sign]!;
  return constraintOf(operator, Linear.minus(parse(left), parse(right)));
}

/** What follows about an expression, for symbols that start out free. */
function rangeGiven(facts: readonly string[], text: string): string {
  const free = { range: Interval.ALL, count: "one" } as const;
  const box = boxOf(Object.fromEntries(SYMBOLS.map((symbol) => [symbol, free])));
  let relations: Relations | undefined = Relations.TOP;
  for (const fact of facts) relations = relations?.assume(parseConstraint(fact), box);
  const range = relations?.rangeOf(parse(text), box);
  return range ? `${range.low}..${range.high}` : "no run";
}

describe("the product of intervals, zones and equalities", () => {
  it("assuming keeps the points that pass, and the range of an expression holds its values", async () => {
    await holdsFor([recipe, expressions], (made, asked) => {
      const { points, ranges, relations } = sampleOf(made);
      for (const some of asked) {
        const range = relations.rangeOf(some, boxOf(ranges));
        const values = points.flatMap((at) => valuesOf(some, at));
        assert.ok(Interval.leq(hullOf(values), range));
      }
    });
  });

  it("assuming any comparison keeps the points that pass it", async () => {
    const relation = fc.constantFrom("<=", "==", "!=");
    const passes = { "<=": (n) => n <= 0n, "==": (n) => n === 0n, "!=": (n) => n !== 0n };
    await holdsFor([recipe, expression, relation, between(-1, 1)], (made, some, how, offset) => {
      const before = sampleOf(made);
      const [value = 0n] = valuesOf(some, before.points[0]);
      const shifted = Linear.shifted(some, BigInt(offset) - value);
      const points = before.points.filter((at) => valuesOf(shifted, at).every(passes[how]));
      if (points.length === 0) return;
      after({ ...before, points }, (box) =>
        before.relations.assume({ expression: shifted, relation: how }, box),
      );
    });
  });

  it("a defined symbol has its expression's value", async () => {
    const shift = small.map((offset) => Linear.shifted(Linear.variable("a"), offset));
    await holdsFor([recipe, fc.oneof(shift, sumOver(ONES))], (made, some) => {
      const { points, ranges, relations } = sampleOf(made);
      const extended: Sample = {
        points: points.map((at) => ({ ...at, t: valuesOf(some, at) })),
        ranges: { ...ranges, t: { range: Interval.ALL, count: "one" } },
        relations,
      };
      after(extended, (box) => relations.define("t", some, box));
    });
  });

  it("join is a commutative and idempotent upper bound", async () => {
    await holdsFor([recipe, recipe, fc.boolean()], (first, second, isAlike) => {
      const left = sampleOf(first);
      const right = sampleOf(isAlike ? { ...second, sum: first.sum } : second);
      const both = join(left, right);
      assert.ok(leq(left, both) && leq(right, both));
      assert.ok(leq(both, join(right, left)));
      assert.ok(leq(left, join(left, left)));
    });
  });

  it("leq holds only of relations that cover our points", async () => {
    await holdsFor([recipe], (made) => {
      const all = sampleOf(made);
      const { relations } = sampleOf({ ...made, points: made.points.slice(0, 1), known: [] });
      const fewer = sampleOf({ ...made, points: made.points.slice(-2) });
      for (const other of [relations, fewer.relations]) {
        if (all.relations.leq(other, boxOf(all.ranges))) covered({ ...all, relations: other });
      }
    });
  });

  it("widening covers both sides, also once it is closed", async () => {
    await holdsFor([recipe, recipe], (first, second) => {
      const left = sampleOf(first);
      const next = join(left, sampleOf({ ...second, sum: first.sum }));
      const ranges = widened(left.ranges, next.ranges);
      const confluence = confluenceOf(left.ranges, next.ranges, ranges);
      const relations = left.relations.widen(next.relations, confluence, () => true);
      const wide = covered({ ...next, ranges, relations });
      assert.ok(leq(left, wide) && leq(next, wide));
      after(wide, (box) => relations.meet(Relations.TOP, box));
    });
  });

  it("meet keeps the points of both", async () => {
    await holdsFor([recipe, expressions], (made, known) => {
      const [left, right] = [sampleOf(made), sampleOf({ ...made, known })];
      after(left, (box) => left.relations.meet(right.relations, box));
    });
  });

  it("copies, weak updates and projections follow the points", async () => {
    await holdsFor([recipe, moves, fc.subarray(SYMBOLS)], (made, copies, gone) => {
      const { points, ranges, relations: before } = sampleOf(made);
      const relations = before.assign(copies, (x) => !gone.includes(x), boxOf(ranges));
      const arrived = points.map((at) => moved(at, copies));
      covered({ points: arrived, ranges: rangesOf(arrived), relations });
      assert.ok(relations.symbols.every((x) => copies.has(x) || !gone.includes(x)));
    });
  });

  it("reducing, saturating, pruning, rounding and keeping only the order lose no point", async () => {
    await holdsFor([recipe], (made) => {
      const sample = sampleOf(made);
      const { points, relations } = sample;
      const wide = boxOf(rangesOf(points, [SYMBOLS, SYMBOLS]));
      after({ ...sample, ranges: rangesOf(points) }, (box) => relations.reduce(box));
      after(sample, (box) => relations.saturated(() => true, box));
      after(sample, (box) => relations.pruned(box));
      after(sample, () => relations.rounded());
      after(sample, (box) => relations.ordering(box, wide, SYMBOLS));
    });
  });

  it("a phrase reads as what it says, and is true", async () => {
    await holdsFor([recipe], (made) => {
      const { points, ranges, relations } = sampleOf(made);
      const differences = differencePhrases(relations, boxOf(ranges));
      for (const phrase of [...equationPhrases(relations), ...differences]) {
        const read = parseConstraint(phrase.text).expression;
        const readings = phrase.isEquation ? [read, Linear.times(-1n, read)] : [read];
        assert.ok(
          readings.map(Linear.keyOf).includes(Linear.keyOf(phrase.expression)),
          phrase.text,
        );
        const values = points.flatMap((at) => valuesOf(read, at));
        assert.ok(
          values.every((value) => (phrase.isEquation ? value === 0n : value <= 0n)),
          phrase.text,
        );
      }
    });
  });

  it("phrases no bound that the intervals have overtaken", () => {
    const nowhere = Object.fromEntries(SYMBOLS.map((symbol) => [symbol, []]));
    const at = (a: bigint, b: bigint): Point => ({ ...nowhere, a: [a], b: [b] });
    const start = [at(-3n, 0n), at(5n, 5n)];
    const sample = { points: start, ranges: rangesOf(start), relations: Relations.TOP };
    const { relations } = bounded(sample, Linear.difference("a", "b"));
    const textsAt = (points: Point[]): string[] =>
      differencePhrases(relations, boxOf(rangesOf(points))).map(({ text }) => text);
    assert.deepEqual(textsAt(start), ["a ≤ b"]);
    assert.deepEqual(textsAt([at(-3n, 0n)]), []);
  });

  it("phrases an interval by the bounds that it has", () => {
    const ranges = [
      { low: 1n, high: 1n },
      { low: 0n, high: 9n },
      { low: 0n, high: Infinity },
      Interval.ALL,
    ];
    const phrases = ranges.map((range) => boundsPhrase("i", range));
    assert.deepEqual(phrases, ["i = 1", "0 ≤ i ≤ 9", "0 ≤ i", undefined]);
  });

  const consequences: [facts: string[], expression: string, range: string][] = [
    [["a < b", "b < c", "c ≤ 10"], "a", "-Infinity..8"],
    [["a ≤ b", "a ≠ b"], "a - b", "-Infinity..-1"],
    [["a < b", "b ≤ a"], "a", "no run"],
    [["c = a + b", "0 ≤ b"], "a - c", "-Infinity..0"],
    [["c = a + b", "a < o", "b ≤ p", "d = o + p"], "c - d", "-Infinity..-1"],
    [["a ≤ b", "b ≤ a", "c = a + b"], "c - 2 * a", "0..0"],
    [["a < b", "0 ≤ d", "d ≤ 1", "a + b = 2 * c + d"], "c - b", "-Infinity..-1"],
  ];
  for (const [facts, text, range] of consequences) {
    it(`from ${facts.join(", ")} bounds ${text}`, () => {
      assert.equal(rangeGiven(facts, text), range);
    });
  }
});
