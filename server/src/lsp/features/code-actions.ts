import { CodeActionKind, type CodeAction, type ServerCapabilities } from "vscode-languageserver";
import { quickFixes, type QuickFix } from "../../ide/fixes";
import { withImportFixes } from "../../ide/project/add-import";
import type { Diagnostic } from "../../languages/diagnostic";
import { mapEach } from "../../solvers/work";
import { codeActionProvider } from "../abilities/code-action-provider";
import { toProtocolDiagnostic } from "../diagnostics";
import type { Positions } from "../positions";
import { DEBUG_COMMAND, RUN_COMMAND } from "../protocol";
import type { Session } from "../session";

/** Offers the quick fixes that the findings carry, and to replay the runs that fail. */
export function codeActions(session: Session): ServerCapabilities {
  session.connection.onCodeAction(({ textDocument, range, context }, token) =>
    session.workWithRevision(textDocument, token, function* (revision, positions) {
      const { compilation, diagnostics = [] } = revision;
      if (!compilation || session.isReadOnly(textDocument)) return [];
      if (context?.only && !context.only.includes(CodeActionKind.QuickFix)) return [];
      const { start, end } = positions.span(range);
      const touched = diagnostics.filter(({ span }) => span.start <= end && start <= span.end);
      const fixable = yield* withImportFixes(touched, compilation, session.workspace);
      const byFinding = yield* quickFixes(fixable, compilation);
      const actions = yield* mapEach(byFinding, ([diagnostic, fixes]) => {
        // Mending comes first, and silencing last.
        const edits = fixesFor(diagnostic, fixes, positions);
        return edits.toSpliced(diagnostic.fixes?.length ?? 0, 0, ...runsFor(diagnostic, positions));
      });
      return session.abilities.codeActions(actions.flat());
    }),
  );
  return codeActionProvider(session);
}

function fixesFor(
  diagnostic: Diagnostic,
  fixes: readonly QuickFix[],
  positions: Positions,
): CodeAction[] {
  return fixes.map(({ title, edits, isPreferred }) => ({
    title,
    kind: CodeActionKind.QuickFix,
    isPreferred,
    diagnostics: [toProtocolDiagnostic(diagnostic, positions)],
    edit: { changes: { [positions.document.uri]: edits.map((edit) => positions.edit(edit)) } },
  }));
}

function runsFor(diagnostic: Diagnostic, positions: Positions): CodeAction[] {
  if (!diagnostic.witness) return [];
  const { phrase, ...input } = diagnostic.witness;
  const isGiven = input.arguments.length + input.input.length > 0;
  const commands = [
    { title: `Run ${isGiven ? phrase : "the program"}, to see it fail`, command: RUN_COMMAND },
    { title: "Debug the failing run", command: DEBUG_COMMAND },
  ];
  return commands.map((command) => ({
    title: command.title,
    kind: CodeActionKind.QuickFix,
    diagnostics: [toProtocolDiagnostic(diagnostic, positions)],
    command: { ...command, arguments: [positions.document.uri, input] },
  }));
}
