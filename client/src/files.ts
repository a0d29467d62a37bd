// Reads files for the server where it has no disk: in a browser, and in a virtual workspace.

import { FileType, Uri, workspace, type ExtensionContext } from "vscode";
import type { BaseLanguageClient } from "vscode-languageclient";
import { READ_FILE_REQUEST, READ_FOLDER_REQUEST } from "../../server/src/lsp/protocol";
import type { FileContent, FolderContent } from "../../server/src/lsp/protocol";
import { decode } from "../../server/src/workspace/decode";
import { MAX_FILE_SIZE } from "../../server/src/workspace/files";

export function registerFileReading(context: ExtensionContext, client: BaseLanguageClient): void {
  context.subscriptions.push(
    client.onRequest(READ_FILE_REQUEST, ({ uri }: { uri: string }) => readFile(Uri.parse(uri))),
    client.onRequest(READ_FOLDER_REQUEST, ({ uri }: { uri: string }) => readFolder(Uri.parse(uri))),
  );
}

async function readFile(uri: Uri): Promise<FileContent> {
  try {
    if ((await workspace.fs.stat(uri)).size > MAX_FILE_SIZE) return { tooLarge: true };
    return { text: decode(await workspace.fs.readFile(uri)) };
  } catch {
    return {};
  }
}

/** The editor does not say where a link leads, so one to a folder is left out: it might loop. */
async function readFolder(uri: Uri): Promise<FolderContent> {
  try {
    const entries = await workspace.fs.readDirectory(uri);
    return entries.map(([name, type]) => ({ name, isFolder: type === FileType.Directory }));
  } catch {
    return [];
  }
}
