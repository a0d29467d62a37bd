// What the server says unasked. Its own bugs go to the log, and never end the process.

import { MessageType, ShowMessageNotification } from "vscode-languageserver";
import type { Connection, ShowMessageParams } from "vscode-languageserver";

export function logError({ console: log }: Connection, error: unknown): void {
  log.error(error instanceof Error ? `${error.stack}` : String(error));
}

/** For a message whose answer nobody waits for. */
export function send(connection: Connection, message: Promise<unknown>): void {
  message.catch((error: unknown) => logError(connection, error));
}

export function warn(connection: Connection, message: string): void {
  const parameters: ShowMessageParams = { type: MessageType.Warning, message };
  send(connection, connection.sendNotification(ShowMessageNotification.type, parameters));
}
