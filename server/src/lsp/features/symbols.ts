import { SymbolKind } from "vscode-languageserver";
import type { DocumentSymbol, ServerCapabilities, SymbolInformation } from "vscode-languageserver";
import type { Declared } from "../../ide/names/occurrences";
import { outlineOf } from "../../ide/outline";
import { matches, symbolsOf } from "../../ide/workspace-symbols";
import type { Compilation, Declaration } from "../../languages/compilation";
import type { Positions } from "../positions";
import { Project } from "../project";
import type { Session } from "../session";

const SYMBOL_KINDS: Readonly<Record<Declaration["kind"], SymbolKind>> = {
  function: SymbolKind.Function,
  builtin: SymbolKind.Function,
  method: SymbolKind.Method,
  field: SymbolKind.Field,
  global: SymbolKind.Variable,
  class: SymbolKind.Class,
  alias: SymbolKind.Interface,
  type: SymbolKind.TypeParameter,
};

/** The outline, and the search for symbols in the workspace. */
export function symbols(session: Session): ServerCapabilities {
  const project = new Project(session);
  const takesTrees = session.client.textDocument?.documentSymbol?.hierarchicalDocumentSymbolSupport;

  session.connection.onDocumentSymbol(({ textDocument }, token) =>
    session.withCompilation(textDocument, token, (compilation, positions) => {
      if (!takesTrees) return flatSymbols(compilation, project);
      return outlineOf(compilation).map((item) => ({
        ...treeSymbol(item, positions),
        children: item.members.map((member) => treeSymbol(member, positions)),
      }));
    }),
  );

  const index = new SymbolIndex(project);
  session.connection.onWorkspaceSymbol(async ({ query }, token) => {
    const all = await index.refresh(() => token.isCancellationRequested);
    return all.filter(({ name }) => matches(name, String(query ?? "")));
  });
  return { documentSymbolProvider: true, workspaceSymbolProvider: true };
}

/** A search asks at every keystroke, so a file is compiled again only when its text has changed. */
class SymbolIndex {
  private readonly files = new Map<string, { text: string; symbols: SymbolInformation[] }>();

  constructor(private readonly project: Project) {}

  async refresh(isCancelled: () => boolean): Promise<SymbolInformation[]> {
    const { project, files } = this;
    const uris = new Set(project.files());
    for (const uri of files.keys()) if (!uris.has(uri)) files.delete(uri);
    for (const uri of uris) {
      const text = project.textOf(uri) ?? "";
      if (files.get(uri)?.text === text || isCancelled()) continue;
      const compilation = project.programAt(uri)?.compilation;
      files.set(uri, { text, symbols: compilation ? flatSymbols(compilation, project) : [] });
      // Lets edits and other requests be heard.
      await new Promise((resolve) => setTimeout(resolve));
    }
    return [...uris].flatMap((uri) => files.get(uri)?.symbols ?? []);
  }
}

function treeSymbol(
  { name, kind, signature, source }: Declared,
  positions: Positions,
): DocumentSymbol {
  return {
    name,
    kind: SYMBOL_KINDS[kind],
    detail: signature,
    range: positions.range(source.whole),
    selectionRange: positions.range(source.name),
  };
}

function flatSymbols(compilation: Compilation, project: Project): SymbolInformation[] {
  return symbolsOf(compilation).map(({ name, kind, container, source }) => ({
    name,
    kind: SYMBOL_KINDS[kind],
    containerName: container,
    location: project.location(compilation.root, source.name),
  }));
}
