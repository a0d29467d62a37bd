// Plays an editor's part against the bundled server, over standard input and output.

import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { EventEmitter, once } from "node:events";
import { readFileSync } from "node:fs";
import { extname } from "node:path";
import { isDeepStrictEqual } from "node:util";
import { TextDocument } from "vscode-languageserver-textdocument";
import {
  createMessageConnection,
  type CancellationToken,
  type Diagnostic,
  type InitializeParams,
  type Position,
  type Range,
} from "vscode-languageserver/node";
import { BIN, Sandbox, type FileTexts } from "./sandbox";

export interface EditorOptions extends Partial<InitializeParams> {
  /** On the disk, in the workspace folder. */
  readonly files?: FileTexts;
  /** What the editor answers when it is asked for the `tealtip` section, in all folders or by folder. */
  readonly settings?: object | ((folder: string | undefined) => object);
}

/** What the editor understands in a document, unless a test says otherwise. */
const MODERN = {
  hover: { contentFormat: ["markdown"] },
  publishDiagnostics: {
    relatedInformation: true,
    tagSupport: { valueSet: [1] },
    codeDescriptionSupport: true,
  },
  codeAction: {
    codeActionLiteralSupport: { codeActionKind: { valueSet: ["quickfix"] } },
    isPreferredSupport: true,
  },
};

/** Call it in a `describe`. It starts editors that are stopped after each test. */
export function useEditors(): (options?: EditorOptions) => Promise<Editor> {
  const started: Editor[] = [];
  afterEach(() => Promise.all(started.splice(0).map((editor) => editor.stop())));
  return async (options) => started[started.push(await Editor.start(options)) - 1];
}

/** Call it in a `describe` whose tests can do with one server, which is much quicker. */
export function useSharedEditor(options?: EditorOptions): () => Editor {
  let editor: Editor;
  before(async () => (editor = await Editor.start(options)));
  after(() => editor.stop());
  return () => editor;
}

export class Editor {
  readonly sandbox: Sandbox;
  /** Every notification and request from the server, in order. */
  readonly received = [];
  settings: object | undefined;
  /** How the editor answers the server's other requests, by method. */
  readonly answers = {};
  capabilities;

  private readonly server = spawn(process.execPath, [BIN, "lsp", "--stdio"], {
    stdio: ["pipe", "pipe", "inherit"],
  });
  private readonly exit = once(this.server, "exit");
  private readonly connection = createMessageConnection(this.server.stdout, this.server.stdin);
  private readonly events = new EventEmitter().setMaxListeners(0);

  get pid(): number {
    return this.server.pid;
  }

  static async start({ files, settings, ...parameters }: EditorOptions = {}): Promise<Editor> {
    const editor = new Editor(files);
    editor.settings = settings;
    const { capabilities } = await editor.request("initialize", {
      processId: process.pid,
      rootUri: editor.sandbox.uri(""),
      ...parameters,
      capabilities: { textDocument: MODERN, ...parameters.capabilities },
    });
    editor.capabilities = capabilities;
    editor.notify("initialized", {});
    return editor;
  }

  /** Not yet initialized. */
  constructor(files?: FileTexts) {
    this.sandbox = new Sandbox(files);
    const receive = (method: string, params: unknown) => {
      this.received.push({ method, params });
      this.events.emit(method, params);
    };
    this.connection.onNotification(receive);
    this.connection.onUnhandledProgress((params) => receive("$/progress", params));
    this.connection.onRequest((method, params) => {
      receive(method, params);
      if (method !== "workspace/configuration") return this.answers[method]?.(params) ?? null;
      const { settings = null } = this;
      const isScoped = typeof settings === "function";
      return params.items.map(({ scopeUri }) => (isScoped ? settings(scopeUri) : settings));
    });
    this.connection.listen();
    void this.exit.then(() => this.connection.dispose());
  }

  /** `name` is a path in the workspace folder, or a URI. The file need not exist. */
  open(name: string, text: string, languageId = extname(name).slice(1)): Document {
    const uri = /^\w+:/.test(name) ? name : this.sandbox.uri(name);
    this.notify("textDocument/didOpen", { textDocument: { uri, languageId, version: 1, text } });
    return new Document(this, TextDocument.create(uri, languageId, 1, text));
  }

  /** Opens a file of the workspace folder as it is saved. */
  openSaved(name: string): Document {
    return this.open(name, readFileSync(this.sandbox.path(name), "utf8"));
  }

  /** Waits until the last diagnostics for a file of the workspace folder have these codes. */
  async untilCodes(name: string, codes: readonly string[]) {
    const uri = this.sandbox.uri(name);
    const matches = (params) =>
      params?.uri === uri && isDeepStrictEqual(codesOf(params.diagnostics), codes);
    const last = this.paramsOf(PUBLISH).findLast((params) => params.uri === uri);
    return matches(last) ? last : this.next(PUBLISH, matches);
  }

