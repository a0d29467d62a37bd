// The extension's entry in a browser: the server is a worker, and reads imports through us.

import { Uri, workspace, type ExtensionContext } from "vscode";
import {
  BrowserMessageReader,
  BrowserMessageWriter,
  LanguageClient,
  type MessageTransports,
} from "vscode-languageclient/browser";
import { READ_FILE_REQUEST, RUN_COMMAND, type FileContent } from "../../server/src/lsp/protocol";
import { decode } from "../../server/src/workspace/decode";
import { MAX_FILE_SIZE } from "../../server/src/workspace/files";
import { activateWith, clientOptions } from "./activate";

let client: LanguageClient | undefined;

export async function activate(context: ExtensionContext): Promise<void> {
  // A worker cannot always be started from the extension's own address, but it can from a blob.
  const script = await workspace.fs.readFile(Uri.joinPath(context.extensionUri, "dist/worker.js"));
  const address = URL.createObjectURL(new Blob([decode(script)], { type: "text/javascript" }));

  let worker: Worker | undefined;
  const startWorker = async (): Promise<MessageTransports> => {
    worker?.terminate();
    worker = new Worker(address);
    return { reader: new BrowserMessageReader(worker), writer: new BrowserMessageWriter(worker) };
  };
  const options = clientOptions({
    // A run needs a process.
    provideCodeLenses: async (document, token, next) =>
      (await next(document, token))?.filter(({ command }) => command?.command !== RUN_COMMAND),
  });
  client = new LanguageClient("tealtip", "Tealtip", startWorker, options);
  client.onRequest(READ_FILE_REQUEST, ({ uri }: { uri: string }) => readFile(Uri.parse(uri)));
  await activateWith(context, client);
}

export async function deactivate(): Promise<void> {
  await client?.stop();
}

async function readFile(uri: Uri): Promise<FileContent> {
  try {
    if ((await workspace.fs.stat(uri)).size > MAX_FILE_SIZE) return { tooLarge: true };
    return { text: decode(await workspace.fs.readFile(uri)) };
  } catch {
    return {};
  }
}
