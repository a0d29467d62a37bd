// The call hierarchy, through dynamic calls and across files and programs.

import type { Compilation, PlacedUnit } from "../languages/compilation";
import { touches, type FileSpan } from "../languages/span";
import { cached } from "../solvers/collections";
import { instantly, type Work } from "../solvers/work";
import { inOrder, type CallGraph, type GraphCall } from "./project/call-graph";
import type { Callable } from "./project/call-summary";

/** The calls between a procedure and one other. They are always in the caller's text. */
export interface CallLink {
  readonly other: Callable;
  readonly caller: Callable;
  readonly calls: FileSpan[];
}

/** A call's targets, or the procedure whose name is at the offset. */
export function callItemsAt(
  graph: CallGraph,
  compilation: Compilation,
  offset: number,
): Callable[] {
  const call = callAt(graph, compilation, offset);
  return call ? inOrder(call.targets) : declaredAt(graph, compilation, offset);
}

export function* callsInto(graph: CallGraph, key: string): Work<CallLink[]> {
  return grouped(yield* graph.callsTo(key), ({ caller }) => [caller]);
}

export function callsOutOf(graph: CallGraph, key: string): Work<CallLink[]> {
  return instantly(grouped(graph.callsFrom(key), ({ targets }) => targets));
}

/** The innermost call whose callee is at this offset. */
export function callAt(
  graph: CallGraph,
  compilation: Compilation,
  offset: number,
): GraphCall | undefined {
  const calls = callablesAround(graph, compilation, offset).flatMap(({ key }) =>
    graph.callsFrom(key),
  );
  const found = calls.filter(({ span }) => touches(span, offset));
  const size = ({ span }: GraphCall): number => span.end - span.start;
  return found.sort((left, right) => size(left) - size(right)).at(0);
}

export function declaredAt(graph: CallGraph, compilation: Compilation, offset: number): Callable[] {
  return callablesAround(graph, compilation, offset).filter(({ nameSpan }) =>
    touches(nameSpan, offset),
  );
}

/** The unit is one of the graph's first program. */
export function callablesIn(graph: CallGraph, { unit }: PlacedUnit): Callable[] {
  const [{ summary }] = graph.programs;
  return unit.procedures.flatMap(
    ({ procedure }) => graph.callable(summary.keyOf(procedure.id)) ?? [],
  );
}

function callablesAround(graph: CallGraph, { root }: Compilation, offset: number): Callable[] {
  const units = root.units.filter((unit) => touches(unit, offset));
  return units.flatMap((unit) => callablesIn(graph, unit));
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
