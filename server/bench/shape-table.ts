// What the extreme shapes cost, and whether they run into a limit or a bug.

import { DiagnosticSeverity, type Diagnostic } from "vscode-languageserver";
import type { LanguageId } from "../src/languages/compilation";
import type { Change } from "./edits";
import { count, duration, median, table, timed, type Row } from "./figures";
import { LANGUAGE_NAMES, type Options } from "./options";
import { withServer, type Server } from "./server";
import * as Shapes from "./shapes";
import { SPELLINGS, programOfSize } from "./spellings";
import { spell, textOf, type Lines } from "./spellings/spelling";

interface Case {
  readonly name: string;
  readonly lines: (language: LanguageId) => Lines;
  readonly isEdited: boolean;
}

const EDITS_PER_SHAPE = 3;

export async function shapeTable(options: Options): Promise<string> {
  const rows: Row[] = [];
  for (const shape of cases(options.seed).filter(({ name }) => name.includes(options.shape))) {
    for (const language of options.languages) {
      console.error(`Trying ${shape.name} in ${LANGUAGE_NAMES[language]}`);
      const figures = await withServer(`${language} ${shape.name}`, options, (server) =>
        measure(server, language, shape),
      ).catch((error: Error) => ({ Trouble: error.message }));
      rows.push({ Shape: shape.name, Language: LANGUAGE_NAMES[language], ...figures });
    }
  }
  return table("Shapes", rows);
}

function cases(seed: number): Case[] {
  const huge = (language: LanguageId): Lines =>
    spell(programOfSize(200_000, seed), SPELLINGS[language]);
  return [
    {
      name: "a function of 3,000 statements",
      lines: withMain(Shapes.longFunction(3000)),
      isEdited: true,
    },
    {
      name: "a cycle of 1,000 functions",
      lines: withMain(Shapes.recursiveCycle(1000)),
      isEdited: true,
    },
    { name: "a call chain 3,000 deep", lines: withMain(Shapes.callChain(3000)), isEdited: true },
    {
      name: "a dispatch with 500 targets",
      lines: withMain(Shapes.wideDispatch(500)),
      isEdited: true,
    },
    {
      name: "12 classes that rebuild a tree",
      lines: withMain(Shapes.rebuiltTree(12)),
      isEdited: true,
    },
    {
      name: "24 classes that rebuild a tree",
      lines: withMain(Shapes.rebuiltTree(24)),
      isEdited: true,
    },
    {
      name: "30 functions that link 16 classes",
      lines: withMain(Shapes.linkingChain(30, 16)),
      isEdited: true,
    },
    { name: "nesting 200 deep", lines: withMain(Shapes.deepNesting(200)), isEdited: false },
    { name: "a sum of 5,000 terms", lines: withMain(Shapes.longSum(5000)), isEdited: false },
    { name: "200,000 lines", lines: huge, isEdited: false },
  ];
}

function withMain(shape: Shapes.Shape): Case["lines"] {
  return (language) => {
    const { prelude, define, input } = SPELLINGS[language];
    return [...prelude, ...shape(language), ...define("main", [], [`return work(${input});`])];
  };
}

async function measure(server: Server, language: LanguageId, shape: Case): Promise<Row> {
  const lines = shape.lines(language);
  const text = textOf(lines);
  const first = await timed(() => server.open(language, text));
  const answers = [first.result];
  const times: number[] = [];
  const reanalyzed: number[] = [];
  for (const change of shape.isEdited ? constantChanges(lines) : []) {
    const { result, milliseconds } = await timed(() => server.change(change));
    answers.push(result);
    times.push(milliseconds);
    reanalyzed.push((await server.stats()).reanalyzed);
  }
  return {
    "First analysis": duration(first.milliseconds),
    "Edit, median": shape.isEdited ? duration(median(times)) : "–",
    "Functions reanalysed": shape.isEdited ? count(median(reanalyzed)) : "–",
    "Peak memory": `${count(await server.megabytes("peak"))} MB`,
    Trouble: troubleIn(answers.flat()),
  };
}

/** Turns `+ 1` into `+ 2`, at places that are spread evenly over the text. */
function constantChanges(lines: Lines): Change[] {
  const sites = [...lines.keys()].filter((line) => lines[line].endsWith("+ 1;"));
  return Array.from({ length: EDITS_PER_SHAPE }, (_, index) => {
    const line = sites[Math.floor((sites.length * (index + 1)) / (EDITS_PER_SHAPE + 1))];
    return { line, removed: [lines[line]], inserted: [lines[line].replace("+ 1;", "+ 2;")] };
  });
}

/** The shapes have no faults, so any error is trouble as well. */
export function troubleIn(diagnostics: readonly Diagnostic[]): string {
  const troubles = diagnostics.filter(
    ({ code, severity }) => code === "analysis-limit" || severity === DiagnosticSeverity.Error,
  );
  return [...new Set(troubles.map(({ code }) => `\`${code}\``))].join(", ") || "none";
}
