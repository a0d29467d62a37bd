// Loads, stores and `&`.

import type { Address, Load, Place, Store } from "../../../ir/instructions";
import * as Integer from "../../domains/integer";
import type { Access } from "../results/activation";
import { cellOf, classOf, inside, kindOf, pathOf, stackCell, type Location } from "../state/cells";
import { asInteger } from "../state/comparing";
import type { Effect } from "./effect";
import type { Linkage } from "../calls/linkage";
import { reachableCells, read, update } from "../state/memory";
import { ELSEWHERE, contentOf, lengthOf, resolve, type Resolved } from "./places";
import { boundedRecord } from "./records";
import { baseOf, demand, keepOnly, orPhantom, partOfKind } from "./requirements";
import type { State } from "../state/state";
import {
  NULL,
  PHANTOM,
  UNINITIALIZED,
  UNKNOWN_VALUE,
  has,
  isAtMost,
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

export function load(state: State, { target, place }: Load): Effect {
  const resolved = reach(state, place);
  const content = contentOf(state, resolved);
  const result = orPhantom(withoutFlags(content, UNINITIALIZED));
  if (has(content, UNINITIALIZED)) assumeInitialized(state, resolved);
  state.equalities = state.equalities.afterRead(resolved.term, target, result);
  return { result, access: accessOf(resolved, content) };
}

export function store(state: State, { place, value }: Store, linkage: Linkage): Effect {
  const resolved = reach(state, place);
  const { locations, strong, term } = resolved;
  const content = contentOf(state, resolved);
  const isField = locations.some((location) => cellOf(location) !== location);
  if (isField && has(content, UNINITIALIZED)) assumeInitialized(state, resolved);

  const rejectsNull = (location: Location): boolean => isNonnull(location, linkage);
  if (locations.length > 0 && locations.every(rejectsNull)) demand(state, value, "nonnull");
  const stored = isField ? boundedRecord(state.valueOf(value)) : state.valueOf(value);
  state.write(term.locations, (old, location) => {
    const accepted = rejectsNull(location) ? partOfKind(stored, "nonnull") : stored;
    return strong ? accepted : join(old, accepted);
  });
  const holder = stored === state.valueOf(value) ? state.symbolOf(value) : undefined;
  if (term.locations.length > 0)
    state.equalities = state.equalities.remember({ ...term, value: stored, holder });
  return { result: stored, access: accessOf(resolved, content), writes: term.locations };
}

export function address(state: State, { place }: Address): Effect {
  if (place.kind === "local")
    return { result: pointingTo([inside(stackCell(place.variable), place.path)]) };
  if (place.kind !== "pointee") return { result: UNKNOWN_VALUE };
  const pointer = demand(state, place.pointer, "pointer");
  if (place.path.length === 0) return { result: pointer };
  const targets = pointer.targets.map((target) => inside(target, place.path)).sort();
  const isEndless =
    targets.length > MAX_INNER_TARGETS || targets.some((one) => pathOf(one).length > MAX_PATH);
  return { result: isEndless ? UNKNOWN_VALUE : withFlags(pointingTo(targets), pointer.flags) };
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
  state.write(writes, (old) => mapLeaves(old, spoil));
  return { access: { locations: cells, strong: false, content }, writes };
}

/** Narrows a place's operands to those for which the access succeeds. */
function reach(state: State, place: Place): Resolved {
  const base = baseOf(place);
  if (base) demand(state, ...base);
  if (place.kind === "element") {
    const index = demand(state, place.index, "integer");
    const { length } = lengthOf(state, place.array);
    const valid = asInteger(index, Integer.constrain("<", Integer.NATURAL, length));
    if (!isAtMost(valid, PHANTOM)) keepOnly(state, place.index, valid);
  }
  return resolve(state, place);
}

function assumeInitialized(state: State, { locations, strong }: Resolved): void {
  if (!strong) return;
  const initialized = (old: Value): Value => orPhantom(withoutFlags(old, UNINITIALIZED));
  state.memory = update(state.memory, [cellOf(locations[0])], initialized);
}

function isNonnull(location: Location, linkage: Linkage): boolean {
  const owner = classOf(location);
  if (owner === undefined) return kindOf(location) === "array:nonnull";
  const [name] = pathOf(location);
  return (
    linkage.classOf(owner)?.fields.find((field) => field.name === name)?.type?.nonnull ?? false
  );
}

function accessOf({ locations, strong }: Resolved, content: Value): Access {
  return { locations, strong, content };
}
