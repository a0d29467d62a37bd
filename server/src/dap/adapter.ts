// The debug adapter: one session of the Debug Adapter Protocol. `tealtip dap` gives it standard
// input and output, and the language server passes it the messages of VS Code.

import { DebugSession, Response } from "@vscode/debugadapter";
import type { DebugProtocol } from "@vscode/debugprotocol";
import type { Debuggee } from "../debugger/debuggee";
import type { Debugger, Move } from "../debugger/debugger";
import { WatchCompiler } from "../debugger/watches";
import { admit } from "../interpreter/report";
import { fileName } from "../workspace/files";
import { BreakpointTable } from "./breakpoint-table";
import { Client, THREAD, uriOf } from "./client";
import { Inspector } from "./inspector";
import { parseLaunch, Refusal } from "./launch";
import { Predictor } from "./predictor";
import { BACK_TO_NULL_REQUEST, END_OF_INPUT, INPUT_REQUEST } from "./protocol";
import type { LaunchArguments } from "./protocol";
import { placeName, Run, type Pace } from "./run";

export interface AdapterHost extends Pace {
  /** What it throws is shown to the user. */
  load(launch: LaunchArguments): Promise<Debuggee>;
}

interface Launched {
  readonly run: Run;
  readonly compiler: WatchCompiler;
  readonly predictor: Predictor;
  readonly noDebug: boolean;
}

const CAPABILITIES: DebugProtocol.Capabilities = {
  supportsConfigurationDoneRequest: true,
  supportsConditionalBreakpoints: true,
  supportsEvaluateForHovers: true,
  supportsStepBack: true,
  supportsExceptionInfoRequest: true,
  supportsDelayedStackTraceLoading: true,
  supportsTerminateRequest: true,
};

type Body = object | void;

/** Its result is the body of the response, and what it throws is the error. */
type Handler = (args: never) => Body | Promise<Body>;

export class Adapter extends DebugSession {
  private readonly client = new Client((event) => this.sendEvent(event));
  private readonly breakpoints = new BreakpointTable(this.client);
  private launching: Promise<unknown> | undefined;
  private launched: Launched | undefined;
  private isConfigured = false;
  private isDisposed = false;
  private inspector: Inspector | undefined;

  private readonly handlers: Readonly<Record<string, Handler>> = {
    initialize: (args: DebugProtocol.InitializeRequestArguments) => this.initialize(args),
    launch: (args: Record<string, unknown>) => this.launch(parseLaunch(args)),
    setBreakpoints: (args: DebugProtocol.SetBreakpointsArguments) => this.setBreakpoints(args),
    setExceptionBreakpoints: () => undefined,
    configurationDone: () => this.configured(),
    terminate: () => this.dispose(),
    disconnect: () => this.disconnect(),

    continue: () => this.moveOn((run) => run.resume()),
    next: () => this.moveOn((run) => run.stepOver()),
    stepIn: () => this.moveOn((run) => run.stepIn()),
    stepOut: () => this.moveOn((run) => run.stepOut()),
    stepBack: () => this.move((run) => run.stepBack()),
    reverseContinue: () => this.move((run) => run.reverse()),
    pause: () => this.pause(),
    [BACK_TO_NULL_REQUEST]: () => this.backToNull(),
    [INPUT_REQUEST]: ({ line }: { line?: unknown }) =>
      this.launched?.run.supply(line === undefined ? undefined : String(line)),

    threads: () => ({ threads: [{ id: THREAD, name: "main" }] }),
    stackTrace: ({ startFrame, levels }: DebugProtocol.StackTraceArguments) =>
      this.inspect().stackTrace(startFrame, levels),
    scopes: ({ frameId }: DebugProtocol.ScopesArguments) => ({
      scopes: this.inspect().scopes(frameId),
    }),
    variables: async (args: DebugProtocol.VariablesArguments) => ({
      variables: await this.inspect().variables(args),
    }),
    evaluate: (args: DebugProtocol.EvaluateArguments) => this.evaluate(args),
    exceptionInfo: () => this.exceptionInfo(),
  };

  constructor(private readonly host: AdapterHost) {
    super();
  }

  override dispose(): void {
    this.isDisposed = true;
    this.launched?.run.stop();
    this.launched?.predictor.forget();
  }

  /** The library's own dispatch would leave a request unanswered if its handler's promise failed. */
  protected override async dispatchRequest(request: DebugProtocol.Request): Promise<void> {
    const { command } = request;
    const response: DebugProtocol.Response = new Response(request);
    try {
      if (!Object.hasOwn(this.handlers, command)) throw new Refusal(`${command} is not supported`);
      response.body = await this.handlers[command]((request.arguments ?? {}) as never);
    } catch (error) {
      response.success = false;
      response.message = error instanceof Error ? error.message : String(error);
      // The console has the static errors, which a dialog would only cover.
      const showUser = command === "launch" && !(error instanceof StaticErrors);
      response.body = { error: { id: 1, format: response.message, showUser } };
    }
    this.sendResponse(response);
    if (command === "initialize") this.client.send("initialized");
  }

