import { CodeActionKind, type CodeAction, type ServerCapabilities } from "vscode-languageserver";
import { silencingFix } from "../../ide/diagnostics/silencing";
import type { Diagnostic } from "../../languages/diagnostic";
import { toProtocolDiagnostic } from "../diagnostics";
import type { Positions } from "../positions";
import type { Session } from "../session";

/** Offers the quick fixes that the findings carry. */
export function codeActions(session: Session): ServerCapabilities {
  session.connection.onCodeAction(({ textDocument, range, context }, token) =>
    session.withRevision(textDocument, token, ({ diagnostics = [] }, positions) => {
      if (context?.only && !context.only.includes(CodeActionKind.QuickFix)) return [];
      const { start, end } = positions.span(range);
      const touched = diagnostics.filter(({ span }) => span.start <= end && start <= span.end);
      return touched.flatMap((diagnostic) => actionsFor(diagnostic, positions));
    }),
  );
  return { codeActionProvider: { codeActionKinds: [CodeActionKind.QuickFix] } };
}

function actionsFor(diagnostic: Diagnostic, positions: Positions): CodeAction[] {
  const fixes = diagnostic.fixes ?? [];
  const silencing = silencingFix(diagnostic, positions.document.getText());
  return [...fixes, ...(silencing ? [silencing] : [])].map(({ title, edits }, index) => ({
    title,
    kind: CodeActionKind.QuickFix,
    isPreferred: index === 0 && fixes.length > 0,
    diagnostics: [toProtocolDiagnostic(diagnostic, positions)],
    edit: { changes: { [positions.document.uri]: edits.map((edit) => positions.edit(edit)) } },
  }));
}
