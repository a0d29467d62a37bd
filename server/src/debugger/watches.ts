// Expressions that the user types: watches, hovers and breakpoints' conditions. Each is compiled as
// a function of the variables that it mentions, so it means just what it would in the program.

import { Fault } from "../interpreter/failure";
import type { Frame } from "../interpreter/frame";
import type { Host } from "../interpreter/host";
import { LimitFault } from "../interpreter/limits";
import type { Machine } from "../interpreter/machine";
import type { Value } from "../interpreter/values";
import type { NodeId, VariableId } from "../ir/instructions";
import type { Procedure } from "../ir/program";
import type { Compilation, LanguageId, PlacedProcedure } from "../languages/compilation";
import { finish } from "../solvers/work";
import { WorkLog } from "../solvers/work-log";
import type { FrontEnd } from "../workspace/front-end";
import { TealFrontEnd } from "../workspace/teal/front-end";
import { TipFrontEnd } from "../workspace/tip/front-end";
import type { Debuggee } from "./debuggee";

export interface Watch {
  readonly procedure: Procedure;
  /** The variables of the watched frame that are its arguments. */
  readonly variables: readonly VariableId[];
}

/** The expression is malformed, or it failed. The message is for the user. */
export class WatchError extends Error {}

const MOST_STEPS = 1_000_000;

const NAME = "watched__expression";

/** The line break ends a comment in the expression. */
const FUNCTIONS: Readonly<Record<LanguageId, (parameters: string, body: string) => string>> = {
  tip: (parameters, body) => `${NAME}(${parameters}) { return ${body}\n; }\n`,
  teal: (parameters, body) => `fun ${NAME}(${parameters}) = { return ${body}\n; }\n`,
};

export class WatchCompiler {
  /** It keeps what it compiled, so only the first expression pays for the whole program. */
  private readonly frontEnd: FrontEnd;

  constructor(readonly debuggee: Debuggee) {
    this.frontEnd =
      debuggee.compilation.language === "tip" ? new TipFrontEnd() : new TealFrontEnd();
  }

  /** For the scope of an instruction. It throws a `WatchError`. */
  compile(expression: string, procedure: Procedure, node: NodeId): Watch {
    const { compilation } = this.debuggee;
    const words = new Set(expression.match(/\w+/g));
    const receivers = procedure.owner === undefined ? [] : [procedure.parameters[0]];
    const mentioned = [...this.debuggee.variablesAt(procedure, node)].filter(
      ([name, variable]) => words.has(name) && !receivers.includes(variable),
    );
    const parameters = mentioned.map(([name]) => name).join(", ");
    const added = FUNCTIONS[compilation.language](parameters, expression.replace(/;\s*$/, ""));

    const placed = compilation.sourceOf(procedure.id);
    const { uri } = placed.file;
    const [before, after] = textAround(placed);
    const file = this.compileWith(uri, before + added + after).files.get(uri);
    const error = file?.diagnostics.find(
      ({ severity, code }) => severity === "error" && code !== "type-error",
    );
    const lowered = file?.units
      .flatMap(({ unit }) => unit.procedures)
      .find(({ procedure }) => procedure.name.endsWith(NAME));
    if (error || lowered?.sourceMap.statements.length !== 1) {
      throw new WatchError(error?.message ?? "this is not one expression");
    }
    const variables = [...receivers, ...mentioned.map(([, variable]) => variable)];
    return { procedure: lowered.procedure, variables };
  }

  /** The other files are as they were when the run began. */
  private compileWith(changed: string, text: string): Compilation {
    const { compilation, environment } = this.debuggee;
    const { root, files } = compilation;
    const read = (wanted: string): string | undefined => {
      const uri = environment.realUri?.(wanted) ?? wanted;
      return uri === changed ? text : files.get(uri)?.text;
    };
    const source = { uri: root.uri, text: root.uri === changed ? text : root.text };
    return finish(this.frontEnd.compile(source, { ...environment, read }, new WorkLog()));
  }
}

/** What goes before and after a new function that is to see the same names as this one. */
function textAround({ procedure, sourceMap, file, offset }: PlacedProcedure): [string, string] {
  // A nameless procedure is a file of bare statements, beside which no function can stand.
  if (sourceMap.name.start === sourceMap.name.end) return ["", ""];
  const { start } =
    procedure.kind === "constructor" ? sourceMap.statements[0].whole : sourceMap.span;
  return [file.text.slice(0, offset + start), file.text.slice(offset + start)];
}

/** It runs on the run's own memory, and then undoes its writes. It throws a `WatchError`. */
export function evaluate(watch: Watch, frame: Frame, machine: Machine, now: () => bigint): Value {
  const host: Host = { now, write: () => undefined, readLine: refuseInput };
  const fork = machine.fork(host, MOST_STEPS);
  const mark = fork.mark();
  try {
    const own = fork.enter({ procedure: watch.procedure, actuals: [] });
    bindArguments(watch, frame, own);
    while (fork.top) fork.step(fork.top);
    // A pointer to one of its arguments stands for a pointer to the watched variable, which lives.
    own.returned = false;
    return own.result;
  } catch (error) {
    if (!(error instanceof Fault)) throw error;
    const isEndless = error instanceof LimitFault && error.limit === "steps";
    const steps = MOST_STEPS.toLocaleString("en");
    throw new WatchError(isEndless ? `this takes over ${steps} steps` : error.message);
  } finally {
    mark.undo();
  }
}

/** An argument may be uninitialised, and `&x` must be the address of the watched frame's `x`. */
function bindArguments({ procedure, variables }: Watch, watched: Frame, own: Frame): void {
  variables.forEach((variable, index) => {
    const parameter = procedure.parameters[index];
    own.registers[parameter] = watched.peek(variable);
    const cell = watched.cells[variable];
    if (!cell) return;
    const { name } = procedure.variables[parameter];
    const inMemory = procedure.variables.findIndex((one) => one.inMemory && one.name === name);
    if (inMemory >= 0) own.cells[inMemory] = cell;
  });
}

function refuseInput(): never {
  throw new WatchError("an expression cannot take the program's input");
}
