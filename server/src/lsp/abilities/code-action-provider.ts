// An editor without code action literals gets commands, and has the server carry out their edits.

import { CodeActionKind, type ServerCapabilities, type WorkspaceEdit } from "vscode-languageserver";
import type { Session } from "../session";
import { APPLY_EDIT_COMMAND } from ".";

export function codeActionProvider({ abilities, connection }: Session): ServerCapabilities {
  if (abilities.hasCodeActionLiterals) {
    return { codeActionProvider: { codeActionKinds: [CodeActionKind.QuickFix] } };
  }
  connection.onExecuteCommand(async ({ command, arguments: given }) => {
    const edit = given?.at(0) as WorkspaceEdit | undefined;
    if (command === APPLY_EDIT_COMMAND && edit) await connection.workspace.applyEdit({ edit });
    return null;
  });
  return { codeActionProvider: true, executeCommandProvider: { commands: [APPLY_EDIT_COMMAND] } };
}
