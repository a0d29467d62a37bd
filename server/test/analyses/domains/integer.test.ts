import assert from "node:assert/strict";
import * as fc from "fast-check";
import * as Integer from "../../../src/analyses/domains/integer";
import * as Interval from "../../../src/analyses/domains/interval";
import * as Sign from "../../../src/analyses/domains/sign";
import { MAX_INTEGER, MIN_INTEGER } from "../../../src/ir/builtins";

const ARITHMETIC = {
  "+": (a: bigint, b: bigint) => a + b,
  "-": (a: bigint, b: bigint) => a - b,
  "*": (a: bigint, b: bigint) => a * b,
  "/": (a: bigint, b: bigint) => (b === 0n ? undefined : a / b),
  "%": (a: bigint, b: bigint) => (b > 0n ? a % b : undefined),
};

const COMPARISONS = {
  "==": (a: bigint, b: bigint) => a === b,
  "!=": (a: bigint, b: bigint) => a !== b,
  "<": (a: bigint, b: bigint) => a < b,
  "<=": (a: bigint, b: bigint) => a <= b,
  ">": (a: bigint, b: bigint) => a > b,
  ">=": (a: bigint, b: bigint) => a >= b,
};

const concrete = fc.oneof(
  fc.bigInt(-4n, 4n),
  fc.bigInt(-100n, 100n),
  fc.bigInt(MIN_INTEGER, MIN_INTEGER + 2n),
  fc.bigInt(MAX_INTEGER - 2n, MAX_INTEGER),
  fc.bigInt(MIN_INTEGER, MAX_INTEGER),
);

const abstract = fc.oneof(
  fc
    .array(concrete, { maxLength: 3 })
    .map((all) => all.map(Integer.exactly).reduce(Integer.join, Integer.NO_INTEGER)),
  concrete.map((low) => Integer.range(low, Infinity)),
  concrete.map((high) => Integer.range(-Infinity, high)),
  fc.nat(7).map(Integer.ofSign),
);

/** An integer, and an abstract one that covers it. */
const covered = fc
  .tuple(concrete, abstract)
  .map(([value, more]) => ({ value, all: Integer.join(Integer.exactly(value), more) }));

async function holds<Inputs extends [unknown, ...unknown[]]>(
  arbitraries: { [Index in keyof Inputs]: fc.Arbitrary<Inputs[Index]> },
  law: (...inputs: Inputs) => boolean,
): Promise<void> {
  await fc.assert(fc.property<Inputs>(...arbitraries, law), { seed: 1, numRuns: 2000 });
}

describe("abstract integers", () => {
  const { leq, join, meet } = Integer;

  it("join is the least upper bound", async () => {
    await holds([abstract, abstract, abstract], (a, b, c) => {
      const isBound = leq(a, join(a, b)) && leq(b, join(a, b));
      return isBound && leq(join(a, b), c) === (leq(a, c) && leq(b, c));
    });
  });

  it("meet is the greatest lower bound", async () => {
    await holds(
      [abstract, abstract, abstract],
      (a, b, c) => leq(c, meet(a, b)) === (leq(c, a) && leq(c, b)),
    );
  });

  it("widening covers both sides, and ends", async () => {
    const thresholds = [-5n, 0n, 17n];
    await holds([fc.array(abstract, { minLength: 40, maxLength: 40 })], (chain) => {
      let [current, steps] = [Integer.NO_INTEGER, 0];
      for (const next of chain) {
        const widened = Integer.widen(current, next, thresholds);
        if (!leq(current, widened) || !leq(next, widened)) return false;
        if (!leq(widened, current)) steps++;
        current = widened;
      }
      return steps <= 2 * thresholds.length + 6;
    });
  });

  for (const [operator, apply] of Object.entries(ARITHMETIC)) {
    const evaluate = (a: Integer.Integer, b: Integer.Integer) =>
      Integer.evaluate(operator as "+", a, b);

    it(`${operator} is sound, for signs and intervals alone too`, async () => {
      await holds([covered, covered], (a, b) => {
        const result = apply(a.value, b.value);
        if (result === undefined || result < MIN_INTEGER || result > MAX_INTEGER) return true;
        const sign = Sign.evaluate(operator as "+", a.all.sign, b.all.sign);
        return (
          Integer.contains(evaluate(a.all, b.all), result) &&
          Interval.contains(Interval.evaluate(operator as "+", a.all, b.all), result) &&
          Sign.signs.leq(Integer.exactly(result).sign, sign)
        );
      });
    });

    it(`${operator} is exact on constants`, async () => {
      await holds([concrete, concrete], (a, b) => {
        const result = apply(a, b);
        const fits = result !== undefined && MIN_INTEGER <= result && result <= MAX_INTEGER;
        const computed = evaluate(Integer.exactly(a), Integer.exactly(b));
        return fits ? Interval.constantOf(computed) === result : Integer.isEmpty(computed);
      });
    });

    it(`${operator} is monotone`, async () => {
      await holds([abstract, abstract, abstract, abstract], (a, b, c, d) =>
        leq(evaluate(a, b), evaluate(join(a, c), join(b, d))),
      );
    });
  }

  for (const [operator, compare] of Object.entries(COMPARISONS)) {
    const constrain = (a: Integer.Integer, b: Integer.Integer) =>
      Integer.constrain(operator as "<", a, b);

    it(`constraining by ${operator} keeps every integer that satisfies it`, async () => {
      await holds(
        [covered, covered],
        (a, b) => !compare(a.value, b.value) || Integer.contains(constrain(a.all, b.all), a.value),
      );
    });

    it(`${operator} may hold if it does of some integers, and is exact on constants`, async () => {
      const mayHold = (a: Integer.Integer, b: Integer.Integer) =>
        Integer.mayHold(operator as "<", a, b);
      await holds([covered, covered], (a, b) => {
        const truth = compare(a.value, b.value);
        const ofConstants = mayHold(Integer.exactly(a.value), Integer.exactly(b.value));
        return ofConstants === truth && (!truth || mayHold(a.all, b.all));
      });
    });

    it(`constraining by ${operator} is monotone`, async () => {
      await holds([abstract, abstract, abstract, abstract], (a, b, c, d) =>
        leq(constrain(a, b), constrain(join(a, c), join(b, d))),
      );
    });
  }

  it("lets the sign cut 0 out of an interval", () => {
    const either = join(Integer.exactly(-2n), Integer.exactly(3n));
    assert.equal(Sign.show(either.sign), "≠0");
    assert.equal(Interval.show(meet(either, Integer.NATURAL)), "[1, 3]");
  });
});
