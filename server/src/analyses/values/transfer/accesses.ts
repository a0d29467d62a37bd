// Loads, stores and `&`.

import type { Address, Load, Operand, Place, Store } from "../../../ir/instructions";
import type { Access } from "../results/activation";
import {
  deadCell,
  isInherited,
  sharedCell,
  cellOf,
  classOf,
  anyCovers,
  inside,
  pathOf,
  rejectsNullElements,
  type Location,
} from "../state/cells";
import { effectOf, type Effect } from "./effect";
import type { Linkage } from "../linkage/linkage";
import { reachableCells, read, update } from "../state/memory";
import { MAX_SOURCES, addCopy, type MoveList } from "../state/moves";
import { nameSlot, termSlot, type Slot } from "../state/symbols";
import { assumeInBounds } from "./indexing";
import { elementAt, noteStore } from "./filling";
import { ELSEWHERE, contentOf, frameCellOf, resolve, type Resolved } from "./places";
import { boundedRecord } from "./records";
import { baseOf, demand, orPhantom, partOfKind } from "./requirements";
import { scratchName } from "../plan/definitions";
import type { Known } from "../state/equalities";
import type { State } from "../state/state";
import {
  NULL,
  UNINITIALIZED,
  UNKNOWN,
  UNKNOWN_VALUE,
  has,
  mapLeaves,
  opaquePart,
  pointingTo,
  withFlags,
  withoutFlags,
  type Value,
} from "../state/value";
import { join, joinAll } from "../state/value-lattice";

/** No well-typed program has pointers this deep into records, or this many into them. */
const MAX_PATH = 32;
const MAX_INNER_TARGETS = 1024;

const STORED = scratchName(0);

export function load(state: State, { target, place }: Load): Effect {
  const resolved = reach(state, place);
  const { term } = resolved;
  const stored = contentOf(state, resolved);
  const content =
    place.kind === "element" ? elementAt(state, place.array, place.index, stored) : stored;
  const result = orPhantom(withoutFlags(content, UNINITIALIZED));
  if (has(content, UNINITIALIZED)) assumeInitialized(state, resolved);

  const known = state.equalities.lookup(term.key);
  state.copyRelations(nameSlot(target), sourcesOf(state, resolved, known), result);
  if (known?.holder === undefined) state.remember(term, result, target);
  else state.equalities = state.equalities.withAlias(target, known.holder);
  return effectOf(result, accessOf(resolved, content));
}

/** A term says more than the summary that it was read from, unless its relations have been lost. */
function sourcesOf(
  state: State,
  { locations, opaque, term }: Resolved,
  known: Known | undefined,
): readonly Slot[] {
  const inMemory = has(opaque, UNKNOWN) ? [] : locations;
  if (!known || term.strong) return inMemory;
  const slot = state.slotOfTerm(known);
  const isLost = !state.isRelated(slot) && inMemory.some((location) => state.isRelated(location));
  return isLost ? inMemory : [slot];
}

export function store(state: State, { place, value }: Store, linkage: Linkage): Effect {
  const resolved = reach(state, place);
  const { locations, strong, term } = resolved;
  const content = contentOf(state, resolved);
  const isField = locations.some((location) => pathOf(location).length > 0);
  if (isField && has(content, UNINITIALIZED)) assumeInitialized(state, resolved);

  const rejectsNull = (location: Location): boolean => isNonnull(location, linkage);
  if (locations.length > 0 && locations.every(rejectsNull)) demand(state, value, "nonnull");
  const opened =
    place.kind === "element"
      ? noteStore(state, place.array, place.index, state.valueOf(value))
      : [];
  const stored = isField ? boundedRecord(state.valueOf(value)) : state.valueOf(value);
  const isWhole = stored === state.valueOf(value);

  storeRelations(state, resolved, isWhole ? value : { kind: "unknown" });
  state.write(term.locations, (old, location) => {
    const accepted = rejectsNull(location) ? partOfKind(stored, "nonnull") : stored;
    return strong ? accepted : join(old, accepted);
  });
  if (term.locations.length > 0) {
    const holder = isWhole ? state.representativeOf(value) : undefined;
    state.remember(term, stored, holder);
    if (!term.strong && holder !== undefined && !state.values.has(holder))
      state.copyRelations(termSlot(term.key), state.slotsOf(value), stored);
  }
  return effectOf(stored, accessOf(resolved, content), term.locations, opened);
}

