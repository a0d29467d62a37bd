import type { ServerCapabilities } from "vscode-languageserver";
import { inlayHints } from "../../ide/inlay-hints";
import { mapEach } from "../../solvers/work";
import type { Session } from "../session";

export function hints(session: Session): ServerCapabilities {
  session.connection.languages.inlayHint.on(({ textDocument, range }, token) =>
    session.workWithImporters(textDocument, token, function* (snapshot, importing, positions) {
      const found = yield* inlayHints(snapshot, positions.span(range), importing);
      return yield* mapEach(found, ({ offset, label }) => ({
        position: positions.position(offset),
        label,
        paddingLeft: true,
      }));
    }),
  );
  return { inlayHintProvider: true };
}
