// What the extension does on the desktop and on the web alike, once it has a language client.

import { workspace, type ExtensionContext } from "vscode";
import type { BaseLanguageClient, LanguageClientOptions, Middleware } from "vscode-languageclient";
import { registerDebugging } from "./debugging";
import { registerExamples } from "./examples";
import { linkCode, registerExplain } from "./explain";
import { registerExplorer } from "./explorer/commands";
import { registerFileReading } from "./files";
import { registerLensCommand } from "./lenses";
import { registerRestart } from "./restart";
import { registerStatusBar } from "./status-bar";
import { keepLensesStill } from "./still-lenses";

/** A new part of the client is a file here and a line below. */
const PARTS: readonly ((context: ExtensionContext, client: BaseLanguageClient) => void)[] = [
  registerFileReading,
  registerRestart,
  registerLensCommand,
  keepLensesStill,
  registerStatusBar,
  registerExamples,
  registerExplain,
  registerExplorer,
  registerDebugging,
];

export async function activateWith(
  context: ExtensionContext,
  client: BaseLanguageClient,
): Promise<void> {
  for (const register of PARTS) register(context, client);
  await client.start();
}

export function clientOptions(): LanguageClientOptions {
  // Naming the schemes leaves out read-only copies, such as the old side of a diff.
  const folders = workspace.workspaceFolders?.map(({ uri }) => uri.scheme) ?? [];
  const schemes = new Set(["file", "untitled", "vscode-remote", "vscode-vfs", ...folders]);
  const documentSelector = [...schemes].flatMap((scheme) =>
    ["tip", "teal"].map((language) => ({ scheme, language })),
  );
  // Read at each start, so that the first analysis already runs under the user's settings.
  // What the editor hands out is a proxy, which could not be posted to a worker.
  const initializationOptions = (): unknown =>
    JSON.parse(JSON.stringify(workspace.getConfiguration().get("tealtip")));
  const handleDiagnostics: Middleware["handleDiagnostics"] = (uri, diagnostics, next) => {
    diagnostics.forEach(linkCode);
    next(uri, diagnostics);
  };
  return {
    documentSelector,
    initializationOptions,
    middleware: { handleDiagnostics },
  };
}
