// Each program in test-fixtures/trials has a narrow bug, on the lines that say `//! CODE`.

import assert from "node:assert/strict";
import { readFileSync, readdirSync } from "node:fs";
import { extname, join } from "node:path";
import { compile } from "../support/compile";
import { lineAt } from "../support/edited-program";
import { assertWitnessesFail, checkAll, isLoud } from "./support";

const FOLDER = "test-fixtures/trials";
const programs = readdirSync(FOLDER).filter((name) => extname(name));
const libraries = readdirSync(join(FOLDER, "lib")).map((name) => `lib/${name}`);
const files = Object.fromEntries(
  [...programs, ...libraries].map((path) => [path, readFileSync(join(FOLDER, path), "utf8")]),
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
  let findingsIn;
  before(() => (findingsIn = checkAll(files)));

  for (const name of programs) {
    it(`in ${name}`, () => {
      const text = files[name];
      const loud = findingsIn(name).filter(isLoud);
      assert.deepEqual(
        loud.map(({ line, code, witness }) => [line, code, Boolean(witness)]),
        [...text.matchAll(/\/\/! (\S+)/g)].map((mark) => [lineAt(text, mark.index), mark[1], true]),
      );
      assertWitnessesFail(loud, compile(extname(name).slice(1), text, { files }));
      if (name in SIMPLEST) assert.equal(loud[0].message.split(": ")[0], `fails ${SIMPLEST[name]}`);
    });
  }
});
