import assert from "node:assert/strict";
import { fuzzHandlers } from "./handlers";
import { fuzzPipeline } from "./pipeline";
import { Texts } from "./texts";

describe("a little fuzzing", () => {
  const texts = { tip: new Texts("tip"), teal: new Texts("teal") };

  for (const [language, source] of Object.entries(texts)) {
    it(`finds no fault in any stage for ${language}`, () => {
      for (let seed = 1; seed <= 8; seed++) assert.ifError(fuzzPipeline(source, seed).fault);
    });
  }

  it("finds no fault in the request handlers", async () => {
    assert.ifError((await fuzzHandlers(texts, 1, 250)).fault);
  });
});
