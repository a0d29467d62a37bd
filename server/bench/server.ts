// The bundled server in a process of its own, with one document. Unlike the tests' editor, this
// client keeps neither the text nor old messages, so that its own work stays out of the timings.

import { spawn, type ChildProcess } from "node:child_process";
import { EventEmitter, once } from "node:events";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import {
  createMessageConnection,
  type Diagnostic,
  type Hover,
  type InitializeParams,
  type MessageConnection,
  type Position,
  type PublishDiagnosticsParams,
} from "vscode-languageserver/node";
import type { LanguageId } from "../src/languages/compilation";
import { SETTLED_REQUEST, STATS_REQUEST, type Stats } from "../src/lsp/protocol";
import type { Change } from "./edits";
import type { MemoryQuestion } from "./probe";
import { textOf } from "./spellings/spelling";

export interface ServerOptions {
  /** How many seconds to wait for one answer. */
  readonly timeout: number;
  /** A folder for CPU profiles. */
  readonly profile?: string;
  /** The URIs of a workspace folder and of the document in it, which is otherwise untitled. */
  readonly place?: { readonly folder: string; readonly document: string };
  readonly client?: Partial<InitializeParams>;
}

/** With these, the answers are as long as in VS Code. */
export const FULL_CLIENT: Partial<InitializeParams> = {
  capabilities: {
    textDocument: {
      publishDiagnostics: { relatedInformation: true },
      documentSymbol: { hierarchicalDocumentSymbolSupport: true },
    },
  },
  initializationOptions: { inlayHints: true },
};

const SECONDS_TO_EXIT = 20;
const PUBLISH = "textDocument/publishDiagnostics";

/** `name` is that of the CPU profile, if one is taken. */
export async function withServer<Result>(
  name: string,
  options: ServerOptions,
  use: (server: Server) => Promise<Result>,
): Promise<Result> {
  const server = new Server(name, options);
  try {
    await server.initialize();
    return await use(server);
  } finally {
    await server.stop();
  }
}

export class Server {
  private readonly child: ChildProcess;
  private readonly connection: MessageConnection;
  private readonly exit: Promise<unknown[]>;
  private readonly textDocument: { uri: string };
  private readonly published = new EventEmitter();
  private readonly closedFiles = new Set<string>();
  private version = 0;

  constructor(
    name: string,
    private readonly options: ServerOptions,
  ) {
    const flags = ["--require", join(__dirname, "probe.js")];
    if (options.profile) {
      const file = `${name.replace(/\W+/g, "-")}.cpuprofile`;
      flags.push("--cpu-prof", "--cpu-prof-dir", options.profile, "--cpu-prof-name", file);
    }
    this.child = spawn(process.execPath, [...flags, "dist/tealtip.js", "lsp"], {
      stdio: ["pipe", "pipe", "inherit", "ipc"],
    });
    const { stdin, stdout } = this.child;
    if (!stdin || !stdout) throw new Error("the server has no pipes");
    this.exit = once(this.child, "exit");
    this.connection = createMessageConnection(stdout, stdin);
    this.textDocument = { uri: options.place?.document ?? "untitled:benchmark" };
    this.connection.onNotification(
      PUBLISH,
      ({ uri, version, diagnostics }: PublishDiagnosticsParams) => {
        if (version === undefined) this.closedFiles.add(uri);
        this.published.emit(version === this.version ? "newest" : "other", diagnostics);
      },
    );
    this.connection.listen();
  }

  async initialize(): Promise<void> {
    const rootUri = this.options.place?.folder ?? null;
    const client = { processId: process.pid, rootUri, capabilities: {}, ...this.options.client };
    await this.request("initialize", client);
    await this.connection.sendNotification("initialized", {});
  }

  open(languageId: LanguageId, text: string): Promise<Diagnostic[]> {
    const opened = { ...this.textDocument, languageId, version: ++this.version, text };
    return this.diagnosticsAfter("textDocument/didOpen", { textDocument: opened });
  }

  change({ line, removed, inserted }: Change): Promise<Diagnostic[]> {
    const start = { line, character: 0 };
    const end = { line: line + removed.length, character: 0 };
    return this.diagnosticsAfter("textDocument/didChange", {
      textDocument: { ...this.textDocument, version: ++this.version },
      contentChanges: [{ range: { start, end }, text: textOf(inserted) }],
    });
  }

  async close(): Promise<void> {
    await this.connection.sendNotification("textDocument/didClose", {
      textDocument: this.textDocument,
    });
    // Messages are handled in order, so any answer shows that the file is closed.
    await this.stats();
  }

  request<Answer>(method: string, parameters: object): Promise<Answer> {
    return this.inTime(this.connection.sendRequest<Answer>(method, parameters));
  }

  /** A request about the document. */
  ask<Answer>(feature: string, parameters: object = {}): Promise<Answer> {
    const { textDocument } = this;
    return this.request(`textDocument/${feature}`, { textDocument, ...parameters });
  }

  hover(position: Position): Promise<Hover | null> {
    return this.ask("hover", { position });
  }

  implementation(position: Position): Promise<unknown> {
    return this.ask("implementation", { position });
  }

  /** Waits until so many closed files have had their problems published. */
  async untilClosedFiles(count: number): Promise<void> {
    while (this.closedFiles.size < count) await this.inTime(once(this.published, "other"));
  }

  /** The processor time that it has used so far. */
  cpuMilliseconds(): Promise<number> {
    return this.askProbe("cpu");
  }

  /** For how many milliseconds at most it has heard no message, since this was last asked. */
  longestStall(): Promise<number> {
    return this.askProbe("stall");
  }

  /** Waits until the newest version's trials have ended. */
  async settled(): Promise<void> {
    await this.request(SETTLED_REQUEST, { textDocument: this.textDocument });
  }

  stats(): Promise<Stats> {
    return this.request(STATS_REQUEST, { textDocument: this.textDocument });
  }

  /** The largest resident size so far, or the heap that survives a full collection. */
  async megabytes(question: MemoryQuestion): Promise<number> {
    return (await this.askProbe(question)) / 2 ** 20;
  }

  /** A server that ends by itself also writes its profile. */
  async stop(): Promise<void> {
    this.child.stdin?.end();
    await Promise.race([this.exit, sleep(SECONDS_TO_EXIT * 1000, undefined, { ref: false })]);
    this.child.kill();
    this.connection.dispose();
  }

  private async askProbe(question: MemoryQuestion | "cpu" | "stall"): Promise<number> {
    this.child.send(question);
    const [answer] = await this.inTime(once(this.child, "message"));
    return answer;
  }

  private async diagnosticsAfter(method: string, parameters: object): Promise<Diagnostic[]> {
    const published = once(this.published, "newest");
    await this.connection.sendNotification(method, parameters);
    const [diagnostics] = await this.inTime(published);
    return diagnostics;
  }

  private inTime<Answer>(answer: Promise<Answer>): Promise<Answer> {
    const { timeout } = this.options;
    return new Promise((resolve, reject) => {
      const giveUp = (): void => reject(new Error(`no answer in ${timeout} s`));
      const died = (): void => reject(new Error("the server died"));
      setTimeout(giveUp, timeout * 1000).unref();
      this.child.once("exit", died);
      void answer.then(resolve, reject).finally(() => this.child.off("exit", died));
    });
  }
}
