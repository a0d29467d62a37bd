// The language server in a browser's worker. It has no disk, so it reads files through the client.

import {
  BrowserMessageReader,
  BrowserMessageWriter,
  createConnection,
} from "vscode-languageserver/browser";
import { serve } from "./server";

declare const self: ConstructorParameters<typeof BrowserMessageReader>[0];

// A message to oneself arrives in the next turn, whereas browsers delay a timer by 4 ms.
const tasks: (() => void)[] = [];
const { port1, port2 } = new MessageChannel();
port1.addEventListener("message", () => tasks.shift()?.());
port1.start();

serve({
  connect: (options) =>
    createConnection(new BrowserMessageReader(self), new BrowserMessageWriter(self), options),
  defer(task) {
    tasks.push(task);
    port2.postMessage(undefined);
  },
});
