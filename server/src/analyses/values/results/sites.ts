// From a context's own names for cells back to the program's: allocation sites and variables. The
// analysis never needs these, so they are found only when someone asks, by following the bindings.

import type { NodeId, VariableId } from "../../../ir/instructions";
import { allocates } from "../../../ir/operands";
import type { ClassId, GlobalId, ProcedureId } from "../../../ir/program";
import { cached } from "../../../solvers/collections";
import type { Context } from "./activation";
import { callsOf, usersOfStore, type StoreUsers } from "./callers";
import {
  aged,
  cellOf,
  classOf,
  deadCell,
  isInherited,
  opposite,
  originOf,
  pathOf,
  sharedCell,
  stackCell,
  type Cell,
  type Location,
} from "../state/cells";
import type { CallSite, ProgramValues } from "./program-values";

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
  const seen = new Map<Context | StoreUsers, Set<Cell>>();
  const pending = [...cells];
  for (const [context, cell] of pending) {
    const store = context.input.isFallback ? usersOfStore(values, context) : undefined;
    const known = cached(seen, store ?? context, () => new Set<Cell>());
    if (known.has(cell)) continue;
    known.add(cell);

    const site = ownSite(values, context, cell);
    for (const one of site ? [site] : madeInStore(store, cell)) sites.set(JSON.stringify(one), one);
    if (site?.kind === "global") continue;
    const sources = isInherited(cell)
      ? inCallers(store?.entrances ?? callsOf(values, context), cell)
      : inCallees(context, cell);
    for (const source of sources) pending.push(source);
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

function* inCallers(calls: readonly CallSite[], cell: Cell): Iterable<InContext<Cell>> {
  for (const { caller, call } of calls) {
    for (const bound of caller.activation.calls[call].binding.get(cell) ?? [])
      yield [caller, bound];
  }
}

function* inCallees({ activation, callees }: Context, cell: Cell): Iterable<InContext<Cell>> {
  const origin = originOf(cell);
  if (!("node" in origin)) return;
  const isThisCell = (name: Cell): boolean =>
    name === cell || (origin.kind === "earlier" && aged(name, origin.node) === cell);
  for (const [call, { node, binding }] of activation.calls.entries()) {
    if (node !== origin.node) continue;
    const callee = callees[call];
    for (const [own, out] of callee.activation.exported)
      if (binding.get(out)?.some(isThisCell)) yield [callee, own];
    if (!callee.input.isFallback) continue;
    for (const [out, names] of binding)
      if (!isInherited(out) && names.some(isThisCell)) yield [callee, opposite(out)];
  }
}

function* madeInStore(users: StoreUsers | undefined, cell: Cell): Iterable<Site> {
  for (const { procedure, activation } of users?.members ?? []) {
    for (const [node, step] of activation.procedure.instructions.entries()) {
      const isHere = allocates(step) && activation.steps[node]?.access?.locations[0] === cell;
      if (isHere) yield { kind: "allocation", procedure, node };
    }
    for (const [variable, { inMemory }] of activation.procedure.variables.entries()) {
      const own = inMemory ? [stackCell(variable), deadCell(variable)] : [];
      if (own.some((one) => sharedCell(one, procedure) === cell))
        yield { kind: "variable", procedure, variable };
    }
  }
}
