import assert from "node:assert/strict";
import * as fc from "fast-check";
import { finish } from "../../src/solvers/work";
import { SizeMeter } from "../../src/workspace/size-meter";

describe("the size of a file", () => {
  it("is after any edits what a count from the start gives", async () => {
    const text = fc.string({ unit: fc.constantFrom(..."ab;é \r\n"), maxLength: 8 });
    const property = fc.property(fc.array(text), (versions) => {
      const meter = new SizeMeter();
      for (const version of versions) {
        assert.deepEqual(finish(meter.measure(version)), {
          lines: version.match(/\r\n|\r|\n/g)?.length ?? 0,
          tokens: version.match(/\w+|[;é]/g)?.length ?? 0,
          unusual: version.match(/é/g)?.length ?? 0,
        });
      }
    });
    await fc.assert(property, { seed: 1, numRuns: 500 });
  });
});
