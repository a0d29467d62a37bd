import { SymbolKind } from "vscode-languageserver";
import type {
  CancellationToken,
  DocumentSymbol,
  ServerCapabilities,
  SymbolInformation,
} from "vscode-languageserver";
import type { Declared } from "../../ide/names/occurrences";
import { outlineOf } from "../../ide/outline";
import { matches, symbolsOf } from "../../ide/workspace-symbols";
import type { Compilation, Declaration } from "../../languages/compilation";
import { mapEach, type Work } from "../../solvers/work";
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

  function treeSymbol(
    { name, kind, signature, source }: Declared,
    positions: Positions,
  ): DocumentSymbol {
    return {
      name,
      kind: session.abilities.symbolKind(SYMBOL_KINDS[kind], "document"),
      detail: signature,
      range: positions.range(source.whole),
      selectionRange: positions.range(source.name),
    };
  }

  function* flatSymbols(
    compilation: Compilation,
    request: "document" | "workspace",
  ): Work<SymbolInformation[]> {
    return yield* mapEach(yield* symbolsOf(compilation), ({ name, kind, container, source }) => ({
      name,
      kind: session.abilities.symbolKind(SYMBOL_KINDS[kind], request),
      containerName: container,
      location: project.location(compilation.root, source.name),
    }));
  }

  session.connection.onDocumentSymbol(({ textDocument }, token) =>
    session.workWithCompilation<SymbolInformation[] | DocumentSymbol[]>(
      textDocument,
      token,
      function* (compilation, positions) {
        if (!takesTrees) return yield* flatSymbols(compilation, "document");
        return yield* mapEach(yield* outlineOf(compilation), (item) => {
          const symbol = treeSymbol(item, positions);
          symbol.children = item.members.map((member) => treeSymbol(member, positions));
          return symbol;
        });
      },
    ),
  );

  const index = new SymbolIndex(session, project, (one) => flatSymbols(one, "workspace"));
  session.connection.onWorkspaceSymbol(async ({ query }, token) => {
    await session.importers.untilSurveyed(token);
    const all = await index.refresh(new Set(session.importers.allFiles), token);
    return all.filter(({ name }) => matches(name, String(query ?? "")));
  });
  return { documentSymbolProvider: true, workspaceSymbolProvider: true };
}

/** A search asks at every keystroke, so a file is compiled again only when its text has changed. */
class SymbolIndex {
  private readonly files = new Map<string, { text: string; symbols: SymbolInformation[] }>();

  constructor(
    private readonly session: Session,
    private readonly project: Project,
    private readonly symbolsIn: (compilation: Compilation) => Work<SymbolInformation[]>,
  ) {}

  async refresh(uris: ReadonlySet<string>, token: CancellationToken): Promise<SymbolInformation[]> {
    const { session, files } = this;
    for (const uri of files.keys()) if (!uris.has(uri)) files.delete(uri);
    // An open file that is being compiled anyway is waited for.
    for (const open of session.workspace.editablePrograms) {
      await session.withCompilation(open, token, () => undefined);
    }
    await session.work(
      session.undisturbed(() => this.update(uris)),
      token,
    );
    return [...uris].flatMap((uri) => files.get(uri)?.symbols ?? []);
  }

  private *update(uris: ReadonlySet<string>): Work<void> {
    for (const uri of uris) {
      yield;
      const text = this.session.workspace.textOf(uri) ?? "";
      if (this.files.get(uri)?.text === text) continue;
      const compilation = yield* this.project.compilationAt(uri);
      this.files.set(uri, { text, symbols: compilation ? yield* this.symbolsIn(compilation) : [] });
    }
  }
}
