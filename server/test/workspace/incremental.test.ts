// What an edit recomputes, counted; and that the answers never depend on the edits before.

import assert from "node:assert/strict";
import fc from "fast-check";
import type { LanguageId } from "../../src/languages/compilation";
import { STAGES } from "../../src/solvers/work-log";
import { generateProgram } from "../support/generate";
import { EditedProgram, analyze, hoverAt, type Version } from "../support/edited-program";
import { codeLenses } from "../support/lenses";

const PROGRAM = `leaf(n) { output 1; return n + 1; }
other(n) { return n + 1; }
middle(n) { return leaf(n) > 0; }
pick(f) { return f(2); }
apart(p) { return *p; }
main() { output middle(5); output pick(other); return apart(alloc 3); }`;

/** The stages that did any work for this edit, and for which functions. */
function recomputed(from: string, to: string): Record<string, string> {
  const project = new EditedProgram("tip");
  codeLenses(project.update(PROGRAM));
  const version = project.update(PROGRAM.replace(from, to));
  codeLenses(version);
  const work = STAGES.map((stage) => [stage, version.log.namesAt(stage).sort().join(" ")]);
  return Object.fromEntries(work.filter(([, names]) => names !== ""));
}

describe("an edit", () => {
  it("between functions recomputes nothing", () => {
    assert.deepEqual(recomputed("middle(n)", "// a comment\n\nmiddle(n)"), {});
  });

  it("that adds a comment to a function reanalyses nothing", () => {
    const { values, ifds, lower } = recomputed("output 1;", "output 1; /* note */\n");
    assert.deepEqual(
      { values, ifds, lower },
      { values: undefined, ifds: undefined, lower: "leaf" },
    );
  });

  it("that leaves a function's result alone leaves its callers alone", () => {
    const only = "leaf";
    const { types, ...work } = recomputed("output 1;", "output 2;");
    assert.deepEqual(work, {
      parse: only,
      lower: only,
      values: only,
      ifds: only,
      findings: only,
      lenses: only,
    });
    assert.ok(types === undefined || types === only);
  });

  it("spreads to callers only as far as results change", () => {
    assert.equal(recomputed("n + 1", "n + 2").values, "leaf middle");
  });

  it("that switches a call removes the old edge, and redoes only what that touches", () => {
    assert.equal(recomputed("pick(other)", "pick(leaf)").values, "leaf main other pick");
  });

  it("that is undone finds the callers' earlier results", () => {
    const project = new EditedProgram("tip");
    project.update(PROGRAM);
    project.update(PROGRAM.replace("n + 1", "n - 9"));
    assert.deepEqual(project.update(PROGRAM).log.namesAt("values"), ["leaf"]);
  });
});

const SEQUENCES = Number(process.env.TEALTIP_PROGRAMS ?? 10);

type Edit = (text: string, choose: (count: number) => number) => string;

function replacing(
  pattern: RegExp,
  replacement: (found: string, all: string[], choose: (count: number) => number) => string,
): Edit {
  return (text, choose) => {
    const matches = [...text.matchAll(pattern)];
    if (matches.length === 0) return text;
    const { 0: found, index } = matches[choose(matches.length)];
    return (
      text.slice(0, index) +
      replacement(
        found,
        matches.map(([one]) => one),
        choose,
      ) +
      text.slice(index + found.length)
    );
  };
}

const swapping = (pattern: RegExp) =>
  replacing(pattern, (_, all, choose) => all[choose(all.length)]);

const EDITS: Edit[] = [
  replacing(/\b\d+\b/g, (_, __, choose) => `${choose(7)}`),
  replacing(/= [^;{}]+;/g, () => "= null;"),
  replacing(/^ +[^{}\n]+;\n/gm, () => ""),
  replacing(/^ +[^{}\n]+;\n/gm, (line) => `${line}// again\n${line}`),
  replacing(/[{}();]/g, () => ""),
  replacing(/^\w[^\n]*\{\n[^]*?^\}\n/gm, () => ""),
  replacing(/^(fun )?\w+(?=\()/gm, (name) => `${name}x`),
  replacing(/ <: \w+/g, () => ""),
  swapping(/\b[A-Z]\w*/g),
  swapping(/\b[a-z]\d+(?=\()/g),
  swapping(/\b[a-z]+\d+\b(?!\()/g),
];

/** For Teal, the first function moves to an imported file, which is edited too. */
function filesOf(language: LanguageId, seed: number): string[] {
  const text = generateProgram(language, seed);
  if (language === "tip") return [text];
  return [
    `import lib::helper;\n${text.replace(/^fun main.*\{$/m, "$&\n  print(helper(3)[0]);")}`,
    "var seen;\nfun helper(n) = {\n  seen := [n];\n  return seen;\n}\n",
  ];
}

function answers(version: Version): unknown {
  const names = [...version.text.matchAll(/\w+/g)].filter((_, index) => index % 5 === 0);
  return {
    diagnostics: version.diagnostics,
    lenses: codeLenses(version),
    hovers: names.map(({ index }) => hoverAt(version, index)),
  };
}

describe("after any edits", () => {
  for (const language of ["tip", "teal"] as const) {
    it(`${language} gets the diagnostics, hovers and lenses of a fresh start`, () => {
      const property = fc.property(
        fc.noShrink(fc.noBias(fc.nat())),
        fc.infiniteStream(fc.noBias(fc.nat())),
        (seed, numbers) => {
          const choose = (count: number) => numbers.next().value % count;
          const history = [filesOf(language, seed)];
          const project = new EditedProgram(language);
          for (let step = 0; step < 6; step++) {
            const [text, library] = history.at(-1)!;
            const options = { files: library === undefined ? {} : { "lib.teal": library } };
            if (choose(5) === 0) project.abandon(text, choose(30), options);
            else
              assert.deepEqual(
                answers(project.update(text, options)),
                answers(analyze(language, text, options)),
                text,
              );

            const files = [
              ...history[choose(3) === 0 ? choose(history.length) : history.length - 1],
            ];
            const edited = choose(4) === 0 ? files.length - 1 : 0;
            files[edited] = EDITS[choose(EDITS.length)](files[edited], choose);
            history.push(files);
          }
        },
      );
      fc.assert(property, { seed: 1, numRuns: SEQUENCES });
    }).timeout(SEQUENCES * 5000);
  }
});
