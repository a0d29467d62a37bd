// The language server in a browser's worker. It has no disk, so it asks the client for imports.

import {
  BrowserMessageReader,
  BrowserMessageWriter,
  createConnection,
} from "vscode-languageserver/browser";
import { ClientFiles } from "./client-files";
import { READ_FILE_REQUEST } from "./protocol";
import { serve } from "./server";

declare const self: ConstructorParameters<typeof BrowserMessageReader>[0];

const connection = createConnection(new BrowserMessageReader(self), new BrowserMessageWriter(self));

// A message to oneself arrives in the next turn, whereas browsers delay a timer by 4 ms.
const tasks: (() => void)[] = [];
const { port1, port2 } = new MessageChannel();
port1.addEventListener("message", () => tasks.shift()?.());
port1.start();

serve(connection, {
  files: (onChange) =>
    new ClientFiles((uri) => connection.sendRequest(READ_FILE_REQUEST, { uri }), onChange),
  defer(task) {
    tasks.push(task);
    port2.postMessage(undefined);
  },
});
