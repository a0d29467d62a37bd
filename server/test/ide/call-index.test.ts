// The lenses follow an edit by change propagation.

import assert from "node:assert/strict";
import { CallGraph } from "../../src/ide/project/call-graph";
import { summarize } from "../../src/ide/project/call-summary";
import { storedSummaryOf } from "../../src/ide/project/stored-summary";
import { finish } from "../../src/solvers/work";
import { WorkLog } from "../../src/solvers/work-log";
import { analyze, EditedProgram, type Version } from "../support/edited-program";
import { generateProgram } from "../support/generate";
import { Random } from "../support/generate/random";
import { codeLenses } from "../support/lenses";
import { manyFunctions } from "../support/programs";

describe("the lenses after an edit", () => {
  function workFor(size: number, from: string, to: string) {
    const text = `${manyFunctions(size)}apply() { var g; g = f1; return g(input); }\n`;
    const program = new EditedProgram("tip");
    codeLenses(program.update(text));
    const log = new WorkLog();
    codeLenses({ ...program.update(text.replace(from, to)), log });
    return { visited: log.visited, names: log.namesAt("lenses") };
  }

  const EDITS = {
    "a blank line": ["f3(x)", "\nf3(x)"],
    "a switched target": ["g = f1", "g = f2"],
    "a new function": ["apply()", "extra() { return f3(input); }\napply()"],
    "a renamed function": ["apply()", "use()"],
  };
  for (const [name, [from, to]] of Object.entries(EDITS)) {
    it(`take as much work for ${name} in a program of ten times the size`, () => {
      const small = workFor(10, from, to);
      assert.deepEqual(workFor(100, from, to), small);
      assert.ok(small.visited <= 4, `${small.visited} procedures were visited`);
    });
  }
});

describe("the call index", () => {
  function callers(version: Version, summaryOf: typeof summarize): string[] {
    const summary = finish(summaryOf(version));
    const graph = new CallGraph([{ summary, isImported: false }], "shown");
    return [...version.compilation.program.procedures.keys()].map((id) => {
      const calls = finish(graph.callsTo(summary.keyOf(id)));
      return `${id}: ${calls.map(({ span }) => span.start).join(" ")}`;
    });
  }

  for (const language of ["tip", "teal"] as const) {
    it(`finds the callers that a walk of a fresh analysis does, in ${language}`, () => {
      for (let seed = 1; seed <= 4; seed++) {
        const random = new Random(seed);
        const options = { settings: { callGraph: seed === 1 ? "cha" : "points-to" } } as const;
        const lines = generateProgram(language, seed).split("\n");
        const program = new EditedProgram(language);
        for (let edit = 0; edit < 4; edit++) {
          const text = lines.with(random.pick([...lines.keys()]), "").join("\n");
          const version = program.update(text, options);
          // Not every version is asked for its lenses, and not every request is seen through.
          if (edit === 1) {
            summarize(version).next();
            continue;
          }
          const fresh = analyze(language, text, options);
          assert.deepEqual(callers(version, summarize), callers(fresh, storedSummaryOf), text);
        }
      }
    });
  }
});
