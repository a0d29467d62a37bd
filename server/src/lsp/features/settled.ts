import {
  RequestType,
  type ServerCapabilities,
  type TextDocumentIdentifier,
} from "vscode-languageserver";
import { SETTLED_REQUEST } from "../protocol";
import type { Session } from "../session";

/** Lets a script or a test wait for a document's final diagnostics. */
export function settled(session: Session): ServerCapabilities {
  const request = new RequestType<{ textDocument: TextDocumentIdentifier }, null, void>(
    SETTLED_REQUEST,
  );
  session.connection.onRequest(request, (parameters, token) =>
    session.withSettled(parameters?.textDocument, token, () => null),
  );
  return {};
}
