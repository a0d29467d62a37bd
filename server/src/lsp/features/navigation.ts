import { DocumentHighlightKind, type ServerCapabilities } from "vscode-languageserver";
import { definitionsAt } from "../../ide/definition";
import { highlightsAt } from "../../ide/highlights";
import { isOnClassMember } from "../../ide/names/namesakes";
import { referencesAt } from "../../ide/references";
import { mapEach } from "../../solvers/work";
import { Project } from "../project";
import type { Session } from "../session";

const HIGHLIGHT_KINDS = {
  read: DocumentHighlightKind.Read,
  write: DocumentHighlightKind.Write,
  mention: DocumentHighlightKind.Text,
};

/** Definition, references and highlights. */
export function navigation(session: Session): ServerCapabilities {
  const { connection } = session;
  const project = new Project(session);

  connection.onDefinition((parameters, token) =>
    project.work(parameters, token, isOnClassMember, function* ({ program, offset, positions }) {
      return yield* mapEach(yield* definitionsAt(program, offset), (span) =>
        positions.location(span),
      );
    }),
  );
  connection.onReferences(async (parameters, token) => {
    await session.importers.untilSurveyed(token);
    return project.work(parameters, token, isOnClassMember, function* (question) {
      const { program, offset, positions } = question;
      const importers = project.importersBeside(program.compilation);
      const names = (yield* referencesAt(program, offset, importers)).filter(
        ({ role }) => role !== "declaration" || parameters.context?.includeDeclaration,
      );
      return yield* mapEach(names, ({ file, span }) => positions.location(span, file));
    });
  });
  connection.onDocumentHighlight((parameters, token) =>
    project.work(parameters, token, isOnClassMember, function* ({ program, offset, positions }) {
      return yield* mapEach(yield* highlightsAt(program, offset), ({ span, kind }) => ({
        range: positions.range(span),
        kind: HIGHLIGHT_KINDS[kind],
      }));
    }),
  );
  return { definitionProvider: true, referencesProvider: true, documentHighlightProvider: true };
}
