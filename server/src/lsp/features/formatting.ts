import type { ServerCapabilities } from "vscode-languageserver";
import { formattingEdits } from "../../ide/format";
import type { Session } from "../session";

export function formatting(session: Session): ServerCapabilities {
  session.connection.onDocumentFormatting(({ textDocument, options }, token) =>
    session.withCompilation(textDocument, token, ({ language, root }, positions) =>
      session.isReadOnly(textDocument)
        ? []
        : formattingEdits(language, root.text, options).map((edit) => positions.edit(edit)),
    ),
  );
  return { documentFormattingProvider: true };
}
