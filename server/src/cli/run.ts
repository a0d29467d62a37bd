// `tealtip run`: runs a program, with the terminal as its input and output.

import { Command, InvalidArgumentError, Option } from "commander";
import { positionIn } from "../analyses/results/source-names";
import { interpret } from "../interpreter/interpret";
import { DEFAULT_LIMITS, type Limits } from "../interpreter/limits";
import { admit, failureSpan, stackLines } from "../interpreter/report";
import type { FileSpan } from "../languages/span";
import { pathOfUri } from "./disk";
import { compileFile } from "./load";
import { printable } from "./reports/text";
import { searchPathOption, settingsFrom, type SettingsOptions } from "./settings-options";
import { OutputClosed, Terminal } from "./terminal";

interface RunOptions extends SettingsOptions {
  readonly maxSteps: number;
  readonly maxDepth: number;
  readonly maxMemory: number;
}

export function runCommand(): Command {
  return new Command("run")
    .description("run a program, with standard input as its input")
    .argument("<file>", "a .tip or .teal file")
    .argument("[argument...]", "for `main`; write `--` before any that start with `-`")
    .addOption(limitOption("steps", "<count>", "stop after this many instructions"))
    .addOption(limitOption("depth", "<count>", "stop at this many nested calls"))
    .addOption(limitOption("memory", "<megabytes>", "stop when the live data is this large"))
    .addOption(searchPathOption())
    .action(run);
}

function limitOption(limit: keyof Limits, unit: string, description: string): Option {
  const option = new Option(`--max-${limit} ${unit}`, description);
  return option.default(DEFAULT_LIMITS[limit]).argParser((text) => {
    if (/^[1-9]\d*$/.test(text)) return Number(text);
    throw new InvalidArgumentError("It must be a positive whole number.");
  });
}

function run(path: string, words: readonly string[], options: RunOptions): void {
  const compilation = compileFile(path, settingsFrom(options));
  const { program, root, files } = compilation;
  const nameOf = ({ uri, start }: FileSpan): string => {
    const { line, column } = positionIn(files.get(uri) ?? root, start);
    return `${uri === root.uri ? path : pathOfUri(uri)}:${line}:${column}`;
  };

  const { runnable, remarks } = admit(compilation);
  complain(remarks.map(({ span, message }) => `${nameOf(span)}: ${message}`));
  if (!runnable) {
    process.exitCode = 1;
    return;
  }

  const host = new Terminal();
  const limits = { steps: options.maxSteps, depth: options.maxDepth, memory: options.maxMemory };
  try {
    const { failure } = interpret(program, { host, limits, arguments: words, printResult: true });
    host.flush();
    if (!failure) return;
    const advice = failure.limit ? ` (--max-${failure.limit} raises the limit)` : "";
    complain([`${nameOf(failureSpan(compilation, failure))}: ${failure.message}${advice}`]);
    complain(stackLines(compilation, failure, nameOf));
    process.exitCode = 1;
  } catch (error) {
    if (!(error instanceof OutputClosed)) throw error;
  }
}

function complain(lines: readonly string[]): void {
  for (const line of lines) console.error(printable(line));
}
