// A debug session as an editor has it, with the protocol's replies boiled down to short strings.

import { PassThrough } from "node:stream";
import { DebugClient } from "@vscode/debugadapter-testsupport";
import { Adapter } from "../../src/dap/adapter";
import { Debuggee } from "../../src/debugger/debuggee";
import { languageOfPath } from "../../src/workspace/files";
import { compile, environmentOf } from "../support/compile";
import { BIN } from "../support/sandbox";

export class DebugSession extends DebugClient {
  /** By category. */
  readonly output = { stdout: "", stderr: "", console: "" };
  exitCode: number | undefined;
  stopped;

  constructor(private readonly folder: string) {
    super(process.execPath, BIN, "tealtip");
    this.on("output", ({ body }) => (this.output[body.category] += body.output));
    this.on("exited", ({ body }) => (this.exitCode = body.exitCode));
  }

  talkOver(readable, writable): this {
    this.connect(readable, writable);
    return this;
  }

  /** Breakpoints are by file: each a line, or as the protocol has it. */
  async begin(program: string, options = {}) {
    const { breakpoints = {}, ...launch } = options as { breakpoints?: object };
    await this.initializeRequest();
    await this.launchRequest({ program: `${this.folder}/${program}`, ...launch } as object);
    for (const [file, wanted] of Object.entries(breakpoints)) await this.breakAt(file, wanted);
    return this.go("configurationDone");
  }

  async breakAt(file: string, wanted) {
    const breakpoints = wanted.map((one) => (typeof one === "number" ? { line: one } : one));
    const source = { path: `${this.folder}/${file}` };
    return (await this.setBreakpointsRequest({ source, breakpoints })).body.breakpoints;
  }

  /** Gives "REASON FUNCTION:LINE", or "waiting", or "ended". */
  async go(command: string, args = {}): Promise<string> {
    const halt = this.nextHalt();
    await this.send(command, { threadId: 1, ...args });
    const { event, body } = await halt;
    if (event !== "stopped") return event === "terminated" ? "ended" : "waiting";
    this.stopped = body;
    return `${body.reason} ${(await this.stack())[0]}`;
  }

  async goAll(...commands: string[]): Promise<string[]> {
    const halts = [];
    for (const command of commands) halts.push(await this.go(command));
    return halts;
  }

  async frames() {
    return (await this.stackTraceRequest({ threadId: 1, levels: 20 })).body.stackFrames;
  }

  async stack(): Promise<string[]> {
    return (await this.frames()).map(({ name, line }) => `${name}:${line}`);
  }

  /** The values by name: of a scope, or of what the path leads to inside it. */
  async values(path: string[] = [], { scope = 0, frame = 0 } = {}) {
    const frameId = (await this.frames())[frame].id;
    let { variablesReference } = (await this.scopesRequest({ frameId })).body.scopes[scope];
    for (let depth = 0; ; depth++) {
      const { variables } = (await this.variablesRequest({ variablesReference })).body;
      if (depth === path.length) return Object.fromEntries(variables.map((v) => [v.name, v.value]));
      ({ variablesReference } = variables.find(({ name }) => name === path[depth]));
    }
  }

  /** Its value, or "error: …". */
  async watch(expression: string, frame = 0): Promise<string> {
    const frameId = (await this.frames())[frame].id;
    return this.evaluateRequest({ expression, frameId, context: "watch" }).then(
      ({ body }) => body.result,
      ({ message }) => `error: ${message}`,
    );
  }

  private nextHalt(): Promise<{ event: string; body }> {
    const events = ["stopped", "terminated", "tealtip/waiting"];
    return new Promise((resolve) => {
      const hear = (message) => {
        if (message.event === "tealtip/waiting" && !message.body.prompt) return;
        events.forEach((event) => this.off(event, hear));
        resolve(message);
      };
      events.forEach((event) => this.on(event, hear));
    });
  }
}

/** With an adapter in the test's own process, and files in memory. */
export function sessionOn(files: Record<string, string>): DebugSession {
  const adapter = new Adapter({
    defer: setImmediate,
    burst: 4096,
    async load({ program }) {
      const path = program.slice("/project/".length);
      const compilation = compile(languageOfPath(path), files[path], { files, path });
      return new Debuggee(compilation, environmentOf({ files }));
    },
  });
  const [requests, replies] = [new PassThrough(), new PassThrough()];
  adapter.setRunAsServer(true);
  adapter.start(requests, replies);
  return new DebugSession("/project").talkOver(replies, requests);
}
