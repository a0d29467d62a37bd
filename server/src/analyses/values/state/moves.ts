// When a value moves from slot to slot, its symbols move with it. This collects those moves.

import { append } from "../../../solvers/collections";
import * as Interval from "../../domains/interval";
import type { SymbolId } from "../../domains/relational/linear";
import { cellOf, inside, movedTo, type Cell } from "./cells";
import type { Store } from "./store";
import {
  MEASURES,
  PRESENCE,
  kindOfSlot,
  slotOf,
  symbolOf,
  withSlot,
  type Measure,
  type Slot,
} from "./symbols";
import { forEachLeaf, type Value } from "./value";

export type MoveList = Map<SymbolId, readonly SymbolId[]>;

/** A value that comes from more slots than this is related to nothing. */
export const MAX_SOURCES = 4;

/**
 * Adds the moves for `target ← value`, where the value comes from one of the `sources`. After a
 * `renaming` the source is gone, so only the relations that it has already are of interest. Terms
 * tell that a copy is null when its source is; a `twin` has no term, and needs the relations for that.
 */
export function addCopy(
  moves: MoveList,
  store: Store,
  target: Slot,
  sources: readonly Slot[],
  value: Value,
  sort: "copy" | "twin" | "renaming" = "copy",
): void {
  if (sources.length === 0 || sources.length > MAX_SOURCES) return;
  const related = store.relations.symbols;
  forEachLeaf(value, (leaf, path) => {
    for (const measure of MEASURES) {
      const range = measure.of(leaf);
      const isNew =
        sort !== "renaming" &&
        startsRelations(measure, range) &&
        (measure !== PRESENCE || sort === "twin");
      if (Interval.isEmpty(range) || (!isNew && related.size === 0)) continue;
      const from = sources.map((source) => symbolOf(measure, inside(source, path)));
      if (isNew || from.some((symbol) => related.has(symbol)))
        moves.set(symbolOf(measure, inside(target, path)), from);
    }
  });
}

/** Adds the moves for giving cells new names. Those that get one name become a summary. */
export function addRenaming(moves: MoveList, store: Store, names: ReadonlyMap<Cell, Cell>): void {
  const members = new Map<Cell, Cell[]>();
  if (!store.relations.isTop) for (const [cell, name] of names) append(members, name, cell);
  for (const symbol of store.relations.symbols) {
    const slot = slotOf(symbol);
    const name = kindOfSlot(slot) === "memory" ? names.get(cellOf(slot)) : undefined;
    const cells = name === undefined ? undefined : members.get(name);
    if (name === undefined || !cells || cells.length > MAX_SOURCES) continue;
    const sources = cells.map((cell) => withSlot(symbol, movedTo(cell, slot)));
    moves.set(withSlot(symbol, movedTo(name, slot)), sources);
  }
}

/** That a copy equals its source is no news for a constant, and cannot be said of a set. */
function startsRelations(measure: Measure, { low, high }: Interval.Interval): boolean {
  return !measure.isSet && low !== high;
}
