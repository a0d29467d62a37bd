// The explorer's commands. Until its panel is opened, nothing here listens to the editor.

import { commands, ViewColumn, window, type ExtensionContext, type WebviewPanel } from "vscode";
import type { BaseLanguageClient, Location } from "vscode-languageclient";
import {
  REACHED_USES_REQUEST,
  REACHING_ASSIGNMENTS_REQUEST,
} from "../../../server/src/lsp/explorer-protocol";
import { SHOW_LOCATIONS_COMMAND } from "../../../server/src/lsp/protocol";
import { ExplorerPanel } from "./panel";

const VIEW_TYPE = "tealtip.explorer";

export function registerExplorer(context: ExtensionContext, client: BaseLanguageClient): void {
  let open: WebviewPanel | undefined;

  function adopt(panel: WebviewPanel): void {
    const explorer = new ExplorerPanel(panel, context.extensionUri, client);
    open = panel;
    panel.onDidDispose(() => {
      explorer.dispose();
      open = undefined;
    });
  }

  function showAnalysis(): void {
    if (open) open.reveal();
    else adopt(window.createWebviewPanel(VIEW_TYPE, "Analysis", ViewColumn.Beside));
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