  /** Tells the server that these files were created, changed or deleted. */
  reportChanged(...names: string[]): void {
    const changes = names.map((name) => ({ uri: this.sandbox.uri(name), type: 2 }));
    this.notify("workspace/didChangeWatchedFiles", { changes });
  }

  request(method: string, params?: object, token?: CancellationToken) {
    const rest = [params, token].filter((argument) => argument !== undefined);
    return this.connection.sendRequest<never>(method, ...rest);
  }

  notify(method: string, params: object): void {
    void this.connection.sendNotification(method, params);
  }

  paramsOf(method: string) {
    return this.received.filter((message) => message.method === method).map(({ params }) => params);
  }

  /** The next message of this method that the test accepts. */
  next(method: string, accepts = (_params) => true) {
    const { promise, resolve, reject } = Promise.withResolvers<never>();
    const listener = (params) => {
      if (!accepts(params)) return;
      this.events.off(method, listener);
      resolve(params);
    };
    this.events.on(method, listener);
    void this.exit.then(([code]) => reject(new Error(`the server exited with ${code}`)));
    return promise;
  }

  async stop(): Promise<void> {
    try {
      await this.request("shutdown");
      await this.connection.sendNotification("exit");
      assert.deepEqual(await this.exit, [0, null]);
    } finally {
      this.kill();
    }
  }

  kill(): void {
    this.server.kill();
    this.sandbox.remove();
  }
}

const PUBLISH = "textDocument/publishDiagnostics";

export class Document {
  constructor(
    private readonly editor: Editor,
    private readonly model: TextDocument,
  ) {}

  get uri(): string {
    return this.model.uri;
  }

  get text(): string {
    return this.model.getText();
  }

  /** Each list that the server has published for this URI. */
  get published() {
    return this.editor.paramsOf(PUBLISH).filter(({ uri }) => uri === this.uri);
  }

  /** The latest for the present version, once there are any. */
  async diagnostics(): Promise<Diagnostic[]> {
    const latest = this.published.at(-1);
    return latest?.version === this.model.version ? latest.diagnostics : this.nextDiagnostics();
  }

  /** The same, once trials can no longer replace them. */
  async settledDiagnostics(): Promise<Diagnostic[]> {
    await this.editor.request("tealtip/settled", { textDocument: { uri: this.uri } });
    return this.diagnostics();
  }

  /** Those that the server publishes next, for the present version. */
  async nextDiagnostics(): Promise<Diagnostic[]> {
    const isOurs = ({ uri, version }) => uri === this.uri && version === this.model.version;
    const { diagnostics } = await this.editor.next(PUBLISH, isOurs);
    return diagnostics;
  }

  /** Where the last `piece` in the text starts. */
  positionOf(piece: string): Position {
    return this.rangeOf(piece).start;
  }

  rangeOf(piece: string): Range {
    const start = this.text.lastIndexOf(piece);
    assert.ok(start >= 0, `the text has no ${piece}`);
    return {
      start: this.model.positionAt(start),
      end: this.model.positionAt(start + piece.length),
    };
  }

  textIn(range: Range): string {
    return this.model.getText(range);
  }

  replace(piece: string, text: string): void {
    this.change({ range: this.rangeOf(piece), text });
  }

  change(...contentChanges: { range?: Range; text: string }[]): void {
    const version = this.model.version + 1;
    TextDocument.update(this.model, contentChanges, version);
    const textDocument = { uri: this.uri, version };
    this.editor.notify("textDocument/didChange", { textDocument, contentChanges });
  }

  close(): void {
    this.editor.notify("textDocument/didClose", { textDocument: { uri: this.uri } });
  }

  /** Sends `textDocument/FEATURE`. */
  ask(feature: string, params: object = {}, token?: CancellationToken) {
    const textDocument = { uri: this.uri };
    return this.editor.request(`textDocument/${feature}`, { textDocument, ...params }, token);
  }

  /** Sends `textDocument/FEATURE` with the position of the last `piece`. */
  askAt(feature: string, piece: string, params: object = {}) {
    return this.ask(feature, { position: this.positionOf(piece), ...params });
  }

  /** Each lens as `LINE: TITLE`, with lines counted from 1. */
  async lenses(): Promise<string[]> {
    const lenses = await this.ask("codeLens");
    return lenses.map(({ range, command }) => `${range.start.line + 1}: ${command.title}`);
  }

  async hover(piece: string): Promise<string> {
    return (await this.askAt("hover", piece)).contents.value;
  }

  stats() {
    return this.editor.request("tealtip/stats", { textDocument: { uri: this.uri } });
  }
}

export function codesOf(diagnostics: readonly { code?: unknown }[]): unknown[] {
  return diagnostics.map(({ code }) => code);
}
