// Makes each diagnostic's code a link to its section of the manual that ships with the extension.

import { commands, env, Uri, window, type Diagnostic, type ExtensionContext } from "vscode";

const EXPLAIN_COMMAND = "tealtip.explain";
const EXPLAIN_PATH = "/explain";

export function registerExplain(context: ExtensionContext): void {
  const page = Uri.joinPath(context.extensionUri, "docs/diagnostics.md");
  const explain = (code: string): Thenable<unknown> =>
    commands.executeCommand("markdown.showPreviewToSide", page.with({ fragment: code }));
  const handleUri = async ({ path, query }: Uri): Promise<void> => {
    if (path === EXPLAIN_PATH) await explain(query);
  };
  context.subscriptions.push(
    commands.registerCommand(EXPLAIN_COMMAND, explain),
    window.registerUriHandler({ handleUri }),
  );
}

/**
 * The server's own link would open the page's source, at its top. The editor follows no `command:`
 * link from a code, so this one is addressed to the extension.
 */
export function linkCode(diagnostic: Diagnostic): void {
  const value = typeof diagnostic.code === "object" ? diagnostic.code.value : diagnostic.code;
  if (value === undefined) return;
  const target = Uri.from({
    scheme: env.uriScheme,
    authority: "tealtip.tealtip",
    path: EXPLAIN_PATH,
    query: String(value),
  });
  diagnostic.code = { value, target };
}
