// Drives one launched program: makes its moves in slices, and tells the editor what it prints, that
// it waits, where it stopped and how it ended.

import { positionIn } from "../analyses/results/source-names";
import type { Debuggee } from "../debugger/debuggee";
import { Debugger, type Halt, type Move } from "../debugger/debugger";
import { CHECKPOINT_INTERVAL } from "../debugger/timeline";
import type { Failure } from "../interpreter/failure";
import { failureSpan, spanOfPoint, stackLines } from "../interpreter/report";
import type { Compilation } from "../languages/compilation";
import type { FileSpan } from "../languages/span";
import { sliceOf, type Defer } from "../solvers/work";
import { fileName } from "../workspace/files";
import { THREAD, type Client } from "./client";
import { LIMIT_NAMES, limitsOf } from "./launch";
import { END_OF_INPUT, FAILED_ON_NULL_EVENT, WAITING_EVENT } from "./protocol";
import type { LaunchArguments } from "./protocol";

export interface Pace {
  readonly defer: Defer;
  /** After so many characters the run rests, so that an editor flooded with output still answers. */
  readonly burst: number;
}

const REST_MILLISECONDS = 20;
const LONGEST_EVENT = 64 * 1024;

export class Run {
  readonly debugger: Debugger;
  state: "stopped" | "moving" | "waiting" | "ended" = "moving";
  private readonly compilation: Compilation;
  private move: Move | undefined;
  private unsent = "";
  private written = 0;
  private hasFailed = false;

  constructor(
    private readonly debuggee: Debuggee,
    private readonly launch: LaunchArguments,
    private readonly client: Client,
    private readonly pace: Pace,
  ) {
    this.compilation = debuggee.compilation;
    this.debugger = new Debugger(debuggee, {
      console: { write: (text) => this.write(text), read: (line) => this.echo(line) },
      input: launch.input,
      arguments: launch.args,
      limits: limitsOf(launch),
      checkpointInterval: launch.noDebug ? undefined : CHECKPOINT_INTERVAL,
    });
  }

  private get name(): string {
    return fileName(this.compilation.root.uri);
  }

  start(): void {
    const { args = [], noDebug, stopOnEntry = false } = this.launch;
    const words = args.map((word) => (/^\S+$/.test(word) ? word : `"${word}"`));
    this.client.say([noDebug ? "Running" : "Debugging", this.name, ...words].join(" "));
    this.make(this.debugger.start(stopOnEntry && !noDebug));
  }

  /** It takes the place of the move that is under way. */
  make(move: Move): void {
    this.enter("moving");
    this.move = move;
    this.pace.defer(() => this.goOn(move));
  }

  /** One more line, or the end of the input. */
  supply(line: string | undefined): void {
    const { recording } = this.debugger.timeline;
    for (const one of line?.split(/\r?\n/) ?? [undefined]) recording.supply(one);
    if (this.state === "waiting" && this.move) this.make(this.move);
  }

  /** Ends it where it is. */
  stop(): void {
    if (this.state === "ended") return;
    if (this.debugger.failure) this.end("failed");
    else this.end("was stopped");
  }

  describe({ message, limit }: Failure): string {
    return limit ? `${message} (\`${LIMIT_NAMES[limit]}\` raises the limit)` : message;
  }

  private goOn(move: Move): void {
    if (this.move !== move || this.state !== "moving") return;
    const { timeline } = this.debugger;
    try {
      const step = sliceOf(move, () => timeline.isWaiting || this.written >= this.pace.burst);
      this.flush();
      if (step.done) this.halted(step.value);
      else if (timeline.isWaiting) this.prompt();
      else if (this.written < this.pace.burst) this.pace.defer(() => this.goOn(move));
      else setTimeout(() => this.goOn(move), REST_MILLISECONDS);
      this.written = 0;
    } catch (error) {
      this.client.say(`A bug in Tealtip struck: ${(error as Error).stack}`, "stderr");
      this.end("was stopped");
    }
  }

  private halted({ reason, remark }: Halt): void {
    const { outcome } = this.debugger.timeline;
    if (outcome?.failure) return this.failed(outcome.failure);
    if (outcome) return this.end("finished");
    if (remark) this.client.say(remark, "console", this.client.locate(this.debuggee, this.here));
    this.stopped({ reason, text: remark });
  }

  private failed(failure: Failure): void {
    const { compilation, client } = this;
    const text = this.describe(failure);
    if (!this.hasFailed) {
      const span = failureSpan(compilation, failure);
      const nameOf = (one: FileSpan): string => placeName(compilation, one);
      const lines = [`${nameOf(span)}: ${text}`, ...stackLines(compilation, failure, nameOf)];
      client.say(lines.join("\n"), "stderr", client.locate(this.debuggee, span));
      this.hasFailed = true;
    }
    if (this.launch.noDebug || !failure.at) return this.end("failed");
    this.stopped({ reason: "exception", description: "Paused on a failure", text });
    if (this.debugger.hasFailedOnNull) client.send(FAILED_ON_NULL_EVENT);
  }

  private stopped(body: { reason: string; description?: string; text?: string }): void {
    this.enter("stopped");
    this.client.send("stopped", { ...body, threadId: THREAD, allThreadsStopped: true });
  }

  private prompt(): void {
    const { program, language } = this.compilation;
    const entry = program.entry && program.procedures.get(program.entry.procedure);
    const names = entry?.parameters.map((one) => entry.variables[one].name).join(", ");
    const prompt = this.debugger.timeline.machine.top
      ? `${placeName(this.compilation, this.here)} waits for ${language === "tip" ? "an integer" : "a line of input"}`
      : `${this.name} waits for the integers ${names}`;
    this.enter("waiting");
    this.client.say(`${prompt}. Type it here, or ${END_OF_INPUT} to end the input.`);
    this.client.send(WAITING_EVENT, { prompt });
  }

  private end(how: "finished" | "failed" | "was stopped"): void {
    this.flush();
    this.enter("ended");
    const { now } = this.debugger.timeline;
    const steps = `${now.toLocaleString("en")} ${now === 1 ? "step" : "steps"}`;
    this.client.say(`${this.name} ${how} after ${steps}.`);
    if (how !== "was stopped") this.client.send("exited", { exitCode: how === "failed" ? 1 : 0 });
    this.client.send("terminated");
  }

  private enter(state: Run["state"]): void {
    if (this.state === "waiting") this.client.send(WAITING_EVENT, {});
    this.state = state;
  }

  private get here(): FileSpan {
    const { procedure, node } = this.debugger.timeline.machine.top!;
    return spanOfPoint(this.compilation, { procedure: procedure.id, node });
  }

  private write(text: string): void {
    this.unsent += text;
    this.written += text.length;
    // One `print` can be longer than any string.
    if (this.unsent.length >= LONGEST_EVENT) this.flush();
  }

  private echo(line: string): void {
    this.flush();
    this.client.say(`input> ${line}`);
  }

  private flush(): void {
    if (this.unsent) this.client.send("output", { category: "stdout", output: this.unsent });
    this.unsent = "";
  }
}

/** `FILE:LINE:COLUMN` */
export function placeName({ files, root }: Compilation, { uri, start }: FileSpan): string {
  const { line, column } = positionIn(files.get(uri) ?? root, start);
  return `${fileName(uri)}:${line}:${column}`;
}
