// When a value moves from slot to slot, its symbols move with it. This collects those moves.

import * as Integer from "../../domains/integer";
import type { SymbolId } from "../../domains/relational/linear";
import type { Relations } from "../../domains/relational/relations";
import { fieldOf, inside, type Cell } from "./cells";
import type { Store } from "./store";
import { PRESENCE, meaningOf, measuresOf, symbolOf, type Measure, type Slot } from "./symbols";
import type { Value } from "./value";

export type MoveList = Map<SymbolId, readonly SymbolId[]>;

/** A value that comes from more slots than this is related to nothing. */
export const MAX_SOURCES = 4;

/** Nor are the last fields of a huge record, which no zone would have room for. */
const MAX_MOVES = 64;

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
  if (sources.length === 0 || sources.length > MAX_SOURCES || moves.size >= MAX_MOVES) return;
  const { relations } = store;
  if (sort === "renaming" && relations.isTop) return;
  for (const measure of measuresOf(value)) {
    const mayBeNew = sort !== "renaming" && (measure !== PRESENCE || sort === "twin");
    if (!mayBeNew && relations.isTop) continue;
    const range = measure.of(value);
    if (Integer.isEmpty(range)) continue;
    if ((mayBeNew && startsRelations(measure, range)) || isAnyRelated(relations, measure, sources))
      moves.set(symbolOf(measure, target), symbolsOf(measure, sources));
  }
  value.fields?.forEach((field, name) => {
    const inner = sources.map((source) => fieldOf(source, name));
    addCopy(moves, store, fieldOf(target, name), inner, field, sort);
  });
}

/** Adds the moves for giving cells new names. Those that get one name become a summary. */
export function addRenaming(moves: MoveList, store: Store, names: ReadonlyMap<Cell, Cell>): void {
  for (const symbol of store.relations.symbols) {
    const { measure, address } = meaningOf(symbol);
    const name = address.kind === "memory" ? names.get(address.root) : undefined;
    if (name === undefined) continue;
    const sources: Slot[] = [];
    names.forEach((other, cell) => {
      if (other === name) sources.push(inside(cell, address.path));
    });
    if (sources.length <= MAX_SOURCES)
      moves.set(symbolOf(measure, inside(name, address.path)), symbolsOf(measure, sources));
  }
}

export function isAnyRelated(
  relations: Relations,
  measure: Measure,
  slots: readonly Slot[],
): boolean {
  for (const slot of slots) if (relations.mentions(symbolOf(measure, slot))) return true;
  return false;
}

function symbolsOf(measure: Measure, slots: readonly Slot[]): SymbolId[] {
  if (slots.length === 1) return [symbolOf(measure, slots[0])];
  return slots.map((slot) => symbolOf(measure, slot));
}

/** That a copy equals its source is no news for a constant, and cannot be said of a set. */
function startsRelations(measure: Measure, { low, high }: Integer.Integer): boolean {
  return !measure.isSet && low !== high;
}
