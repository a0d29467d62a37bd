// The extension's half of the panel. It follows the editor, asks the server for a page, and hands
// that to the webview. One request is under way at a time, and what happens meanwhile is merged.

import {
  CancellationTokenSource,
  Disposable,
  Uri,
  ViewColumn,
  window,
  workspace,
  type CancellationToken,
  type Position,
  type TextDocument,
  type TextEditor,
  type WebviewPanel,
} from "vscode";
import type { BaseLanguageClient, Location } from "vscode-languageclient";
import {
  EXPLORE_REQUEST,
  type ExploreParams,
  type ExplorerPage,
  type ExportFormat,
  type Selection,
} from "../../../server/src/lsp/explorer-protocol";
import { pageHtml } from "./html";
import type { Choices, FromWebview, ToWebview } from "./messages";
import { saveBeside } from "./saving";
import { StepMarker } from "./step-marker";

/** The textbook analyses start afresh after each edit. In a long file they wait for a pause in typing. */
const LONG_FILE = { lines: 1000, pauseMilliseconds: 500 };

/** A request that takes longer is shown to be under way, and a newer one cancels it. */
const PATIENCE_MILLISECONDS = 300;

interface Followed {
  readonly document: TextDocument;
  readonly cursor: Position;
  readonly column: ViewColumn | undefined;
}

export class ExplorerPanel {
  private readonly listeners: Disposable;
  private followed: Followed | undefined;
  /** Unknown until the webview has loaded. */
  private selection: Selection | undefined;
  /** Waits for the webview to load. */
  private preset: Choices | undefined;
  private readonly marker: StepMarker;
  /** Cancels the request that is under way, once it has proved slow. */
  private cancelSlow: (() => void) | undefined;
  private timer: ReturnType<typeof setTimeout> | undefined;
  private isStale = false;
  private isAsking = false;
  private isDisposed = false;

  constructor(
    private readonly panel: WebviewPanel,
    extension: Uri,
    private readonly client: BaseLanguageClient,
  ) {
    const dist = Uri.joinPath(extension, "dist");
    panel.webview.options = { enableScripts: true, localResourceRoots: [dist] };
    panel.webview.html = pageHtml(panel.webview, dist);
    this.marker = new StepMarker(client);
    this.listeners = Disposable.from(
      this.marker,
      panel.webview.onDidReceiveMessage((message: FromWebview) => this.receive(message)),
      panel.onDidChangeViewState(() => panel.visible || this.forgetWebview()),
      window.onDidChangeActiveTextEditor((editor) => this.follow(editor)),
      window.onDidChangeTextEditorSelection(({ textEditor }) => {
        if (textEditor === window.activeTextEditor) this.follow(textEditor);
      }),
      // An edit of any program may be one of an import.
      workspace.onDidChangeTextDocument(
        ({ document }) => isProgram(document) && this.refreshSoon(),
      ),
      workspace.onDidCloseTextDocument((document) => isProgram(document) && this.refresh()),
      client.onDidChangeState(() => client.isRunning() && this.refresh()),
    );
    const editors = [window.activeTextEditor, ...window.visibleTextEditors];
    this.follow(editors.find((editor) => editor && isProgram(editor.document)));
  }

  dispose(): void {
    this.isDisposed = true;
    this.cancelSlow?.();
    this.listeners.dispose();
  }

  choose(choices: Choices): void {
    if (this.selection) this.post({ kind: "preset", choices });
    else this.preset = choices;
  }

  /** A hidden webview is unloaded, and sends its selection again when it comes back. */
  private forgetWebview(): void {
    this.selection = undefined;
    this.cancelSlow?.();
    this.marker.mark(undefined);
  }

  private follow(editor: TextEditor | undefined): void {
    if (!editor || !isProgram(editor.document)) return;
    const { document, selection, viewColumn } = editor;
    this.followed = { document, cursor: selection.start, column: viewColumn };
    this.refreshSoon();
  }

