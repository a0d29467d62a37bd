// The protocol's rules on what may be sent when. Before `initialize` and after `shutdown`, requests
// are refused and notifications dropped. The library would hand them to the features.

import { ErrorCodes, Message, ResponseError } from "vscode-languageserver";
import type { Connection, MessageStrategy } from "vscode-languageserver";

/** A strategy cannot answer by itself, so it turns a request into this one, which always fails. */
const REFUSED = "tealtip/refused";

interface Refusal {
  readonly code: number;
  readonly message: string;
}

export class Lifecycle implements MessageStrategy {
  private stage: "new" | "running" | "shut down" = "new";

  listen(connection: Connection): void {
    connection.onRequest(REFUSED, ({ code, message }: Refusal) => new ResponseError(code, message));
  }

  handleMessage(
    message: Message,
    next: (message: Message) => void | Promise<void>,
  ): void | Promise<void> {
    if (Message.isNotification(message)) {
      return this.stage === "running" || message.method === "exit" ? next(message) : undefined;
    }
    if (!Message.isRequest(message)) return next(message);

    const refusal = this.refusalOf(message.method);
    if (refusal) return next({ ...message, method: REFUSED, params: refusal } as Message);
    if (message.method === "initialize") this.stage = "running";
    if (message.method === "shutdown") this.stage = "shut down";
    return next(message);
  }

  private refusalOf(method: string): Refusal | undefined {
    const { InvalidRequest, ServerNotInitialized } = ErrorCodes;
    if (this.stage === "shut down") {
      return { code: InvalidRequest, message: "The server is shut down." };
    }
    if (this.stage === "new" && method !== "initialize") {
      return { code: ServerNotInitialized, message: "The first request must be `initialize`." };
    }
    if (this.stage === "running" && method === "initialize") {
      return { code: InvalidRequest, message: "The server is initialized already." };
    }
    return undefined;
  }
}
