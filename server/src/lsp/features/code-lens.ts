import type { CodeLens, ServerCapabilities, TextDocumentIdentifier } from "vscode-languageserver";
import { RequestType } from "vscode-languageserver";
import { codeLenses } from "../../ide/code-lens";
import type { Compilation } from "../../languages/compilation";
import type { Snapshot } from "../../workspace/snapshot";
import type { Positions } from "../positions";
import { ENTRY_PARAMETERS_REQUEST, RUN_COMMAND, SHOW_LOCATIONS_COMMAND } from "../protocol";
import type { Session } from "../session";

/** The request waits out an analysis, and meanwhile the editor keeps the old lenses. */
export function lenses(session: Session): ServerCapabilities {
  const { connection } = session;
  connection.onCodeLens(({ textDocument }, token) =>
    session.withSnapshot(textDocument, token, lensesOf),
  );
  connection.onRequest(
    new RequestType<{ textDocument: TextDocumentIdentifier }, string[] | null, void>(
      ENTRY_PARAMETERS_REQUEST,
    ),
    ({ textDocument }, token) => session.withCompilation(textDocument, token, entryParameters),
  );
  return { codeLensProvider: { resolveProvider: false } };
}

function lensesOf(snapshot: Snapshot, positions: Positions): CodeLens[] {
  const { uri } = positions.document;
  return codeLenses(snapshot).map(({ span, title, action }) => {
    const range = positions.range(span);
    if (action.kind === "run") {
      return { range, command: { title, command: RUN_COMMAND, arguments: [uri] } };
    }
    const locations = action.locations.map((location) => positions.location(location));
    // Editors show a lens with no command as plain text.
    const command = locations.length > 0 ? SHOW_LOCATIONS_COMMAND : "";
    return { range, command: { title, command, arguments: [uri, range.start, locations] } };
  });
}

function entryParameters({ program }: Compilation): string[] | undefined {
  const entry = program.entry && program.procedures.get(program.entry.procedure);
  return entry?.parameters.map((parameter) => entry.variables[parameter].name);
}
