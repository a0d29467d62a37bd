import { LSPErrorCodes, ResponseError } from "vscode-languageserver";
import type { ServerCapabilities, TextDocumentIdentifier, TextEdit } from "vscode-languageserver";
import { isOnClassMember } from "../../ide/names/namesakes";
import { prepareRename, type Refusal, rename } from "../../ide/rename";
import { Project } from "../project";
import type { Session } from "../session";

export function renaming(session: Session): ServerCapabilities {
  const project = new Project(session);

  function refuseCopy(document: TextDocumentIdentifier): void {
    if (session.isReadOnly(document)) unlessRefused({ refusal: "This is a read-only copy." });
  }

  session.connection.onPrepareRename(({ textDocument, position }, token) =>
    session.workWithCompilation(textDocument, token, function* (compilation, positions) {
      refuseCopy(textDocument);
      const target = yield* prepareRename(compilation, positions.offset(position));
      const { span, name } = unlessRefused(target);
      return { range: positions.range(span), placeholder: name };
    }),
  );
  session.connection.onRenameRequest(async (parameters, token) => {
    await session.importers.untilSurveyed(token);
    return project.work(parameters, token, isOnClassMember, function* (question) {
      const { program, offset, positions } = question;
      refuseCopy(parameters.textDocument);
      const newText = String(parameters.newName ?? "").trim();
      const importers = project.importersBeside(program.compilation);
      const { names } = unlessRefused(yield* rename(program, offset, newText, importers));
      const changes: Record<string, TextEdit[]> = {};
      for (const { file, span } of names) {
        const { uri, range } = positions.location(span, file);
        (changes[uri] ??= []).push({ range, newText });
        yield;
      }
      return { changes };
    });
  });
  const prepares = session.client.textDocument?.rename?.prepareSupport;
  return { renameProvider: prepares ? { prepareProvider: true } : true };
}

function unlessRefused<Answer extends object>(answer: Answer | Refusal): Answer {
  if ("refusal" in answer) throw new ResponseError(LSPErrorCodes.RequestFailed, answer.refusal);
  return answer;
}
