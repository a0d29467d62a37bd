// The extension's entry where there is Node: the server is `tealtip lsp`, in a process of its own.

import type { ExtensionContext } from "vscode";
import { LanguageClient, TransportKind } from "vscode-languageclient/node";
import { activateWith, clientOptions } from "./activate";

let client: LanguageClient | undefined;

export async function activate(context: ExtensionContext): Promise<void> {
  const bin = context.asAbsolutePath("dist/tealtip.js");
  const server = { module: bin, args: ["lsp"], transport: TransportKind.stdio };
  client = new LanguageClient("tealtip", "Tealtip", server, clientOptions());
  await activateWith(context, client);
}

export async function deactivate(): Promise<void> {
  await client?.stop();
}
