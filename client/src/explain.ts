// Makes each diagnostic's code a link to its section of the manual that ships with the extension.

import { commands, Uri, type Diagnostic, type ExtensionContext } from "vscode";

const EXPLAIN_COMMAND = "tealtip.explain";

export function registerExplain(context: ExtensionContext): void {
  const page = Uri.joinPath(context.extensionUri, "docs/diagnostics.md");
  const explain = (code: string): Thenable<unknown> =>
    commands.executeCommand("markdown.showPreviewToSide", page.with({ fragment: code }));
  context.subscriptions.push(commands.registerCommand(EXPLAIN_COMMAND, explain));
}

/** The server's own link would open the page's source, at its top. */
export function linkCode(diagnostic: Diagnostic): void {
  const value = typeof diagnostic.code === "object" ? diagnostic.code.value : diagnostic.code;
  if (value === undefined) return;
  const query = JSON.stringify([value]);
  diagnostic.code = {
    value,
    target: Uri.from({ scheme: "command", path: EXPLAIN_COMMAND, query }),
  };
}
