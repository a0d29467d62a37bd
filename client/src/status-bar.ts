// Shows that the active file is analysed, and in its tooltip what the last edit cost.

import { languages, StatusBarAlignment, window, workspace, type ExtensionContext } from "vscode";
import type { BaseLanguageClient } from "vscode-languageclient";
import { STATS_REQUEST, type Stats } from "../../server/src/lsp/protocol";

export function registerStatusBar(context: ExtensionContext, client: BaseLanguageClient): void {
  const item = window.createStatusBarItem("tealtip.stats", StatusBarAlignment.Right, 101);
  item.name = "Tealtip: Cost of the Last Edit";
  let asking = false;
  let outdated = false;

  /** One question at a time: while the server is busy, further ones would only pile up. */
  async function update(): Promise<void> {
    const document = window.activeTextEditor?.document;
    if (document?.languageId !== "tip" && document?.languageId !== "teal") return item.hide();
    outdated = asking;
    if (asking || !client.isRunning()) return;

    asking = true;
    const textDocument = client.code2ProtocolConverter.asTextDocumentIdentifier(document);
    const request = client.sendRequest<Stats | null>(STATS_REQUEST, { textDocument });
    const stats = await request.catch(() => null);
    asking = false;
    if (outdated || document !== window.activeTextEditor?.document) return update();
    if (!stats) return item.hide();
    item.text = summary(stats);
    item.tooltip = details(stats);
    item.show();
  }

  context.subscriptions.push(
    item,
    // A server that was restarted because it hung never answers the last question.
    client.onDidChangeState(() => (asking = false)),
    window.onDidChangeActiveTextEditor(update),
    workspace.onDidChangeTextDocument(update),
    languages.onDidChangeDiagnostics(update),
  );
}

function summary({ milliseconds }: Stats): string {
  return `$(pulse) Analysed in ${Math.max(1, Math.round(milliseconds))} ms`;
}

function details({ phases, stages, reanalyzed, functions }: Stats): string {
  const reuse = `Functions analysed again: ${reanalyzed}. Unchanged: ${functions - reanalyzed}.`;
  const times = Object.entries(phases).map(([phase, time]) => `${phase} ${time.toFixed(1)} ms`);
  const redone = Object.entries(stages).flatMap(([stage, { count, names }]) => {
    const more = count > 5 ? ` and ${count - 5} more` : "";
    return count > 0 ? [`${stage}: ${names.slice(0, 5).join(", ")}${more}`] : [];
  });
  return ["What Tealtip did for the last edit", reuse, times.join(" · "), ...redone].join("\n");
}
