// Answers the questions about a stopped run: its stack, its variables, and the user's expressions.

import { Handles } from "@vscode/debugadapter";
import type { DebugProtocol } from "@vscode/debugprotocol";
import type { Debugger } from "../debugger/debugger";
import { realText } from "../debugger/value-text";
import { globalsOf, isInMemory, localsOf, partsOf, type Variable } from "../debugger/variables";
import type { WatchCompiler } from "../debugger/watches";
import type { Frame } from "../interpreter/frame";
import { failureSpan, spanOfPoint } from "../interpreter/report";
import { is } from "../interpreter/values";
import type { FileSpan } from "../languages/span";
import type { Client } from "./client";
import { Refusal } from "./launch";
import type { Predictor } from "./predictor";

/** Something that unfolds. The analysis is asked about its parts where `frame` is. */
interface Container {
  readonly frame: Frame;
  readonly isIndexed: boolean;
  parts(start: number, end: number): Variable[];
}

/** For an editor that asks for all of a huge array at once. */
const MOST_ELEMENTS = 10_000;

/** The parts of one container that get an abstract value. */
const MOST_PREDICTED = 100;

/** It is good for one stop. A frame's id is its depth. */
export class Inspector {
  private readonly containers = new Handles<Container>();
  private readonly stack: readonly Frame[];

  constructor(
    private readonly run: Debugger,
    private readonly compiler: WatchCompiler,
    private readonly predictor: Predictor,
    private readonly client: Client,
  ) {
    this.stack = run.stack;
  }

  stackTrace(start = 0, levels = 0): DebugProtocol.StackTraceResponse["body"] {
    const frames = this.stack.slice(start, levels > 0 ? start + levels : undefined);
    const stackFrames = frames.map((frame) => ({
      id: frame.depth,
      name: frame.procedure.name,
      ...this.client.locate(this.run.debuggee, this.spanOf(frame)),
    }));
    return { stackFrames, totalFrames: this.stack.length };
  }

  scopes(frameId: number): DebugProtocol.Scope[] {
    const { debuggee, timeline } = this.run;
    const scope = (name: string, frame: Frame, variables: Variable[]): DebugProtocol.Scope => ({
      name,
      variablesReference: this.containers.create({
        frame,
        isIndexed: false,
        parts: () => variables,
      }),
      expensive: false,
    });
    const frame = this.frameOf(frameId);
    const locals = scope("Locals", frame, localsOf(debuggee, frame));
    const globals = globalsOf(debuggee, timeline.machine);
    return [
      { ...locals, presentationHint: "locals" },
      ...(globals.length > 0 ? [scope("Globals", this.stack[0], globals)] : []),
    ];
  }

  async variables(request: DebugProtocol.VariablesArguments): Promise<DebugProtocol.Variable[]> {
    const { variablesReference, filter, start = 0, count } = request;
    const container: Container | undefined = this.containers.get(variablesReference);
    if (!container) throw new Refusal("This value is from an earlier stop.");
    if (filter === (container.isIndexed ? "named" : "indexed")) return [];
    return this.show(container.parts(start, start + (count || MOST_ELEMENTS)), container.frame);
  }

  /** It throws a `WatchError`. */
  async evaluate(text: string, frameId?: number): Promise<DebugProtocol.EvaluateResponse["body"]> {
    const frame = this.frameOf(frameId ?? this.stack.length);
    const name = text.trim();
    const local = localsOf(this.run.debuggee, frame).find((one) => one.name === name);
    const [shown] = await this.show([local ?? this.watched(name, frame)], frame);
    const { value, variablesReference, indexedVariables } = shown;
    return { result: value, variablesReference, indexedVariables };
  }

  private watched(expression: string, frame: Frame): Variable {
    const watch = this.compiler.compile(expression, frame.procedure, frame.node);
    // To the analysis, the address of an argument would not be that of the variable.
    const takesAddress = watch.procedure.variables.some(({ inMemory }) => inMemory);
    return {
      name: /^\w+$/.test(expression) ? expression : `(${expression})`,
      value: this.run.evaluate(watch, frame),
      probe: takesAddress ? undefined : { kind: "watch", watch },
    };
  }

  private async show(variables: Variable[], frame: Frame): Promise<DebugProtocol.Variable[]> {
    // The run may move on while the analysis works, so the real values are taken first.
    const shown = variables.map((variable) => this.real(variable, frame));
    const asked = variables
      .slice(0, MOST_PREDICTED)
      .flatMap(({ value, probe }, at) => (probe && value !== undefined ? { probe, at } : []));
    const probes = asked.map(({ probe }) => probe);
    const sets = await this.predictor.ask(frame.procedure, frame.node, probes);

    for (const [index, { probe, at }] of asked.entries()) {
      const set = sets.at(index);
      if (!set) continue;
      const isStale = frame !== this.stack[0] && isInMemory(probe, frame);
      shown[at].value += isStale ? ` (before the call: ${set})` : ` ∈ ${set}`;
    }
    return shown;
  }

  private real(variable: Variable, frame: Frame): DebugProtocol.Variable {
    const { name, value } = variable;
    const isIndexed = value !== undefined && is("array", value);
    const parts = (start: number, end: number): Variable[] => partsOf(variable, start, end);
    const unfolds = parts(0, 1).length > 0;
    return {
      name,
      value: realText(value),
      variablesReference: unfolds ? this.containers.create({ frame, isIndexed, parts }) : 0,
      indexedVariables: isIndexed ? value.elements.length : undefined,
    };
  }

  private spanOf(frame: Frame): FileSpan {
    const { debuggee, failure, timeline } = this.run;
    const { compilation } = debuggee;
    const own = spanOfPoint(compilation, { procedure: frame.procedure.id, node: frame.node });
    if (frame !== this.stack[0]) return own;
    return failure ? failureSpan(compilation, failure) : (timeline.pointOf(frame)?.span ?? own);
  }

  private frameOf(id: number): Frame {
    const frame: Frame | undefined = this.stack[this.stack.length - id];
    if (!frame) throw new Refusal("There is no such call in progress.");
    return frame;
  }
}
