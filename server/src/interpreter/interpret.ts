// Runs a whole program: from the outside world's arguments to a result or a failure.

import type { Entry, Procedure, Program } from "../ir/program";
import { procedureOf } from "./calls";
import { type Failure, Fault, operandAs, type ProgramPoint, wrongCount } from "./failure";
import { quoted } from "./format";
import type { Frame } from "./frame";
import type { Host } from "./host";
import { DEFAULT_LIMITS, LimitFault, type Limits } from "./limits";
import { Machine, type Mark } from "./machine";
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
  const execution = new Execution(program, options);
  for (;;) {
    const outcome = execution.advance(Infinity);
    if (outcome) return outcome;
  }
}

/** A run that is made a few steps at a time. */
export class Execution {
  readonly machine: Machine;
  /** Set once the run has ended. After a failure, the machine's stack is as it was then. */
  outcome: Outcome | undefined;
  /** The entry's arguments, as far as they are known. */
  private actuals: readonly Value[] = [];
  /** The frames that began on an empty stack: those of the initialisers, and then the entry's. */
  private begun: readonly Frame[] = [];

  constructor(
    private readonly program: Program,
    private readonly options: RunOptions,
  ) {
    const limits = { ...DEFAULT_LIMITS, ...options.limits };
    this.machine = new Machine(program, options.host, limits, options.observer ?? {});
  }

  /**
   * Goes on for about so many steps, or until `stopsBefore` holds of the frame that is to run next.
   * If the host's `readLine` throws, so does this, and the same step can be tried again.
   */
  advance(steps: number, stopsBefore?: (frame: Frame) => boolean): Outcome | undefined {
    const { machine } = this;
    const { budget } = machine;
    const end = budget.steps + steps;
    let done = budget.steps;
    try {
      while (!this.outcome) {
        const frame = machine.top;
        done = budget.steps;
        if (!frame) this.beginOrEnd();
        else if (done >= end || stopsBefore?.(frame)) break;
        else machine.step(frame);
      }
    } catch (error) {
      if (!(error instanceof Fault)) {
        budget.steps = done;
        throw error;
      }
      this.outcome = { failure: failureOf(error, machine.top), steps: budget.steps };
    }
    return this.outcome;
  }

  mark(): Mark {
    const { actuals, begun } = this;
    const mark = this.machine.mark();
    const undo = (): void => {
      mark.undo();
      Object.assign(this, { actuals, begun, outcome: undefined });
    };
    return { ...mark, undo };
  }

  /** What happens on an empty stack. */
  private beginOrEnd(): void {
    const { program, machine, begun } = this;
    const { entry } = program;
    if (!entry) throw new Fault("start", "there is nothing to run: the program has no `main`");
    if (begun.length > entry.initializers.length) return this.end(entry, begun[begun.length - 1]);

    const procedure = procedureOf(program, entry.procedure);
    if (procedure.abstract) throw new Fault("start", `\`${procedure.name}\` has no body`);
    if (begun.length === 0) this.takeArguments(entry, procedure);
    const initializer = entry.initializers.at(begun.length);
    const invocation =
      initializer === undefined
        ? { procedure, actuals: this.actuals }
        : { procedure: procedureOf(program, initializer), actuals: [] };
    this.begun = [...begun, machine.enter(invocation)];
  }

  private takeArguments(entry: Entry, procedure: Procedure): void {
    const words = this.options.arguments ?? [];
    if (entry.arguments === "words" || words.length > 0) {
      this.actuals = argumentsOf(entry, procedure, words);
    }
    while (this.actuals.length < procedure.parameters.length) {
      this.actuals = [...this.actuals, this.machine.library.input()];
    }
  }

  private end(entry: Entry, frame: Frame): void {
    const { machine } = this;
    const { result } = frame;
    // Whatever is wrong with the result is reported at the `return` that gave it.
    machine.top = frame;
    frame.node = frame.returnedAt;
    if (entry.arguments !== "words") operandAs("integer", [result], 0, "the program's result");
    if (this.options.printResult) machine.library.print(result);
    this.outcome = { result, steps: machine.budget.steps };
  }
}

function argumentsOf(
  entry: Entry,
  { name, parameters }: Procedure,
  words: readonly string[],
): Value[] {
  const takesWords = entry.arguments === "words";
  if (takesWords ? words.length < parameters.length : words.length !== parameters.length) {
    throw new Fault("start", wrongCount(name, parameters.length, words.length));
  }
  return parameters.map((_, index) => {
    const word = words[index];
    const value = parseInteger(word) ?? (takesWords ? word : undefined);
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
