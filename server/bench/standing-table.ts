// What an edit costs while many findings stand elsewhere. The protocol has them all sent again.

import assert from "node:assert/strict";
import type { LanguageId } from "../src/languages/compilation";
import { CONSTANT, changesFor, inverse, planEdits } from "./edits";
import { count, duration, median, table, timed, type Row } from "./figures";
import { LANGUAGE_NAMES, type Options } from "./options";
import { FULL_CLIENT, withServer } from "./server";
import { SPELLINGS, programOfSize } from "./spellings";
import { spell, textOf, type Lines } from "./spellings/spelling";

const LINES = 1000;
const WARNINGS = [0, 1000];

/** Each has a warning with a path, and a twin that has none. */
const FUNCTIONS: Record<LanguageId, (name: string, otherwise: "null" | "p") => string> = {
  tip: (name, otherwise) =>
    `${name}(n) { var p; p = alloc n; if (n > 0) { p = ${otherwise}; } return *p; }`,
  teal: (name, otherwise) =>
    `fun ${name}(n) = { var p := [n]; if n > 0 { p := ${otherwise}; } return p[0]; }`,
};

export async function standingTable(options: Options): Promise<string> {
  const rows: Row[] = [];
  for (const language of options.languages) {
    console.error(`Editing ${LANGUAGE_NAMES[language]} with standing warnings`);
    for (const warnings of WARNINGS) rows.push(await measure(language, warnings, options));
  }
  return table("An edit with standing warnings (medians)", rows);
}

function measure(language: LanguageId, warnings: number, options: Options): Promise<Row> {
  const program = programOfSize(LINES, options.seed);
  const spelling = SPELLINGS[language];
  const edits = planEdits(program, 3 * options.rounds, options.seed);
  const constants = edits.filter(({ kind }) => kind === CONSTANT);
  const text = textOf(withWarnings(spell(program, spelling), language, warnings));

  // Trials would spend the pauses between the edits on confirming the warnings.
  const client = { ...FULL_CLIENT, initializationOptions: { trials: false } };
  return withServer(`${language} ${warnings} standing`, { ...options, client }, async (server) => {
    const found = await server.open(language, text);
    assert.equal(found.filter(({ code }) => code === "null-dereference").length, warnings);
    const times: number[] = [];
    const reporting: number[] = [];
    for (const change of changesFor(constants, program, spelling)) {
      times.push((await timed(() => server.change(change))).milliseconds);
      reporting.push((await server.stats()).phases.findings);
      await server.change(inverse(change));
    }
    return {
      Language: LANGUAGE_NAMES[language],
      Warnings: count(warnings),
      Edit: duration(median(times)),
      findings: duration(median(reporting)),
      Published: `${count(JSON.stringify(found).length / 1024)} KB`,
    };
  });
}

/** The program is as long whatever the number of warnings. `main`, its last function, calls all. */
function withWarnings(lines: Lines, language: LanguageId, warnings: number): Lines {
  const { define, print, input } = SPELLINGS[language];
  const names = Array.from({ length: Math.max(...WARNINGS) }, (_, index) => `risky${index}`);
  const added = [
    ...names.map((name, index) => FUNCTIONS[language](name, index < warnings ? "null" : "p")),
    ...define("risks", [], [...names.map((name) => print(`${name}(${input})`)), "return 0;"]),
  ];
  const lastReturn = lines.findLastIndex((line) => line.includes("return"));
  return [...lines.toSpliced(lastReturn, 0, print("risks()")), ...added];
}
