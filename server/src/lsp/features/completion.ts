import { CompletionItemKind, type ServerCapabilities } from "vscode-languageserver";
import { completesMember, completionsAt, type Completion } from "../../ide/completion";
import { mapEach } from "../../solvers/work";
import { Project } from "../project";
import type { Session } from "../session";

const KINDS: Readonly<Record<Completion["kind"], CompletionItemKind>> = {
  function: CompletionItemKind.Function,
  builtin: CompletionItemKind.Function,
  method: CompletionItemKind.Method,
  field: CompletionItemKind.Field,
  global: CompletionItemKind.Variable,
  variable: CompletionItemKind.Variable,
  parameter: CompletionItemKind.Variable,
  class: CompletionItemKind.Class,
  alias: CompletionItemKind.Class,
  type: CompletionItemKind.Class,
  "type-parameter": CompletionItemKind.TypeParameter,
  keyword: CompletionItemKind.Keyword,
  module: CompletionItemKind.Module,
  folder: CompletionItemKind.Folder,
};

export function completion(session: Session): ServerCapabilities {
  const project = new Project(session);
  session.connection.onCompletion((parameters, token) =>
    project.work(parameters, token, completesMember, function* ({ program, offset }) {
      const { compilation } = program;
      // A lone colon is as often the start of `:=`.
      const followsPath = compilation.root.text.endsWith("::", offset);
      if (parameters.context?.triggerCharacter === ":" && !followsPath) return [];

      const sources = {
        whatIf: project.whatIf(compilation),
        modules: project.modules(compilation),
      };
      const completions = yield* completionsAt(compilation, offset, sources);
      return yield* mapEach(completions, ({ label, kind, detail }, rank) => ({
        label,
        kind: session.abilities.completionKind(KINDS[kind]),
        detail,
        sortText: String(rank).padStart(6, "0"),
      }));
    }),
  );
  return { completionProvider: { triggerCharacters: [".", ":"] } };
}
