// Runs a whole program: from the outside world's arguments to a result or a failure.

import type { Entry, Procedure, Program } from "../ir/program";
import { procedureOf } from "./calls";
import { type Failure, Fault, operandAs, type ProgramPoint, wrongCount } from "./failure";
import { quoted } from "./format";
import type { Frame } from "./frame";
import type { Host } from "./host";
import type { Library } from "./library";
import { DEFAULT_LIMITS, LimitFault, type Limits } from "./limits";
import { Machine } from "./machine";
import type { Observer } from "./observer";
import { parseInteger } from "./operators";
import type { Value } from "./values";

export interface RunOptions {
  readonly host: Host;
  /** The words of the command line. */
  readonly arguments?: readonly string[];
  readonly limits?: Partial<Limits>;
  readonly observer?: Observer;
  /** Write the result after the output, on a line of its own. */
  readonly printResult?: boolean;
}

export type Outcome = { readonly steps: number } & (
  | { readonly result: Value; readonly failure?: undefined }
  | { readonly result?: undefined; readonly failure: Failure }
);

export function interpret(program: Program, options: RunOptions): Outcome {
  const limits = { ...DEFAULT_LIMITS, ...options.limits };
  const machine = new Machine(program, options.host, limits, options.observer ?? {});
  try {
    const result = runEntry(program, machine, options);
    return { result, steps: machine.budget.steps };
  } catch (error) {
    if (!(error instanceof Fault)) throw error;
    return { failure: failureOf(error, machine.top), steps: machine.budget.steps };
  }
}

function runEntry(program: Program, machine: Machine, options: RunOptions): Value {
  const { entry } = program;
  if (!entry) throw new Fault("start", "there is nothing to run: the program has no `main`");
  const procedure = procedureOf(program, entry.procedure);
  if (procedure.abstract) throw new Fault("start", `\`${procedure.name}\` has no body`);
  const actuals = argumentsOf(entry, procedure, options.arguments ?? [], machine.library);

  for (const initializer of entry.initializers) {
    machine.run({ procedure: procedureOf(program, initializer), actuals: [] });
  }
  const frame = machine.run({ procedure, actuals });

  // Whatever is wrong with the result is reported at the `return` that gave it.
  machine.top = frame;
  frame.node = frame.returnedAt;
  if (entry.arguments !== "words") operandAs("integer", [frame.result], 0, "the program's result");
  if (options.printResult) machine.library.print(frame.result);
  return frame.result;
}

function argumentsOf(
  entry: Entry,
  { name, parameters }: Procedure,
  words: readonly string[],
  library: Library,
): Value[] {
  const miscounted = new Fault("start", wrongCount(name, parameters.length, words.length));
  if (entry.arguments === "words") {
    if (words.length < parameters.length) throw miscounted;
    return parameters.map((_, index) => parseInteger(words[index]) ?? words[index]);
  }
  if (words.length === 0) return parameters.map(() => library.input());
  if (words.length !== parameters.length) throw miscounted;
  return words.map((word) => {
    const value = parseInteger(word);
    if (value !== undefined) return value;
    throw new Fault("start", `the argument ${quoted(word)} is not a 64-bit integer`);
  });
}

function failureOf(fault: Fault, top: Frame | undefined): Failure {
  const stack: ProgramPoint[] = [];
  for (let frame = top; frame; frame = frame.caller) {
    stack.push({ procedure: frame.procedure.id, node: frame.node });
  }
  const { kind, message, operand } = fault;
  const limit = fault instanceof LimitFault ? fault.limit : undefined;
  return { kind, message, operand, limit, at: stack.at(0), callers: stack.slice(1) };
}
