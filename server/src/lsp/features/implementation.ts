import type { ServerCapabilities } from "vscode-languageserver";
import { implementation } from "../../ide/implementation";
import type { Session } from "../session";

export function implementations(session: Session): ServerCapabilities {
  session.connection.onImplementation(({ textDocument, position }, token) =>
    session.withSnapshot(textDocument, token, (snapshot, positions) =>
      implementation(snapshot, positions.offset(position)).map((span) => positions.location(span)),
    ),
  );
  return { implementationProvider: true };
}
