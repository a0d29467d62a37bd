// Small call graphs, dense with nulls, addresses, stores and cycles, are rewired at random. Whatever
// the edits were, and wherever work was dropped, the findings and their paths are those of a fresh start.

import assert from "node:assert/strict";
import { FlowAnalysis } from "../../../src/analyses/flows/flow-analysis";
import type { LanguageId } from "../../../src/languages/compilation";
import { Random } from "../../../src/solvers/random";
import { finish } from "../../../src/solvers/work";
import { WorkLog } from "../../../src/solvers/work-log";
import { EditedProgram, analyze, type Version } from "../../support/edited-program";

const SEQUENCES = Number(process.env.TEALTIP_PROGRAMS ?? 6);
const FIRST = Number(process.env.TEALTIP_SEED ?? 1);
const EDITS = 8;
const NAMES = ["main", "a", "b", "c", "d", "e"];
/** In Teal, these are in an imported file, and call only one another. */
const IMPORTED = ["d", "e"];

/** `F` is some function. Those that call come twice as often. */
const STATEMENTS: Record<LanguageId, string[]> = {
  tip: [
    ...["p = F(p);", "q = F(q);", "if (input) { p = F(null); }", "if (input) { q = F(p); }"],
    ...["if (input) { p = null; }", "q = p;", "p = q;", "p = &x;", "q = alloc 2;"],
    ...["if (input) { output *p; }", "output *q;", "*p = 1;", "*q = 3;", "output (;"],
  ],
  teal: [
    ...["p := F(p);", "q := F(q);", "if read() { p := F(null); }", "if read() { q := F(p); }"],
    ...["if read() { p := null; }", "q := p;", "p := q;", "G := p;", "p := G;", "q := [2, 2];"],
    ...["if read() { print(p[0]); }", "print(q[1]);", "p[0] := 1;", "q[0] := 3;", "print((;"],
  ],
};

type Bodies = Map<string, string[]>;

function statementIn(name: string, language: LanguageId, random: Random): string {
  const isImported = language === "teal" && IMPORTED.includes(name);
  const statements = STATEMENTS[language];
  return random
    .pick([...statements, ...statements.slice(0, 4)])
    .replace("F", random.pick(isImported ? IMPORTED : NAMES.slice(1)))
    .replace("G", isImported ? "kept" : "last");
}

function randomBodies(language: LanguageId, random: Random): Bodies {
  const bodyOf = (name: string): string[] =>
    [1, 2, 3].map(() => statementIn(name, language, random));
  return new Map(NAMES.map((name) => [name, bodyOf(name)]));
}

function edit(bodies: Bodies, language: LanguageId, random: Random): void {
  const name = random.pick(NAMES);
  const body = bodies.get(name) ?? [];
  const at = random.pick([...body.keys(), body.length]);
  const added = random.chance(0.7) ? [statementIn(name, language, random)] : [];
  if (random.chance(0.05)) bodies.delete(name);
  else bodies.set(name, body.toSpliced(at, random.chance(0.7) ? 1 : 0, ...added));
}

function spell(bodies: Bodies, language: LanguageId): [string, Record<string, string>] {
  const define = (name: string): string => {
    const body = bodies.get(name)?.join("\n");
    const [parameter, local] = name === "main" ? ["", "p"] : ["p", "r"];
    if (body === undefined) return "";
    if (language === "teal")
      return `fun ${name}(${parameter}) = {\nvar ${local} := [1]; var q := [1, 1];\n${body}\nreturn p;\n}\n`;
    const start = `var x, q, ${local}; x = 0; q = alloc 1; ${local} = alloc 1;`;
    return `${name}(${parameter}) {\n${start}\n${body}\nreturn ${name === "main" ? 0 : "p"};\n}\n`;
  };
  if (language === "tip") return [NAMES.map(define).join(""), {}];
  const own = NAMES.filter((name) => !IMPORTED.includes(name));
  const library = `var kept;\n${IMPORTED.map(define).join("")}`;
  return [`import lib;\nvar last;\n${own.map(define).join("")}`, { "lib.teal": library }];
}

function checkSequence(language: LanguageId, seed: number): void {
  const random = new Random(seed);
  const division = { isSplit: seed % 2 === 0 };
  const project = new EditedProgram(language, division);
  const history = [randomBodies(language, random)];

  for (let step = 0; step < EDITS; step++) {
    const [text, files] = spell(history[step], language);
    if (random.chance(0.3)) {
      project.abandon(text, random.pick([...Array(250).keys()]), { files });
    } else {
      const fresh = new EditedProgram(language, division).update(text, { files });
      const { diagnostics } = project.update(text, { files });
      assert.deepEqual(diagnostics, fresh.diagnostics, `seed ${seed}, step ${step}:\n${text}`);
    }
    const next = new Map(random.chance(0.2) ? random.pick(history) : history[step]);
    edit(next, language, random);
    history.push(next);
  }
}

/** All but the paths, of which there may be several that are as short. */
function factsOf({ compilation, values }: Version, analysis: FlowAnalysis): unknown[] {
  const flows = finish(analysis.analyze(compilation.program, values, new WorkLog()));
  return [...compilation.program.procedures.keys()].map((id) => ({
    faults: flows.faultsIn(id).map(({ node, certainty, path }) => [node, certainty, path[0].kind]),
    escaping: new Set(flows.escapesIn(id).map(({ variable }) => variable)),
    deadStores: flows.deadStoresIn(id),
  }));
}

describe("a cycle that is solved member by member", () => {
  for (const language of ["tip", "teal"] as const) {
    it(`has the findings of one that is solved as a whole in ${language}`, () => {
      for (let seed = FIRST; seed < FIRST + 3 * SEQUENCES; seed++) {
        const [text, files] = spell(randomBodies(language, new Random(seed)), language);
        const version = analyze(language, text, { files });
        assert.deepEqual(
          factsOf(version, new FlowAnalysis(1)),
          factsOf(version, new FlowAnalysis()),
          text,
        );
      }
    }).timeout(SEQUENCES * 20_000);
  }
});

describe("the findings after a call graph is rewired", () => {
  for (const language of ["tip", "teal"] as const) {
    it(`are those of a fresh start in ${language}`, () => {
      for (let seed = FIRST; seed < FIRST + SEQUENCES; seed++) checkSequence(language, seed);
    }).timeout(SEQUENCES * 20_000);
  }
});
