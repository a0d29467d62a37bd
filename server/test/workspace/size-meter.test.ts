import assert from "node:assert/strict";
import fc from "fast-check";
import { SizeMeter } from "../../src/workspace/size-meter";

describe("the size of a file", () => {
  it("is after any edits what a count from the start gives", () => {
    const text = fc.string({ unit: fc.constantFrom(..."ab; \r\n"), maxLength: 8 });
    const property = fc.property(fc.array(text), (versions) => {
      const meter = new SizeMeter();
      for (const version of versions) {
        assert.deepEqual(meter.measure(version), {
          lines: version.match(/\r\n|\r|\n/g)?.length ?? 0,
          tokens: version.match(/\w+|;/g)?.length ?? 0,
        });
      }
    });
    fc.assert(property, { seed: 1, numRuns: 500 });
  });
});
