import assert from "node:assert/strict";
import * as fc from "fast-check";
import { extended, interned, memoized, sortedSet } from "../../src/solvers/names";

const names = fc.array(fc.constantFrom("", "0", "10", "9", "a", "a»b", "ab", "__proto__"));

describe("names", () => {
  it("stay equal when they are interned", async () => {
    const law = (all: string[]): void => assert.deepEqual(all.map(interned), [...all]);
    await fc.assert(fc.property(names, law), { seed: 1 });
  });

  it("are sorted, each once", async () => {
    const law = (all: string[]): void => assert.deepEqual(sortedSet(all), [...new Set(all)].sort());
    await fc.assert(fc.property(names, law), { seed: 1 });
  });

  it("are added in the order in which they come", async () => {
    const law = (first: string[], more: string[]): void =>
      assert.deepEqual(extended([...new Set(first)], more), [...new Set([...first, ...more])]);
    await fc.assert(fc.property(names, names, law), { seed: 1 });
  });

  it("are remembered, but not for ever", () => {
    const boxed = memoized((key: number) => ({ key }));
    const first = boxed(0);
    assert.equal(boxed(0), first);
    for (let key = 1; key < 100_000; key++) boxed(key);
    assert.notEqual(boxed(0), first);
  });
});
