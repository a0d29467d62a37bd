import { SymbolKind } from "vscode-languageserver";
import type { DocumentSymbol, ServerCapabilities, SymbolInformation } from "vscode-languageserver";
import type { Declared } from "../../ide/names/occurrences";
import { outlineOf } from "../../ide/outline";
import { matches, symbolsOf } from "../../ide/workspace-symbols";
import type { Compilation, Declaration } from "../../languages/compilation";
import type { Work } from "../../solvers/work";
import type { Workspace } from "../../workspace/workspace";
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

  function knownIn(request: "document" | "workspace") {
    return <Item extends { kind: SymbolKind }>(symbol: Item): Item => ({
      ...symbol,
      kind: session.abilities.symbolKind(symbol.kind, request),
    });
  }

  session.connection.onDocumentSymbol(({ textDocument }, token) =>
    session.withCompilation(textDocument, token, (compilation, positions) => {
      if (!takesTrees) return flatSymbols(compilation, project).map(knownIn("document"));
      const symbolOf = (declared: Declared): DocumentSymbol =>
        knownIn("document")(treeSymbol(declared, positions));
      return outlineOf(compilation).map((item) => ({
        ...symbolOf(item),
        children: item.members.map(symbolOf),
      }));
    }),
  );

  const index = new SymbolIndex(project, session.workspace);
  session.connection.onWorkspaceSymbol(async ({ query }, token) => {
    await session.importers.untilSurveyed(token);
    const all = await session.work(index.refresh(new Set(session.importers.allFiles)), token);
    return all.filter(({ name }) => matches(name, String(query ?? ""))).map(knownIn("workspace"));
  });
  return { documentSymbolProvider: true, workspaceSymbolProvider: true };
}

/** A search asks at every keystroke, so a file is compiled again only when its text has changed. */
class SymbolIndex {
  private readonly files = new Map<string, { text: string; symbols: SymbolInformation[] }>();

  constructor(
    private readonly project: Project,
    private readonly workspace: Workspace,
  ) {}

  *refresh(uris: ReadonlySet<string>): Work<SymbolInformation[]> {
    const { project, files } = this;
    for (const uri of files.keys()) if (!uris.has(uri)) files.delete(uri);
    for (const uri of uris) {
      const text = this.workspace.textOf(uri) ?? "";
      if (files.get(uri)?.text === text) continue;
      const compilation = project.programAt(uri)?.compilation;
      files.set(uri, { text, symbols: compilation ? flatSymbols(compilation, project) : [] });
      yield;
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
