// The extension's entry in a browser: the server is a worker, and reads imports through us.

import { Uri, workspace, type ExtensionContext } from "vscode";
import {
  BrowserMessageReader,
  BrowserMessageWriter,
  LanguageClient,
  type MessageTransports,
} from "vscode-languageclient/browser";
import { decode } from "../../server/src/workspace/decode";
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
  client = new LanguageClient("tealtip", "Tealtip", startWorker, clientOptions());
  await activateWith(context, client);
}

export async function deactivate(): Promise<void> {
  await client?.stop();
}
