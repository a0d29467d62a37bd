// The extension's half of the panel. It follows the editor, asks the server for a page, and hands
// that to the webview. One request is under way at a time, and what happens meanwhile is merged.

import {
  Disposable,
  Uri,
  ViewColumn,
  window,
  workspace,
  type Position,
  type TextDocument,
  type TextEditor,
  type WebviewPanel,
} from "vscode";
import type { BaseLanguageClient } from "vscode-languageclient";
import {
  EXPLORE_REQUEST,
  type ExploreParams,
  type ExplorerPage,
  type Selection,
} from "../../../server/src/lsp/explorer-protocol";
import { pageHtml } from "./html";
import type { FromWebview, ToWebview } from "./messages";

/** The textbook analyses start afresh after each edit. In a long file they wait for a pause in typing. */
const LONG_FILE = { lines: 1000, pauseMilliseconds: 500 };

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
  private page: ExplorerPage | undefined;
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
    this.listeners = Disposable.from(
      panel.webview.onDidReceiveMessage((message: FromWebview) => this.receive(message)),
      panel.onDidChangeViewState(() => this.refresh()),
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
    this.listeners.dispose();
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
      case "select":
        this.selection = message.selection;
        return this.refresh();
      case "reveal":
        return this.reveal(message.node, message.focus);
      case "export":
        return this.save(message.svg);
    }
  }

  /** A hidden webview is unloaded, and sends its selection again when it comes back. */
  private async refresh(): Promise<void> {
    this.isStale = true;
    if (this.isAsking) return;
    this.isAsking = true;
    while (this.isStale && this.selection && !this.isDisposed && this.panel.visible) {
      this.isStale = false;
      const message = await this.ask(this.selection);
      if (!this.isDisposed) void this.panel.webview.postMessage(message);
    }
    this.isAsking = false;
  }

  private async ask(selection: Selection): Promise<ToWebview> {
    if (!this.followed || this.followed.document.isClosed) {
      return { kind: "message", text: "Open a TIP or Teal file to see its analyses." };
    }
    const { document, cursor } = this.followed;
    const at = this.client.code2ProtocolConverter.asTextDocumentPositionParams(document, cursor);
    try {
      const parameters: ExploreParams = { ...at, ...selection };
      const page = await this.client.sendRequest<ExplorerPage | null>(EXPLORE_REQUEST, parameters);
      if (!page)
        return { kind: "message", text: "This could not be drawn. Tealtip's output says why." };
      this.page = page;
      return { kind: "page", page };
    } catch (error) {
      return { kind: "message", text: `The language server gave no answer: ${String(error)}` };
    }
  }

  private async reveal(node: string, focus: boolean): Promise<void> {
    const location = this.page?.nodes.find(({ id }) => id === node)?.location;
    if (!location) return;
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

  private async save(svg: string): Promise<void> {
    const source = this.followed?.document.uri;
    const defaultUri =
      source?.scheme === "untitled" ? undefined : source?.with({ path: `${source.path}.svg` });
    const target = await window.showSaveDialog({ defaultUri, filters: { SVG: ["svg"] } });
    if (!target) return;
    try {
      await workspace.fs.writeFile(target, new TextEncoder().encode(svg));
    } catch (error) {
      void window.showErrorMessage(`The drawing could not be saved: ${String(error)}`);
    }
  }
}

function isProgram({ languageId }: TextDocument): boolean {
  return languageId === "tip" || languageId === "teal";
}
