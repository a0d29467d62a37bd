import assert from "node:assert/strict";
import * as fc from "fast-check";
import { and, compare, holds, or } from "../../src/trials/solver/formula";
import { constant, plus, termOf, valueOf } from "../../src/trials/solver/linear";
import { solve } from "../../src/trials/solver/solve";

const BOX = 5;
const RANGE = Array.from({ length: 2 * BOX + 1 }, (_, index) => BigInt(index - BOX));

const x = { id: 0, value: 0n };
const y = { id: 1, value: 0n };
const dividend = plus(termOf(x), termOf(y), 2n);
const third = { id: -1, value: 0n, quotient: { dividend, divisor: 3n } };

const small = fc.bigInt({ min: -7n, max: 7n });
const atom = fc
  .tuple(small, small, small, small, fc.constantFrom("==", "!=", "<", "<=", ">", ">="))
  .map(([a, b, c, bound, operator]) => {
    const sum = plus(plus(plus(constant(0n), termOf(x), a), termOf(y), b), termOf(third), c);
    return compare(sum, operator, constant(3n * bound));
  });
const formula = fc.oneof(
  atom,
  fc.tuple(atom, atom).map((parts) => or(...parts)),
);

const inBox = and(
  ...[x, y].flatMap((one) => [
    compare(termOf(one), ">=", constant(RANGE[0])),
    compare(termOf(one), "<=", constant(RANGE.at(-1))),
  ]),
);

function modelWith(first, second) {
  const model = new Map([
    [x, first],
    [y, second],
  ]);
  return model.set(third, valueOf(dividend, model) / 3n);
}

describe("the solver of path conditions", () => {
  it("finds a solution exactly when trying every value does", async () => {
    const points = RANGE.flatMap((first) => RANGE.map((second) => modelWith(first, second)));
    const property = fc.property(fc.array(formula, { maxLength: 4 }), (path) => {
      const model = solve(inBox, path, { left: Infinity });
      const satisfies = (one) => [inBox, ...path].every((part) => holds(part, one));
      assert.equal(model !== undefined, points.some(satisfies));
      if (model) assert.ok(satisfies(modelWith(model.get(x) ?? 0n, model.get(y) ?? 0n)));
    });
    await fc.assert(property, { seed: 1, numRuns: 300 });
  });

  const above = (bound) => compare(termOf(x), ">", constant(bound));

  it("stays as near to the run's own values as it can", () => {
    const model = solve(above(7000n), [compare(termOf(y), "<", constant(9n))], { left: 100 });
    assert.deepEqual([valueOf(termOf(x), model), valueOf(termOf(y), model)], [7001n, 0n]);
  });

  it("gives up a part of the path only if it may", () => {
    const path = [compare(termOf(x), "==", constant(0n))];
    assert.equal(solve(above(4n), path, { left: 100 }), undefined);
    assert.equal(solve(above(4n), path, { left: 100 }, 1).get(x), 5n);
  });

  it("stops when its fuel runs out", () => {
    assert.equal(solve(above(4n), [], { left: 1 }), undefined);
  });
});
