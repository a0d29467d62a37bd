import assert from "node:assert/strict";
import * as fc from "fast-check";
import { ListedMap } from "../../src/solvers/incremental/listed-map";
import { Mirror } from "../../src/solvers/incremental/mirror";

const IDS = [..."abcd"];
const ITEMS = IDS.flatMap((id) => [1, 2].map((version) => ({ id, version })));

describe("a listed map", () => {
  it("answers as a map does, and a mirror follows it from version to version", async () => {
    const list = fc.uniqueArray(fc.constantFrom(...ITEMS), { selector: ({ id }) => id });
    const property = fc.property(fc.array(list), (versions) => {
      const mirror = new Mirror();
      for (const items of versions) {
        const expected = new Map(items.map((item) => [item.id, item]));
        const map = new ListedMap(items, (id) => expected.get(id) ?? items[0]);
        mirror.follow(map);
        assert.deepEqual([...map], [...expected]);
        for (const id of IDS) {
          assert.equal(map.get(id), expected.get(id));
          assert.equal(mirror.get(id), expected.get(id));
        }
      }
    });
    await fc.assert(property, { seed: 1, numRuns: 100 });
  });
});
