import {
  SymbolKind,
  type CallHierarchyItem,
  type CancellationToken,
  type Range,
  type ServerCapabilities,
} from "vscode-languageserver";
import { callItemsAt, callsInto, callsOutOf } from "../../ide/call-hierarchy";
import type { Callable } from "../../ide/project/call-summary";
import { Project } from "../project";
import type { Session } from "../session";

/** An item's calls are those of its file, open or not, and of the programs that import that. */
interface ItemData {
  readonly file: string;
  readonly key: string;
}

const KINDS: Record<Callable["kind"], SymbolKind> = {
  function: SymbolKind.Function,
  method: SymbolKind.Method,
  constructor: SymbolKind.Constructor,
  initializer: SymbolKind.Variable,
};

export function callHierarchy(session: Session): ServerCapabilities {
  const project = new Project(session);

  function toProtocol({ name, kind, key, file, span, nameSpan }: Callable): CallHierarchyItem {
    const data: ItemData = { file: file.uri, key };
    const selectionRange = project.location(file, nameSpan).range;
    return { name, kind: KINDS[kind], ...project.location(file, span), selectionRange, data };
  }

  async function linksOf(
    { data }: { readonly data?: Partial<ItemData> },
    find: typeof callsInto,
    token: CancellationToken,
  ): Promise<{ other: CallHierarchyItem; fromRanges: Range[] }[]> {
    if (typeof data?.file !== "string" || data.key === undefined) return [];
    await session.importers.untilCurrent(data.file, token, "full");
    const { graph } = await session.work(session.importers.callGraph(data.file, "analysed"), token);
    return find(graph, data.key).map(({ other, caller, calls }) => ({
      other: toProtocol(other),
      fromRanges: calls.map((call) => project.location(caller.file, call).range),
    }));
  }

  const requests = session.connection.languages.callHierarchy;
  requests.onPrepare(async ({ textDocument, position }, token) => {
    await session.untilImporters(textDocument, token, "full");
    return session.workWithSnapshot(textDocument, token, function* ({ compilation }, positions) {
      const { graph } = yield* session.callGraphOf(textDocument, "analysed");
      const items = callItemsAt(graph, compilation.root.uri, positions.offset(position));
      return items.length > 0 ? items.map(toProtocol) : undefined;
    });
  });
  requests.onIncomingCalls(async ({ item }, token) => {
    const links = await linksOf(item, callsInto, token);
    return links.map(({ other, fromRanges }) => ({ from: other, fromRanges }));
  });
  requests.onOutgoingCalls(async ({ item }, token) => {
    const links = await linksOf(item, callsOutOf, token);
    return links.map(({ other, fromRanges }) => ({ to: other, fromRanges }));
  });
  return { callHierarchyProvider: true };
}
