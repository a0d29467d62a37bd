import {
  SymbolKind,
  type CallHierarchyItem,
  type CancellationToken,
  type Range,
  type ServerCapabilities,
} from "vscode-languageserver";
import { callItemsAt, callsInto, callsOutOf } from "../../ide/call-hierarchy";
import type { Callable } from "../../ide/project/call-summary";
import { mapEach, type Work } from "../../solvers/work";
import { Project } from "../project";
import type { Session } from "../session";

/** An item's calls are those of its file, open or not, and of the programs that import that. */
interface ItemData {
  readonly file: string;
  readonly key: string;
}

interface Link {
  readonly other: CallHierarchyItem;
  readonly fromRanges: Range[];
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

  function* linksIn({ file, key }: ItemData, find: typeof callsInto): Work<Link[]> {
    const { graph } = yield* session.importers.callGraph(file, "analysed");
    return yield* mapEach(yield* find(graph, key), ({ other, caller, calls }) => ({
      other: toProtocol(other),
      fromRanges: calls.map((call) => project.location(caller.file, call).range),
    }));
  }

  async function linksOf(
    { data }: { readonly data?: Partial<ItemData> },
    find: typeof callsInto,
    token: CancellationToken,
  ): Promise<Link[]> {
    const { file, key } = data ?? {};
    if (typeof file !== "string" || typeof key !== "string") return [];
    await session.importers.untilCurrent(file, token, "full");
    const work = (): Work<Link[]> => session.undisturbed(() => linksIn({ file, key }, find));
    const open = session.workspace.bufferOf(file);
    if (!open) return session.work(work(), token);
    return (await session.workWithSnapshot(open, token, work)) ?? [];
  }

  const requests = session.connection.languages.callHierarchy;
  requests.onPrepare(async ({ textDocument, position }, token) => {
    await session.untilImporters(textDocument, token, "full");
    return session.workWithCalls(
      textDocument,
      token,
      "analysed",
      function* ({ compilation }, { graph }, positions) {
        const items = callItemsAt(graph, compilation, positions.offset(position));
        return items.length > 0 ? yield* mapEach(items, toProtocol) : undefined;
      },
    );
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
