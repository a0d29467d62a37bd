// From a context's own names for cells back to the program's: allocation sites and variables. The
// analysis never needs these, so they are found only when someone asks, by following the bindings.

import type { NodeId, VariableId } from "../../../ir/instructions";
import type { ClassId, GlobalId, ProcedureId } from "../../../ir/program";
import type { Context } from "./activation";
import {
  aged,
  cellOf,
  classOf,
  isInherited,
  originOf,
  pathOf,
  type Cell,
  type Location,
} from "../state/cells";
import type { ProgramValues } from "./program-values";

export type Site =
  | { readonly kind: "allocation"; readonly procedure: ProcedureId; readonly node: NodeId }
  | { readonly kind: "variable"; readonly procedure: ProcedureId; readonly variable: VariableId }
  | { readonly kind: "global"; readonly global: GlobalId }
  /** The `self` of a method that nothing calls yet. */
  | { readonly kind: "receiver"; readonly class: ClassId };

/** A site's cell, or a field inside it. */
export interface SitePart {
  readonly site: Site;
  readonly path: readonly string[];
}

export type InContext<Name> = readonly [Context, Name];

/** What any of the locations may stand for, each once. */
export function partsAt(
  values: ProgramValues,
  locations: Iterable<InContext<Location>>,
): SitePart[] {
  const byPath = new Map<string, { path: readonly string[]; cells: InContext<Cell>[] }>();
  for (const [context, location] of locations) {
    const path = pathOf(location);
    const group = byPath.get(path.join(".")) ?? { path, cells: [] };
    byPath.set(path.join("."), group);
    group.cells.push([context, cellOf(location)]);
  }
  return [...byPath.values()].flatMap(({ path, cells }) =>
    sitesOf(values, cells).map((site) => ({ site, path })),
  );
}

/** Where any of the cells may have been made, each once. */
export function sitesOf(values: ProgramValues, cells: Iterable<InContext<Cell>>): Site[] {
  const sites = new Map<string, Site>();
  const seen = new Map<Context, Set<Cell>>();
  const pending = [...cells];
  for (const [context, cell] of pending) {
    const known = seen.get(context) ?? new Set();
    if (known.has(cell)) continue;
    seen.set(context, known.add(cell));

    const site = ownSite(values, context, cell);
    if (site) sites.set(JSON.stringify(site), site);
    const sources = isInherited(cell) ? inCallers(values, context, cell) : inCallees(context, cell);
    if (site?.kind !== "global") for (const source of sources) pending.push(source);
  }
  return [...sites.values()];
}

function ownSite(values: ProgramValues, context: Context, cell: Cell): Site | undefined {
  const { procedure, activation } = context;
  const origin = originOf(cell);
  switch (origin.kind) {
    case "global":
      return origin;
    case "variable":
      return { ...origin, procedure };
    case "recent":
    case "earlier":
      if (activation.procedure.instructions[origin.node].kind === "call") return undefined;
      return { kind: "allocation", procedure, node: origin.node };
    default: {
      const owner = classOf(cell);
      const isRoot = !values.isReached(context) && values.graph.get(context)?.isRoot;
      return isRoot && owner !== undefined ? { kind: "receiver", class: owner } : undefined;
    }
  }
}

/** Code that the entry does not reach adds nothing to code that it does. */
function* inCallers(
  values: ProgramValues,
  context: Context,
  cell: Cell,
): Iterable<InContext<Cell>> {
  for (const { caller, call } of values.callersOf(context)) {
    if (values.isReached(caller) !== values.isReached(context)) continue;
    for (const bound of caller.activation.calls[call].binding.get(cell) ?? [])
      yield [caller, bound];
  }
}

function* inCallees({ activation, callees }: Context, cell: Cell): Iterable<InContext<Cell>> {
  const origin = originOf(cell);
  if (!("node" in origin)) return;
  for (const [call, { node, binding }] of activation.calls.entries()) {
    if (node !== origin.node) continue;
    const callee = callees[call];
    for (const [own, out] of callee.activation.exported) {
      const names = binding.get(out) ?? [];
      if (names.some((name) => name === cell || aged(name, node) === cell)) yield [callee, own];
    }
  }
}