/** After a weak update, a location's symbols stand for what they did before, and for the new value. */
function storeRelations(state: State, { locations, strong }: Resolved, operand: Operand): void {
  const value = state.valueOf(operand);
  const moves: MoveList = new Map();
  const sources = state.slotsOf(operand);
  if (strong) {
    addCopy(moves, state, locations[0], sources, value);
  } else if (locations.length <= MAX_SOURCES && mayBeIndexOrArray(value)) {
    // A constant needs a slot too, or the relations of the other elements would be lost.
    if (sources.length === 0) state.values.set(STORED, value);
    const source = sources.at(0) ?? nameSlot(STORED);
    for (const location of locations)
      addCopy(moves, state, location, [location, source], join(state.read(location), value));
  }
  state.move(moves, ({ slot }) => !anyCovers(locations, slot) && slot !== nameSlot(STORED));
  state.values.delete(STORED);
}

/** Nothing else is worth relating once it is one of many: see `packsOf`. */
function mayBeIndexOrArray({ integer }: Value): boolean {
  return integer.low >= 0n;
}

export function address(state: State, { place }: Address): Effect {
  if (place.kind === "local") {
    const cell = frameCellOf(state, place.variable);
    // The fallback does not see a frame end, so there a pointer to one may dangle from the start.
    const { id } = state.definitions.procedure;
    const cells = isInherited(cell) ? [sharedCell(deadCell(place.variable), id), cell] : [cell];
    return effectOf(pointingTo(cells.map((one) => inside(one, place.path))));
  }
  if (place.kind !== "pointee") return effectOf(UNKNOWN_VALUE);
  const pointer = demand(state, place.pointer, "pointer");
  if (place.path.length === 0) return effectOf(pointer);
  const targets = pointer.targets.map((target) => inside(target, place.path)).sort();
  const isEndless =
    targets.length > MAX_INNER_TARGETS || targets.some((one) => pathOf(one).length > MAX_PATH);
  return effectOf(isEndless ? UNKNOWN_VALUE : withFlags(pointingTo(targets), pointer.flags));
}

/**
 * The effect of code that is not known, on all that the values lead to. It may have put anything
 * there, so a null or uninitialised cell gives no finding afterwards.
 */
export function havoc(state: State, roots: readonly Value[], cause: Value): Effect {
  const cells = [...reachableCells(state.memory, roots)].sort();
  const content = joinAll(cells.map((cell) => read(state.memory, cell)));
  const spoil = (leaf: Value): Value =>
    withFlags(withoutFlags(leaf, NULL | UNINITIALIZED), leaf.fields ? 0 : opaquePart(cause).flags);
  const writes = [ELSEWHERE, ...cells];
  state.forget(({ root }) => cells.includes(root));
  state.write(writes, (old) => mapLeaves(old, spoil));
  return effectOf(undefined, { locations: cells, strong: false, content }, writes);
}

/** Narrows a place's operands to those for which the access succeeds. */
function reach(state: State, place: Place): Resolved {
  const base = baseOf(place);
  if (base) demand(state, base.operand, base.kind);
  if (place.kind === "element") assumeInBounds(state, place.array, place.index);
  return resolve(state, place);
}

function assumeInitialized(state: State, { locations, strong }: Resolved): void {
  if (!strong) return;
  const initialized = (old: Value): Value => orPhantom(withoutFlags(old, UNINITIALIZED));
  state.memory = update(state.memory, [cellOf(locations[0])], initialized);
}

function isNonnull(location: Location, linkage: Linkage): boolean {
  const owner = classOf(location);
  if (owner === undefined) return rejectsNullElements(location);
  const [name] = pathOf(location);
  return (
    linkage.classOf(owner)?.fields.find((field) => field.name === name)?.type?.nonnull ?? false
  );
}

function accessOf({ locations, strong }: Resolved, content: Value): Access {
  return { locations, strong, content };
}
