// VS Code's end of each debug session. The adapter is in the language server, so the messages
// travel over its connection.

import { EventEmitter } from "vscode";
import type { DebugAdapter, DebugAdapterDescriptorFactory, DebugProtocolMessage } from "vscode";
import { DebugAdapterInlineImplementation, type DebugSession, type Disposable } from "vscode";
import { State, type BaseLanguageClient } from "vscode-languageclient";
import { DEBUG_NOTIFICATION, type Envelope } from "../../../server/src/dap/protocol";

export class Tunnel implements DebugAdapterDescriptorFactory, Disposable {
  private readonly sessions = new Map<string, EventEmitter<DebugProtocolMessage>>();
  private readonly listeners: Disposable[];

  constructor(private readonly client: BaseLanguageClient) {
    this.listeners = [
      client.onNotification(DEBUG_NOTIFICATION, ({ session, message }: Envelope) => {
        if (message) this.sessions.get(session)?.fire(message);
      }),
      // The runs end with the server.
      client.onDidChangeState(({ newState }) => {
        if (newState === State.Stopped) this.endAll();
      }),
    ];
  }

  createDebugAdapterDescriptor({ id: session }: DebugSession): DebugAdapterInlineImplementation {
    const received = new EventEmitter<DebugProtocolMessage>();
    this.sessions.set(session, received);
    const adapter: DebugAdapter = {
      onDidSendMessage: received.event,
      handleMessage: (message) => this.send({ session, message }),
      dispose: () => {
        this.sessions.delete(session);
        this.send({ session });
      },
    };
    return new DebugAdapterInlineImplementation(adapter);
  }

  dispose(): void {
    this.listeners.forEach((listener) => listener.dispose());
  }

  private send(envelope: Envelope): void {
    this.client.sendNotification(DEBUG_NOTIFICATION, envelope).catch(() => this.endAll());
  }

  private endAll(): void {
    this.sessions.forEach((one) => one.fire({ type: "event", event: "terminated", seq: 0 }));
  }
}
