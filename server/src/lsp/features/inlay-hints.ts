import type { ServerCapabilities } from "vscode-languageserver";
import { inlayHints } from "../../ide/inlay-hints";
import type { Session } from "../session";

export function hints(session: Session): ServerCapabilities {
  session.connection.languages.inlayHint.on(({ textDocument, range }, token) =>
    session.withImporters(textDocument, token, (snapshot, importing, positions) =>
      inlayHints(snapshot, positions.span(range), importing).map(({ offset, label }) => ({
        position: positions.position(offset),
        label,
        paddingLeft: true,
      })),
    ),
  );
  return { inlayHintProvider: true };
}
