// Each program in test-fixtures/trials has a narrow bug, on the lines that say `//! CODE`.

import assert from "node:assert/strict";
import { readFileSync, readdirSync } from "node:fs";
import { extname, join } from "node:path";
import { lineAt, settle } from "../support/edited-program";
import { assertWitnessesFail, isLoud } from "./support";

const FOLDER = "test-fixtures/trials";
const read = (path) => readFileSync(join(FOLDER, path), "utf8");
const files = Object.fromEntries(
  readdirSync(join(FOLDER, "lib")).map((name) => [`lib/${name}`, read(`lib/${name}`)]),
);

/** Where only one input is the simplest. */
const SIMPLEST = {
  "calculator.teal": 'for operator = "mod", left = 0, right = 0',
  "checksum.tip": "for n = 59999",
  "counted.tip": "for n = 333",
  "editor.teal": 'on the input "login", "open", "copy", "save", "revert", "paste"',
  "leap-year.teal": "for year = 1600, day = 366",
  "long-log.teal": "on the input 1 (129 times)",
  "owner.teal": 'for user = "guest" on the input "guest"',
  "sparse-table.teal": "for key = 402",
  "through-memory.tip": "on the input 523, 477",
};

describe("trials find a witness", () => {
  for (const name of readdirSync(FOLDER).filter((one) => extname(one))) {
    it(`in ${name}`, () => {
      const text = read(name);
      const version = settle(extname(name).slice(1), text, { files });
      const loud = version.diagnostics.filter(isLoud);
      assert.deepEqual(
        loud.map(({ span, code, witness }) => [lineAt(text, span.start), code, Boolean(witness)]),
        [...text.matchAll(/\/\/! (\S+)/g)].map((mark) => [lineAt(text, mark.index), mark[1], true]),
      );
      assertWitnessesFail(version);
      if (name in SIMPLEST) assert.equal(loud[0].witness.phrase, SIMPLEST[name]);
    });
  }
});
