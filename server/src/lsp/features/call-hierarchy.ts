import {
  SymbolKind,
  type CallHierarchyItem,
  type CancellationToken,
  type Range,
  type ServerCapabilities,
} from "vscode-languageserver";
import { callItemsAt, callsInto, callsOutOf, type CallItem } from "../../ide/call-hierarchy";
import type { ProcedureId } from "../../ir/program";
import type { Positions } from "../positions";
import type { Session } from "../session";

/** An item may lie in an imported file, so it remembers the program in which it was found. */
interface ItemData {
  readonly root: string;
  readonly procedure: ProcedureId;
}

const KINDS: Record<CallItem["kind"], SymbolKind> = {
  function: SymbolKind.Function,
  method: SymbolKind.Method,
  constructor: SymbolKind.Constructor,
  initializer: SymbolKind.Variable,
};

export function callHierarchy(session: Session): ServerCapabilities {
  async function linksOf(
    { data }: { readonly data?: ItemData },
    find: typeof callsInto,
    token: CancellationToken,
  ): Promise<{ other: CallHierarchyItem; fromRanges: Range[] }[]> {
    if (!data) return [];
    const links = await session.withSnapshot({ uri: data.root }, token, (snapshot, positions) =>
      find(snapshot, data.procedure).map(({ item, calls }) => ({
        other: toProtocol(item, positions),
        fromRanges: calls.map((call) => positions.location(call).range),
      })),
    );
    return links ?? [];
  }

  const requests = session.connection.languages.callHierarchy;
  requests.onPrepare(({ textDocument, position }, token) =>
    session.withSnapshot(textDocument, token, (snapshot, positions) => {
      const items = callItemsAt(snapshot, positions.offset(position));
      return items.length > 0 ? items.map((item) => toProtocol(item, positions)) : undefined;
    }),
  );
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

function toProtocol(item: CallItem, positions: Positions): CallHierarchyItem {
  const data: ItemData = { root: positions.document.uri, procedure: item.procedure };
  return {
    name: item.name,
    kind: KINDS[item.kind],
    ...positions.location(item.span),
    selectionRange: positions.location(item.nameSpan).range,
    data,
  };
}