  private initialize(args: DebugProtocol.InitializeRequestArguments): DebugProtocol.Capabilities {
    this.client.abilities = args;
    return CAPABILITIES;
  }

  private launch(launch: LaunchArguments): Promise<void> {
    if (this.launching) throw new Refusal("A session runs only one program.");
    const loading = this.host.load(launch).then((debuggee) => this.loaded(debuggee, launch));
    this.launching = loading.catch(() => undefined);
    return loading;
  }

  private loaded(debuggee: Debuggee, launch: LaunchArguments): void {
    if (this.isDisposed) throw new Refusal("The session has ended.");
    const { client, host } = this;
    const { compilation } = debuggee;
    const { runnable, remarks } = admit(compilation);
    const lines = remarks.map(({ span, message }) => `${placeName(compilation, span)}: ${message}`);
    remarks.forEach(({ span }, at) => {
      client.say(lines[at], "stderr", client.locate(debuggee, span));
    });
    if (!runnable) {
      const refusal = `${fileName(compilation.root.uri)} has errors, so it was not run.`;
      client.say(refusal);
      host.defer(() => client.send("terminated"));
      throw new StaticErrors([refusal, ...lines].join("\n"));
    }

    this.launched = {
      run: new Run(debuggee, launch, client, host),
      compiler: new WatchCompiler(debuggee),
      predictor: new Predictor(compilation.program, client, host.defer),
      noDebug: launch.noDebug === true,
    };
    this.breakpoints.placeAll(this.launched.compiler);
    this.applyBreakpoints();
    if (this.isConfigured) this.launched.run.start();
  }

  private async configured(): Promise<void> {
    // Behind the breakpoints, which wait for the same.
    await this.launching;
    if (!this.isConfigured && !this.isDisposed) this.launched?.run.start();
    this.isConfigured = true;
  }

  private async setBreakpoints(args: DebugProtocol.SetBreakpointsArguments): Promise<Body> {
    const program = args.source.path ?? "";
    // Before the launch, the file by itself tells where its statements are.
    const alone = this.launching ? undefined : await this.host.load({ program }).catch(() => {});
    await this.launching;
    const compiler = this.launched?.compiler ?? (alone ? new WatchCompiler(alone) : undefined);
    const breakpoints = this.breakpoints.set(uriOf(program), args.breakpoints ?? [], compiler);
    this.applyBreakpoints();
    return { breakpoints };
  }

  private applyBreakpoints(): void {
    const { launched, breakpoints } = this;
    if (launched && !launched.noDebug) launched.run.debugger.setBreakpoints(breakpoints.placed);
  }

  private disconnect(): void {
    this.dispose();
    this.shutdown();
  }

  private move(choose: (run: Debugger) => Move): void {
    const { run, predictor } = this.stopped();
    this.inspector = undefined;
    predictor.forget();
    run.make(choose(run.debugger));
  }

  /** Nothing comes after a failure. */
  private moveOn(choose: (run: Debugger) => Move): Body {
    const { run } = this.stopped();
    if (run.debugger.failure) this.host.defer(() => run.stop());
    else this.move(choose);
    return { allThreadsContinued: true };
  }

  private pause(): void {
    const run = this.launched?.run;
    if (run?.state === "moving" || run?.state === "waiting") run.make(run.debugger.pause());
  }

  private backToNull(): void {
    if (!this.stopped().run.debugger.hasFailedOnNull) {
      throw new Refusal("The run is not stopped at a failure on null.");
    }
    this.move((run) => run.backToNull());
    this.client.send("continued", { threadId: THREAD, allThreadsContinued: true });
  }

  /** While the program runs, what is typed into the console is its input. */
  private evaluate(args: DebugProtocol.EvaluateArguments): Body | Promise<Body> {
    const { expression, frameId, context = "repl" } = args;
    const run = this.launched?.run;
    if (context !== "repl" || run?.state !== "waiting") {
      return this.inspect().evaluate(expression, frameId);
    }
    run.supply(expression === END_OF_INPUT ? undefined : expression);
    return { result: "", variablesReference: 0 };
  }

  private exceptionInfo(): DebugProtocol.ExceptionInfoResponse["body"] {
    const { run } = this.stopped();
    const { failure } = run.debugger;
    if (!failure) throw new Refusal("The run has not failed.");
    return { exceptionId: failure.kind, description: run.describe(failure), breakMode: "always" };
  }

  private inspect(): Inspector {
    const { run, compiler, predictor } = this.stopped();
    return (this.inspector ??= new Inspector(run.debugger, compiler, predictor, this.client));
  }

  private stopped(): Launched {
    if (this.launched?.run.state !== "stopped") throw new Refusal("The program is not paused.");
    return this.launched;
  }
}

class StaticErrors extends Refusal {}
