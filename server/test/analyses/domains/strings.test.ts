import assert from "node:assert/strict";
import * as fc from "fast-check";
import * as Strings from "../../../src/analyses/domains/strings";
import { holdsFor } from "./points";

const WORDS = [..."abcdefghijkl"];
const TEXTS = [...WORDS, "another"];

const strings: fc.Arbitrary<Strings.Strings> = fc.option(
  fc.subarray(WORDS, { maxLength: Strings.MAX_CONSTANTS }),
  { nil: Strings.ANY_TEXT },
);

function textsOf(some: Strings.Strings): string[] {
  return TEXTS.filter((text) => Strings.contains(some, text));
}

describe("sets of strings", () => {
  it("leq is inclusion", async () => {
    await holdsFor([strings, strings], (left, right) => {
      const isIncluded = textsOf(left).every((text) => textsOf(right).includes(text));
      assert.equal(Strings.leq(left, right), isIncluded);
    });
  });

  it("join is the union, until that is too large", async () => {
    await holdsFor([strings, strings], (left, right) => {
      const union = TEXTS.filter((text) => [...textsOf(left), ...textsOf(right)].includes(text));
      const expected = union.length > Strings.MAX_CONSTANTS ? Strings.ANY_TEXT : union;
      assert.deepEqual(Strings.join(left, right), expected);
    });
  });

  it("meet is the intersection", async () => {
    await holdsFor([strings, strings], (left, right) => {
      const shared = textsOf(left).filter((text) => textsOf(right).includes(text));
      assert.deepEqual(textsOf(Strings.meet(left, right)), shared);
      assert.equal(Strings.isEmpty(Strings.meet(left, right)), shared.length === 0);
    });
  });

  it("taking a string out leaves all others", async () => {
    await holdsFor([strings, fc.constantFrom(...WORDS)], (some, word) => {
      const rest = textsOf(some).filter((text) => some === Strings.ANY_TEXT || text !== word);
      assert.deepEqual(textsOf(Strings.without(some, word)), rest);
    });
  });

  it("a constant is the only string", async () => {
    await holdsFor([strings], (some) => {
      const [first, second] = textsOf(some);
      assert.equal(Strings.constantOf(some), second === undefined ? first : undefined);
    });
  });
});
