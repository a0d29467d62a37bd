// `tealtip run`: runs a program, with the terminal as its input and output.

import { Command, InvalidArgumentError, Option } from "commander";
import { fileSpan, positionIn } from "../analyses/results/source-names";
import type { Failure, FailureKind, ProgramPoint } from "../interpreter/failure";
import { interpret } from "../interpreter/interpret";
import { DEFAULT_LIMITS, type Limits } from "../interpreter/limits";
import type { Compilation } from "../languages/compilation";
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

/** Of a longer call stack, only both ends are shown. */
const LONGEST_STACK = 20;

/** The others are shown at the operation. Either way, it is where `check` puts the finding. */
const SHOWN_AT_OPERAND = new Set<FailureKind>([
  "null-operand",
  "nonnull",
  "uninitialized",
  "wrong-kind",
]);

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
  const source = new Source(path, compileFile(path, settingsFrom(options)));
  if (!admit(source)) {
    process.exitCode = 1;
    return;
  }

  const host = new Terminal();
  const limits = { steps: options.maxSteps, depth: options.maxDepth, memory: options.maxMemory };
  try {
    const { program } = source.compilation;
    const { failure } = interpret(program, { host, limits, arguments: words, printResult: true });
    host.flush();
    if (!failure) return;
    complain(describeFailure(failure, source));
    process.exitCode = 1;
  } catch (error) {
    if (!(error instanceof OutputClosed)) throw error;
  }
}

/** Shows the static errors. Only type errors leave a program with a meaning to run. */
function admit(source: Source): boolean {
  const files = [...source.compilation.files.values()];
  const errors = files.flatMap((file) => file.diagnostics).filter((d) => d.severity === "error");
  const runnable = errors.every(({ code }) => code === "type-error");
  const label = runnable ? "note: running despite a type error" : "error";
  complain(errors.map(({ span, message }) => `${source.nameOf(span)}: ${label}: ${message}`));
  return runnable;
}

function describeFailure(failure: Failure, source: Source): string[] {
  const { kind, message, operand, limit, at, callers } = failure;
  const advice = limit ? ` (--max-${limit} raises the limit)` : "";
  if (!at) return [`${source.nameOf(source.start)}: ${message}${advice}`];

  const where = source.spanOf(at, SHOWN_AT_OPERAND.has(kind) ? operand : undefined);
  const stack = [at, ...callers];
  const lineOf = (point: ProgramPoint): string => {
    const { name } = source.compilation.sourceOf(point.procedure).procedure;
    return `  in ${name} at ${source.nameOf(point === at ? where : source.spanOf(point))}`;
  };
  const half = LONGEST_STACK / 2;
  const lines =
    stack.length <= LONGEST_STACK + 1
      ? stack.map(lineOf)
      : [
          ...stack.slice(0, half).map(lineOf),
          `  … ${(stack.length - LONGEST_STACK).toLocaleString("en")} more calls …`,
          ...stack.slice(-half).map(lineOf),
        ];
  return [`${source.nameOf(where)}: ${message}${advice}`, ...lines];
}

function complain(lines: readonly string[]): void {
  for (const line of lines) console.error(printable(line));
}

class Source {
  constructor(
    /** The root file as the user named it. */
    private readonly path: string,
    readonly compilation: Compilation,
  ) {}

  /** The entry's name, or else the start of the file. */
  get start(): FileSpan {
    const { program, root } = this.compilation;
    if (!program.entry) return { uri: root.uri, start: 0, end: 0 };
    const entry = this.compilation.sourceOf(program.entry.procedure);
    return fileSpan(entry, entry.sourceMap.name);
  }

  spanOf({ procedure, node }: ProgramPoint, operand?: number): FileSpan {
    const placed = this.compilation.sourceOf(procedure);
    const { span, operands, dereference } = placed.sourceMap.instructions[node];
    const blamed = operand === undefined ? undefined : operands[operand];
    return fileSpan(placed, blamed ?? dereference ?? span);
  }

  nameOf({ uri, start }: FileSpan): string {
    const { root, files } = this.compilation;
    const { line, column } = positionIn(files.get(uri) ?? root, start);
    return `${uri === root.uri ? this.path : pathOfUri(uri)}:${line}:${column}`;
  }
}
