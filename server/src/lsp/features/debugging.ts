// Debug sessions inside the language server. They run the very text that the editor has, saved or
// not, wherever the server runs.

import type { DebugProtocol } from "@vscode/debugprotocol";
import {
  CancellationToken,
  RequestType,
  type Range,
  type ServerCapabilities,
  type TextDocumentPositionParams,
} from "vscode-languageserver";
import { Adapter } from "../../dap/adapter";
import { uriOf } from "../../dap/client";
import { DEBUG_NOTIFICATION, EXPRESSION_REQUEST, type Envelope } from "../../dap/protocol";
import { Debuggee } from "../../debugger/debuggee";
import { expressionAt, inlineVariables } from "../../ide/debug-expressions";
import { cached } from "../../solvers/collections";
import { fileName } from "../../workspace/files";
import type { Session } from "../session";

export function debugging(session: Session): ServerCapabilities {
  const { connection } = session;
  const adapters = new Map<string, Adapter>();

  connection.onNotification(DEBUG_NOTIFICATION, ({ session: id, message }: Envelope) => {
    const adapter = cached(adapters, id, () => startAdapter(session, id));
    if (message) return adapter.handleMessage(message as DebugProtocol.ProtocolMessage);
    adapters.delete(id);
    adapter.dispose();
  });
  connection.languages.inlineValue.on(({ textDocument, context: { stoppedLocation } }, token) =>
    session.withCompilation(textDocument, token, (compilation, positions) => {
      const { line } = stoppedLocation.start;
      const endOfLine = positions.offset({ line: line + 1, character: 0 }) - 1;
      const stop = positions.offset(stoppedLocation.start);
      return inlineVariables(compilation, stop, endOfLine).map((variable) => ({
        range: positions.range(variable),
        variableName: variable.name,
        caseSensitiveLookup: true,
      }));
    }),
  );
  connection.onRequest(
    new RequestType<TextDocumentPositionParams, Range | null, void>(EXPRESSION_REQUEST),
    ({ textDocument, position }, token) =>
      session.withCompilation(textDocument, token, (compilation, positions) => {
        const span = expressionAt(compilation, positions.offset(position));
        return span && positions.range(span);
      }),
  );
  return { inlineValueProvider: true };
}

function startAdapter(session: Session, id: string): Adapter {
  const adapter = new Adapter({
    load: ({ program }) => load(session, uriOf(program)),
    defer: (task) => void session.rest().then(task),
    burst: 4096,
  });
  adapter.onDidSendMessage((message) => {
    const envelope: Envelope = { session: id, message };
    session.connection
      .sendNotification(DEBUG_NOTIFICATION, envelope)
      .catch((error: unknown) => session.logError(error));
  });
  return adapter;
}

async function load(session: Session, uri: string): Promise<Debuggee> {
  const debuggee = await session.withCompilation({ uri }, CancellationToken.None, (compilation) => {
    const { environment } = session.programOf({ uri })!.revision;
    return new Debuggee(compilation, environment, (file) => session.workspace.nameOf(file));
  });
  if (debuggee) return debuggee;
  throw new Error(`${fileName(uri)} is not open as a TIP or Teal program.`);
}
