// `tealtip analyze`: one analysis by name, as text, JSON, a picture or a table for a document.

import { Command, InvalidArgumentError, Option } from "commander";
import type { NamedAnalysis, Subject } from "../analyses/analysis";
import { FlowAnalysis } from "../analyses/flows/flow-analysis";
import type { Flows } from "../analyses/flows/flows";
import { DEFAULT_OPTIONS, PROBLEMS, type Options } from "../analyses/options";
import { ValueAnalysis, type ProgramValues } from "../analyses/values";
import { ANALYSES, analysisNamed } from "../ide/explorer/registry";
import type { ProcedureId } from "../ir/program";
import type { Compilation } from "../languages/compilation";
import { didYouMean } from "../languages/suggest";
import { finish } from "../solvers/work";
import { WorkLog } from "../solvers/work-log";
import { compileFile } from "./load";
import type { Answer } from "./results/answer";
import { jsonResult } from "./results/json";
import { dotResult, svgResult } from "./results/picture";
import { tablesResult } from "./results/tables";
import { searchPathOption, settingsFrom, type SettingsOptions } from "./settings-options";
import { UsageError } from "./usage-error";

const FORMATS = {
  text: (answer: Answer) => tablesResult(answer, "text"),
  json: jsonResult,
  dot: dotResult,
  svg: svgResult,
  markdown: (answer: Answer) => tablesResult(answer, "markdown"),
  latex: (answer: Answer) => tablesResult(answer, "latex"),
};

interface Flags extends SettingsOptions, Partial<Options> {
  readonly format: keyof typeof FORMATS;
  readonly function?: string;
  readonly list?: boolean;
  readonly constraints?: boolean;
  readonly rounds?: boolean;
}

export function analyzeCommand(): Command {
  const choice = (flags: string, description: string, choices: string[]): Option =>
    new Option(flags, description).choices(choices);
  return new Command("analyze")
    .description("run one analysis by name")
    .argument("[name]", "the analysis; see --list")
    .argument("[file]", "a .tip or .teal file")
    .option("--list", "describe each analysis in a line")
    .addOption(
      choice("--format <format>", "how to print the result", Object.keys(FORMATS)).default("text"),
    )
    .option("--function <name>", "show only this function's points, calls or graph")
    .option("--constraints", "also write down the constraints that are solved")
    .option("--rounds", "also tabulate each node's facts after each round of the solver")
    .addOption(
      choice("--solver <solver>", "the order of visits; worklist unless given", [
        "naive",
        "round-robin",
        "worklist",
      ]),
    )
    .addOption(
      choice("--widening <to>", "where growing bounds jump; thresholds unless given", [
        "thresholds",
        "infinity",
        "none",
      ]),
    )
    .option("--narrowing", "tighten bounds after widening, as is the default")
    .option("--no-narrowing", "keep the widened bounds")
    .option("--conditions", "let each branch learn from its condition")
    .option("--no-conditions", "ignore conditions, as is the default")
    .addOption(
      choice("--contexts <kind>", "what keeps calls apart; none unless given", [
        "none",
        "call-strings",
        "functional",
      ]),
    )
    .option("-k, --k <length>", "the length of call strings; 1 unless given", parseLength)
    .addOption(
      choice("--problem <problem>", "whose supergraph to show; null unless given", [...PROBLEMS]),
    )
    .addOption(searchPathOption())
    .action(analyze);
}

async function analyze(
  name: string | undefined,
  path: string | undefined,
  flags: Flags,
): Promise<void> {
  if (flags.list) {
    const width = Math.max(...ANALYSES.map((analysis) => analysis.name.length));
    for (const analysis of ANALYSES)
      console.log(`${analysis.name.padEnd(width)}  ${analysis.summary}`);
    return;
  }
  if (name === undefined || path === undefined) {
    throw new UsageError("analyze needs an analysis and a file; --list shows the analyses");
  }
  const analysis = analysisFor(name);
  const options = optionsFor(analysis, flags);
  const compilation = compileFile(path, settingsFrom(flags));
  const procedures = proceduresFor(compilation, flags.function);
  const subject = lazySubject(compilation);
  const result = finish(analysis.run(subject, options));
  const { constraints, rounds, format } = flags;
  for (const part of ["constraints", "rounds"] as const) {
    if (!flags[part]) continue;
    const where =
      analysis.name === "types" && part === "constraints" ? " in Teal, which infers none" : "";
    if (!result[part]) throw new UsageError(`${analysis.name} has no --${part}${where}`);
    if (format === "dot" || format === "svg")
      throw new UsageError(`--${part} makes a table, which ${format} cannot hold`);
  }
  const answer = { analysis, subject, compilation, procedures, result, constraints, rounds };
  process.stdout.write(await FORMATS[format](answer));

  for (const note of result.notes?.(procedures) ?? []) console.error(`tealtip: ${note}`);
  const broken = ["syntax-error", "name-error"];
  if (compilation.root.diagnostics.some(({ code }) => broken.includes(code))) {
    console.error(
      `tealtip: ${path} has errors, so this is a best effort; \`tealtip check\` lists them`,
    );
  }
}

function analysisFor(name: string): NamedAnalysis {
  const analysis = analysisNamed(name);
  if (analysis) return analysis;
  const similar = didYouMean(
    name,
    ANALYSES.map((one) => one.name),
  );
  const hint = similar ? `did you mean ${similar}?` : "--list shows the analyses";
  throw new UsageError(`there is no analysis named ${name}; ${hint}`);
}

function optionsFor(analysis: NamedAnalysis, flags: Flags): Options {
  const given = (Object.keys(DEFAULT_OPTIONS) as (keyof Options)[]).filter((key) => key in flags);
  for (const key of given) {
    if (!analysis.options?.includes(key)) throw new UsageError(`${analysis.name} has no --${key}`);
  }
  const contexts =
    flags.contexts ?? (flags.k === undefined ? DEFAULT_OPTIONS.contexts : "call-strings");
  if (flags.k !== undefined && contexts !== "call-strings") {
    throw new UsageError("-k goes only with --contexts call-strings");
  }
  return {
    ...DEFAULT_OPTIONS,
    ...Object.fromEntries(given.map((key) => [key, flags[key]])),
    contexts,
  };
}

function parseLength(text: string): number {
  if (!/^\d+$/.test(text)) throw new InvalidArgumentError("It must be a whole number.");
  return Number(text);
}

/** Those of the file itself, or the one asked for, which may be imported. */
function proceduresFor(compilation: Compilation, name: string | undefined): ProcedureId[] {
  const all = [...compilation.program.procedures.values()];
  const chosen = all.filter((procedure) =>
    name === undefined
      ? compilation.sourceOf(procedure.id).file.uri === compilation.root.uri
      : procedure.name === name,
  );
  if (name !== undefined && chosen.length === 0)
    throw new UsageError(`there is no function named ${name}`);
  return chosen.map(({ id }) => id);
}

/** Most analyses need none of the editor's own. */
function lazySubject(compilation: Compilation): Subject {
  const { program } = compilation;
  const log = new WorkLog();
  let values: ProgramValues | undefined;
  let flows: Flows | undefined;
  return {
    compilation,
    get values() {
      return (values ??= finish(new ValueAnalysis().analyze(program, log)));
    },
    get flows() {
      return (flows ??= finish(new FlowAnalysis().analyze(program, this.values, log)));
    },
  };
}
