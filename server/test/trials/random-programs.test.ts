// Trials on random programs, held against the test's own runs. TEALTIP_PROGRAMS sets how many programs
// of each language, counting only those that fail, and TEALTIP_SEED the first of them.

import assert from "node:assert/strict";
import { Random } from "../../src/solvers/random";
import { compile } from "../support/compile";
import { generateProgram, themesOf } from "../support/generate";
import { runs } from "../support/runs";
import { assertWitnessesFail, checkAll, isAbout, isLoud } from "./support";

const COUNT = Number(process.env.TEALTIP_PROGRAMS ?? 4);
const FIRST = Number(process.env.TEALTIP_SEED ?? 1);

const CODES = {
  "null-dereference": ["null-dereference"],
  "null-operand": ["null-operand"],
  nonnull: ["nonnull-violation"],
  uninitialized: ["uninitialized"],
  dangling: ["escaping-address"],
  division: ["division-by-zero"],
  bounds: ["index-out-of-bounds"],
  "negative-length": ["index-out-of-bounds"],
  assertion: ["assertion-fails"],
  "bad-call": ["bad-call"],
  "wrong-kind": ["type-mismatch", "bad-call"],
  "missing-field": ["type-mismatch"],
};

/** One for each place and kind. Text as an argument is not well-formed for these programs. */
function failuresOf(compilation, seed) {
  const failures = runs(compilation, seed, { count: 24 })
    .filter(({ input }) => input.arguments.every((word) => /^-?\d+$/.test(word)))
    .flatMap(({ failure }) => (failure && CODES[failure.kind] ? [failure] : []));
  return [...new Map(failures.map((one) => [JSON.stringify([one.at, one.kind]), one])).values()];
}

/** Most generated programs are correct. A slip puts a number off by one, or turns a test round. */
function withSlips(text, random) {
  const slipped = (token) => ({ " == ": " != ", " != ": " == " })[token] ?? `${BigInt(token) + 1n}`;
  return text.replace(/ [=!]= |(?<=[ ([])\d\b/g, (token) =>
    random.chance(0.15) ? slipped(token) : token,
  );
}

function failingPrograms(language) {
  const themes = themesOf(language);
  const programs = [];
  for (let seed = FIRST; programs.length < COUNT; seed++) {
    const theme = themes[seed % themes.length];
    const text = withSlips(generateProgram(language, seed, theme), new Random(seed));
    const compilation = compile(language, text);
    const failures = failuresOf(compilation, seed);
    const name = `${theme}-${seed}.${language}`;
    if (failures.length > 0) programs.push({ name, text, compilation, failures });
  }
  return programs;
}

describe("trials on random programs", () => {
  let programs, files, findingsIn;
  before(() => {
    programs = ["tip", "teal"].flatMap(failingPrograms);
    files = Object.fromEntries(programs.map(({ name, text }) => [name, text]));
    findingsIn = checkAll(files);
  });

  it("give witnesses that fail where they say", () => {
    assert.ok(programs.some(({ name }) => findingsIn(name).some(({ witness }) => witness)));
    for (const { name, compilation } of programs)
      assertWitnessesFail(findingsIn(name), compilation);
  });

  it("leave at least 98% of the failures that happen a warning or an error", () => {
    const missed = programs.flatMap(({ name, compilation, failures }) => {
      const loud = findingsIn(name).filter(isLoud);
      const isShown = (failure) =>
        loud.some(
          (one) => CODES[failure.kind].includes(one.code) && isAbout(one, compilation, failure),
        );
      return failures.filter((one) => !isShown(one)).map(({ message }) => `${name}: ${message}`);
    });
    const all = programs.flatMap(({ failures }) => failures).length;
    if (process.env.TEALTIP_PROGRAMS) console.log(`${missed.length} of ${all} are missed`, missed);
    assert.ok(missed.length <= 0.02 * all, missed.join("\n"));
  });

  it("remove no finding", () => {
    const plainIn = checkAll(files, "--no-trials");
    const keyOf = ({ code, line, column }) => `${code} at ${line}:${column}`;
    for (const { name } of programs) {
      const shown = findingsIn(name).map(keyOf);
      assert.deepEqual(
        plainIn(name)
          .map(keyOf)
          .filter((key) => !shown.includes(key)),
        [],
        name,
      );
    }
  });
});
