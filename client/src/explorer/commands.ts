// The explorer's commands. Until its panel is opened, nothing here listens to the editor.

import {
  commands,
  Range,
  Uri,
  ViewColumn,
  window,
  workspace,
  type ExtensionContext,
  type WebviewPanel,
} from "vscode";
import type { BaseLanguageClient, Location } from "vscode-languageclient";
import {
  REACHED_USES_REQUEST,
  REACHING_ASSIGNMENTS_REQUEST,
} from "../../../server/src/lsp/explorer-protocol";
import { SHOW_LOCATIONS_COMMAND } from "../../../server/src/lsp/protocol";
import { LESSON_FOLDER, LESSONS } from "./lessons";
import { ExplorerPanel } from "./panel";

const VIEW_TYPE = "tealtip.explorer";

export function registerExplorer(context: ExtensionContext, client: BaseLanguageClient): void {
  let open: { panel: WebviewPanel; explorer: ExplorerPanel } | undefined;

  function adopt(panel: WebviewPanel): void {
    const explorer = new ExplorerPanel(panel, context.extensionUri, client);
    open = { panel, explorer };
    panel.onDidDispose(() => {
      explorer.dispose();
      open = undefined;
    });
  }

  function showAnalysis(): void {
    if (open) open.panel.reveal();
    else adopt(window.createWebviewPanel(VIEW_TYPE, "Analysis", ViewColumn.Beside));
  }

  async function openLesson(): Promise<void> {
    const lesson = await window.showQuickPick(LESSONS, {
      placeHolder: "Pick a lesson",
      matchOnDetail: true,
    });
    if (!lesson) return;
    const uri = Uri.joinPath(context.extensionUri, LESSON_FOLDER, lesson.file);
    const content = new TextDecoder().decode(await workspace.fs.readFile(uri));
    const language = lesson.file.endsWith(".tip") ? "tip" : "teal";
    const document = await workspace.openTextDocument({ language, content });
    const cursor = document.positionAt(content.lastIndexOf(lesson.cursor));
    const viewColumn = open?.panel.viewColumn === ViewColumn.One ? ViewColumn.Two : ViewColumn.One;
    await window.showTextDocument(document, { viewColumn, selection: new Range(cursor, cursor) });
    showAnalysis();
    open?.explorer.choose(lesson.choices);
  }

  async function followChains(request: string, otherwise: string): Promise<void> {
    const editor = window.activeTextEditor;
    if (!editor) return;
    const at = client.code2ProtocolConverter.asTextDocumentPositionParams(
      editor.document,
      editor.selection.start,
    );
    const found = await client.sendRequest<Location[] | null>(request, at);
    if (found?.length) {
      await commands.executeCommand(
        SHOW_LOCATIONS_COMMAND,
        at.textDocument.uri,
        at.position,
        found,
      );
    } else {
      void window.showInformationMessage(otherwise);
    }
  }

  context.subscriptions.push(
    commands.registerCommand("tealtip.showAnalysis", showAnalysis),
    commands.registerCommand("tealtip.openLesson", openLesson),
    commands.registerCommand("tealtip.reachingAssignments", () =>
      followChains(REACHING_ASSIGNMENTS_REQUEST, "No assignment reaches a variable read here."),
    ),
    commands.registerCommand("tealtip.reachedUses", () =>
      followChains(REACHED_USES_REQUEST, "No use in this function reads a value assigned here."),
    ),
    window.registerWebviewPanelSerializer(VIEW_TYPE, {
      deserializeWebviewPanel: async (panel) => adopt(panel),
    }),
  );
}
