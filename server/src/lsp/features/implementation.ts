import type { ServerCapabilities } from "vscode-languageserver";
import { implementation } from "../../ide/implementation";
import type { Session } from "../session";

export function implementations(session: Session): ServerCapabilities {
  session.connection.onImplementation(async ({ textDocument, position }, token) => {
    await session.untilImporters(textDocument, token, "full");
    return session.workWithSnapshot(textDocument, token, function* ({ compilation }, positions) {
      const { graph } = yield* session.callGraphOf(textDocument, "shown");
      const found = implementation(graph, compilation.root.uri, positions.offset(position));
      return found.map(({ nameSpan, file }) => positions.location(nameSpan, file));
    });
  });
  return { implementationProvider: true };
}
