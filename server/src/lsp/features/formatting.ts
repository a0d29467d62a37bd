import type { ServerCapabilities } from "vscode-languageserver";
import { formattingEdits } from "../../ide/format";
import { mapEach } from "../../solvers/work";
import type { Session } from "../session";

export function formatting(session: Session): ServerCapabilities {
  session.connection.onDocumentFormatting(({ textDocument, options }, token) =>
    session.workWithCompilation(textDocument, token, function* ({ language, root }, positions) {
      if (session.isReadOnly(textDocument)) return [];
      const edits = yield* formattingEdits(language, root, options);
      return yield* mapEach(edits, (edit) => positions.edit(edit));
    }),
  );
  return { documentFormattingProvider: true };
}
