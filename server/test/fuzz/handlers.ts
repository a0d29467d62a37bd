// Plays a careless editor against the bundled server: it edits, closes, asks and cancels at random.

import assert from "node:assert/strict";
import { TextDocument } from "vscode-languageserver-textdocument";
import { CancellationTokenSource, LSPErrorCodes, MessageType } from "vscode-languageserver/node";
import type { LanguageId } from "../../src/languages/compilation";
import { changeBetween } from "../../src/workspace/text-change";
import { Editor, type Document } from "../support/editor";
import { Random } from "../support/generate/random";
import { randomSettings } from "./pipeline";
import { randomRange, Requests, type Request } from "./requests";
import { describeError, PATIENCE_MILLISECONDS, type Round, type Slowest } from "./round";
import type { Texts } from "./texts";

const STEPS = 1500;
const NAMES = ["a.tip", "main.teal", "lib.teal"];
const UNKNOWN_URIS = ["file:///nowhere.tip", "untitled:none", "", "%", "__proto__"];
const REFUSALS: readonly number[] = [LSPErrorCodes.RequestFailed, LSPErrorCodes.RequestCancelled];

export async function fuzzHandlers(
  texts: Record<LanguageId, Texts>,
  seed: number,
  steps = STEPS,
): Promise<Round> {
  const editor = await Editor.start({ settings: { inlayHints: true } });
  const user = new CarelessUser(editor, texts, new Random(seed));
  let slowest: Slowest = { seconds: 0, files: {} };
  try {
    for (let step = 0; step < steps; step++) {
      const start = performance.now();
      await inTime(user.step());
      const seconds = (performance.now() - start) / 1000;
      if (seconds > slowest.seconds) slowest = { seconds, files: user.files };
    }
    await editor.stop();
    return { count: user.requestCount, slowest };
  } catch (error) {
    editor.kill();
    const description = `${describeError(error)}\nafter ${JSON.stringify(user.lastRequest)}`;
    return { count: user.requestCount, fault: { description, files: user.files } };
  }
}

async function inTime(step: Promise<void>): Promise<void> {
  let timer: NodeJS.Timeout | undefined;
  const hang = new Promise((_, reject) => {
    timer = setTimeout(() => reject(new Error("the server hangs")), PATIENCE_MILLISECONDS);
  });
  await Promise.race([step, hang]).finally(() => clearTimeout(timer));
}

class CarelessUser {
  requestCount = 0;
  lastRequest?: Request;
  private readonly documents = new Map<string, Document>();
  private readonly requests: Requests;

  constructor(
    private readonly editor: Editor,
    private readonly texts: Record<LanguageId, Texts>,
    private readonly random: Random,
  ) {
    this.requests = new Requests(random);
  }

  get files(): Record<string, string> {
    return Object.fromEntries([...this.documents].map(([name, { text }]) => [name, text]));
  }

  async step(): Promise<void> {
    const { random } = this;
    const name = random.pick(NAMES);
    const document = this.documents.get(name) ?? this.open(name);
    await random.oneOf<unknown>([
      [70, () => this.askAndCheck(document)],
      [8, () => this.edit(name, document)],
      [3, () => this.close(name, document)],
      [2, () => this.ask(this.requests.next(random.pick(UNKNOWN_URIS), document.text))],
      [3, () => this.askAndCancel(document)],
      [4, () => Promise.all([this.askAbout(document), this.edit(name, document)])],
      [1, () => Promise.all([this.askAbout(document), this.close(name, document)])],
      [1, () => this.editBadRange(name, document)],
      [1, () => this.configure()],
    ]);
    this.checkMessages();
  }

  private textsFor(name: string): Texts {
    return name.endsWith(".tip") ? this.texts.tip : this.texts.teal;
  }

  private open(name: string): Document {
    const imports = name === "main.teal" && this.random.chance(0.5) ? "import lib;\n" : "";
    const document = this.editor.open(name, imports + this.textsFor(name).program(this.random));
    this.documents.set(name, document);
    return document;
  }

  private close(name: string, document: Document): void {
    document.close();
    this.documents.delete(name);
  }

  private edit(name: string, document: Document): void {
    const before = TextDocument.create("", "", 0, document.text);
    const after = this.textsFor(name).damaged(document.text, this.random);
    if (after.includes("\r") || document.text.includes("\r")) {
      // A position cannot name the place between a CR and an LF.
      document.change({ text: after });
      return;
    }
    const { start, end } = changeBetween(document.text, after);
    const range = { start: before.positionAt(start), end: before.positionAt(end) };
    document.change({ range, text: after.slice(start, end + after.length - document.text.length) });
  }

  /** What the text is afterwards is the server's choice, so the document is closed. */
  private async editBadRange(name: string, document: Document): Promise<void> {
    this.editor.notify("textDocument/didChange", {
      textDocument: { uri: document.uri, version: -1 },
      contentChanges: [{ range: randomRange(document.text, this.random), text: "x" }],
    });
    await this.askAbout(document);
    this.close(name, document);
  }

  private configure(): void {
    const settings = randomSettings(this.random);
    this.editor.notify("workspace/didChangeConfiguration", { settings });
  }

  private async askAndCheck(document: Document): Promise<void> {
    const request = this.requests.next(document.uri, document.text);
    const answer = await this.ask(request);
    // A lens that has its title comes back as it was sent, however old it is.
    if (request.method === "codeLens/resolve") return;
    const isAboutDocument = "textDocument" in request.params;
    this.checkRanges(answer, isAboutDocument ? document.uri : undefined);
  }

  private askAndCancel(document: Document): Promise<unknown> {
    const source = new CancellationTokenSource();
    const answer = this.ask(this.requests.next(document.uri, document.text), source);
    source.cancel();
    return answer;
  }

  private askAbout(document: Document): Promise<unknown> {
    return this.ask(this.requests.next(document.uri, document.text));
  }

  private async ask(request: Request, source?: CancellationTokenSource): Promise<unknown> {
    this.requestCount++;
    this.lastRequest = request;
    try {
      const answer = await this.editor.request(request.method, request.params, source?.token);
      this.requests.learn(request, answer);
      return answer;
    } catch (error) {
      if (REFUSALS.includes((error as { code: number }).code)) return null;
      throw error;
    }
  }

  /** A range belongs to the nearest URI around it. */
  private checkRanges(value, outerUri: string | undefined): void {
    if (typeof value !== "object" || value === null) return;
    const uri = value.uri ?? outerUri;
    if ("line" in value && "character" in value) {
      const text = [...this.documents.values()].find((open) => open.uri === uri)?.text;
      if (text === undefined) return;
      const line = text.split(/\r\n|\r|\n/)[value.line];
      assert.ok(0 <= value.character && value.character <= line?.length, "a range is outside");
    }
    for (const [key, child] of Object.entries(value)) {
      this.checkRanges(child, key.startsWith("file:") ? key : uri);
    }
  }

  private checkMessages(): void {
    for (const { method, params } of this.editor.received.splice(0)) {
      if (method === "window/logMessage" && params.type === MessageType.Error) {
        throw params.message;
      }
      for (const { code, message } of params?.diagnostics ?? []) {
        assert.notEqual(code, "internal-error", message);
      }
    }
  }
}
