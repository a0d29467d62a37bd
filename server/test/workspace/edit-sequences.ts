// Random edits of a random program, after each of which all answers must be those of a fresh start.

import assert from "node:assert/strict";
import type { LanguageId } from "../../src/languages/compilation";
import { EditedProgram, hoverAt, type Version } from "../support/edited-program";
import { generateProgram, scarceBudget } from "../support/generate";
import { Random } from "../support/generate/random";
import { codeLenses } from "../support/lenses";

const STEPS = 6;

export function checkEditSequence(language: LanguageId, seed: number): void {
  const random = new Random(~seed);
  const choose = (count: number) => random.between(0, count - 1);
  const treatment = {
    isSplit: seed % 3 !== 0,
    budgetScale: seed % 4 === 0 ? scarceBudget(seed) : 1,
  };
  const history = [filesOf(language, seed)];
  const project = new EditedProgram(language, treatment);
  for (let step = 0; step < STEPS; step++) {
    const [text, library] = history.at(-1)!;
    const options = { files: library === undefined ? {} : { "lib.teal": library } };
    if (choose(5) === 0) {
      project.abandon(text, choose(2 ** choose(10)), options);
    } else {
      const fresh = new EditedProgram(language, treatment).update(text, options);
      assert.deepEqual(answers(project.update(text, options)), answers(fresh), text);
    }

    const files = [...history[choose(3) === 0 ? choose(history.length) : history.length - 1]];
    const edited = choose(4) === 0 ? files.length - 1 : 0;
    files[edited] = EDITS[choose(EDITS.length)](files[edited], choose);
    history.push(files);
  }
}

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
