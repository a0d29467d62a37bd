// The call hierarchy, through dynamic calls and across files and programs.

import { touches, type FileSpan } from "../languages/span";
import { cached } from "../solvers/collections";
import { inOrder, type CallGraph, type GraphCall } from "./project/call-graph";
import type { Callable } from "./project/call-summary";

/** The calls between a procedure and one other. They are always in the caller's text. */
export interface CallLink {
  readonly other: Callable;
  readonly caller: Callable;
  readonly calls: FileSpan[];
}

/** A call's targets, or the procedure whose name is at the offset. */
export function callItemsAt(graph: CallGraph, uri: string, offset: number): Callable[] {
  const call = callAt(graph, uri, offset);
  return call ? inOrder(call.targets) : declaredAt(graph, uri, offset);
}

export function callsInto(graph: CallGraph, key: string): CallLink[] {
  return grouped(graph.incoming.get(key) ?? [], ({ caller }) => [caller]);
}

export function callsOutOf(graph: CallGraph, key: string): CallLink[] {
  return grouped(graph.nodes.get(key)?.calls ?? [], ({ targets }) => targets);
}

/** The innermost call whose callee is at this offset. */
export function callAt({ nodes }: CallGraph, uri: string, offset: number): GraphCall | undefined {
  const found = [...nodes.values()].flatMap(({ calls }) =>
    calls.filter(({ span }) => span.uri === uri && touches(span, offset)),
  );
  const size = ({ span }: GraphCall): number => span.end - span.start;
  return found.sort((left, right) => size(left) - size(right)).at(0);
}

export function declaredAt({ nodes }: CallGraph, uri: string, offset: number): Callable[] {
  return [...nodes.values()]
    .map(({ callable }) => callable)
    .filter(({ nameSpan }) => nameSpan.uri === uri && touches(nameSpan, offset));
}

function grouped(
  calls: readonly GraphCall[],
  othersOf: (call: GraphCall) => readonly Callable[],
): CallLink[] {
  const links = new Map<Callable, CallLink>();
  for (const call of calls) {
    for (const other of othersOf(call)) {
      cached(links, other, () => ({ other, caller: call.caller, calls: [] })).calls.push(call.span);
    }
  }
  return [...links.values()];
}
