import { LSPErrorCodes, ResponseError } from "vscode-languageserver";
import type { ServerCapabilities, TextEdit } from "vscode-languageserver";
import { isOnClassMember } from "../../ide/names/namesakes";
import { prepareRename, type Refusal, rename } from "../../ide/rename";
import { Project } from "../project";
import type { Session } from "../session";

export function renaming(session: Session): ServerCapabilities {
  const project = new Project(session);

  session.connection.onPrepareRename(({ textDocument, position }, token) =>
    session.withCompilation(textDocument, token, (compilation, positions) => {
      const { span, name } = unlessRefused(prepareRename(compilation, positions.offset(position)));
      return { range: positions.range(span), placeholder: name };
    }),
  );
  session.connection.onRenameRequest((parameters, token) =>
    project.ask(parameters, token, isOnClassMember, ({ program, offset }) => {
      const newText = String(parameters.newName ?? "").trim();
      const importers = project.importersBeside(program.compilation);
      const changes: Record<string, TextEdit[]> = {};
      for (const { file, span } of unlessRefused(rename(program, offset, newText, importers))
        .names) {
        const { uri, range } = project.location(file, span);
        (changes[uri] ??= []).push({ range, newText });
      }
      return { changes };
    }),
  );
  const prepares = session.client.textDocument?.rename?.prepareSupport;
  return { renameProvider: prepares ? { prepareProvider: true } : true };
}

function unlessRefused<Answer extends object>(answer: Answer | Refusal): Answer {
  if ("refusal" in answer) throw new ResponseError(LSPErrorCodes.RequestFailed, answer.refusal);
  return answer;
}
