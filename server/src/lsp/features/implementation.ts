import type { ServerCapabilities } from "vscode-languageserver";
import { implementation } from "../../ide/implementation";
import { mapEach } from "../../solvers/work";
import type { Session } from "../session";

export function implementations(session: Session): ServerCapabilities {
  session.connection.onImplementation(async ({ textDocument, position }, token) => {
    await session.untilImporters(textDocument, token, "full");
    return session.workWithCalls(
      textDocument,
      token,
      "shown",
      ({ compilation }, { graph }, positions) => {
        const found = implementation(graph, compilation, positions.offset(position));
        return mapEach(found, ({ nameSpan, file }) => positions.location(nameSpan, file));
      },
    );
  });
  return { implementationProvider: true };
}
