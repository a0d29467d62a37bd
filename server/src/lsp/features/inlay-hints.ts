import type { ServerCapabilities } from "vscode-languageserver";
import { inlayHints } from "../../ide/inlay-hints";
import type { Session } from "../session";

export function hints(session: Session): ServerCapabilities {
  session.connection.languages.inlayHint.on(({ textDocument, range }, token) =>
    session.withSnapshot(textDocument, token, (snapshot, positions) => {
      const found = inlayHints(snapshot, positions.span(range));
      return found.map(({ offset, label }) => ({
        position: positions.position(offset),
        label,
        paddingLeft: true,
      }));
    }),
  );
  return { inlayHintProvider: true };
}