  /** An edit also moves the cursor, and the two make one request. */
  private refreshSoon(): void {
    const isLong = (this.followed?.document.lineCount ?? 0) > LONG_FILE.lines;
    clearTimeout(this.timer);
    this.timer = setTimeout(() => this.refresh(), isLong ? LONG_FILE.pauseMilliseconds : 0);
  }

  private async receive(message: FromWebview): Promise<void> {
    switch (message.kind) {
      case "select": {
        const { preset } = this;
        [this.selection, this.preset] = [message.selection, undefined];
        return preset ? this.choose(preset) : this.refresh();
      }
      case "reveal":
        return this.reveal(message.location, message.focus);
      case "exportGraph":
        return saveBeside(this.followed?.document.uri, "svg", message.svg);
      case "exportTables":
        return this.exportTables(message.format);
    }
  }

  private async refresh(): Promise<void> {
    this.isStale = true;
    this.cancelSlow?.();
    if (this.isAsking) return;
    this.isAsking = true;
    while (this.isStale && this.selection && !this.isDisposed && this.panel.visible) {
      this.isStale = false;
      const message = await this.askPatiently(this.selection);
      if (!message || this.isDisposed || !this.panel.visible) continue;
      this.post(message);
      this.marker.mark(message.kind === "page" ? message.page.stepper?.location : undefined);
    }
    this.isAsking = false;
  }

  /** Gives nothing if a newer request cut this one short. The server keeps what it had solved. */
  private async askPatiently(selection: Selection): Promise<ToWebview | undefined> {
    const cancellation = new CancellationTokenSource();
    const timer = setTimeout(() => {
      this.post({ kind: "busy" });
      this.cancelSlow = () => cancellation.cancel();
      if (this.isStale) this.cancelSlow();
    }, PATIENCE_MILLISECONDS);
    const message = await this.ask(selection, cancellation.token);
    clearTimeout(timer);
    this.cancelSlow = undefined;
    return cancellation.token.isCancellationRequested ? undefined : message;
  }

  private async ask(
    wanted: Selection & Pick<ExploreParams, "export">,
    token: CancellationToken,
  ): Promise<ToWebview> {
    if (!this.followed || this.followed.document.isClosed) {
      return { kind: "message", text: "Open a TIP or Teal file to see its analyses." };
    }
    const { document, cursor } = this.followed;
    const at = this.client.code2ProtocolConverter.asTextDocumentPositionParams(document, cursor);
    try {
      const parameters: ExploreParams = { ...at, ...wanted };
      const page = await this.client.sendRequest<ExplorerPage | null>(
        EXPLORE_REQUEST,
        parameters,
        token,
      );
      if (page) return { kind: "page", page };
      return { kind: "message", text: "This could not be drawn. Tealtip's output says why." };
    } catch (error) {
      return { kind: "message", text: `The language server gave no answer: ${String(error)}` };
    }
  }

  private post(message: ToWebview): void {
    if (!this.isDisposed) void this.panel.webview.postMessage(message);
  }

  private async reveal(location: Location, focus: boolean): Promise<void> {
    const { uri, range } = this.client.protocol2CodeConverter.asLocation(location);
    const viewColumn = this.followed?.column ?? ViewColumn.One;
    const editor = await window.showTextDocument(uri, {
      selection: range,
      viewColumn,
      preserveFocus: !focus,
    });
    // An imported file is a program of its own, so following it would take the drawing away.
    if (editor.document === this.followed?.document) this.follow(editor);
  }

  /** The panel may hold only a part of a long table, so the server writes the whole. */
  private async exportTables(format: ExportFormat): Promise<void> {
    const answer = await this.ask(
      { ...this.selection, export: format },
      new CancellationTokenSource().token,
    );
    if (answer.kind !== "page") return this.post(answer);
    await saveBeside(this.followed?.document.uri, format, answer.page.exported ?? "");
  }
}

function isProgram({ languageId }: TextDocument): boolean {
  return languageId === "tip" || languageId === "teal";
}
