// Which locations a place may be, in a state.

import type { Operand, Place, VariableId } from "../../../ir/instructions";
import { interned, sortedSet } from "../../../solvers/names";
import * as Integer from "../../domains/integer";
import { constantOf } from "../../domains/interval";
import * as Linear from "../../domains/relational/linear";
import {
  ANY_ELEMENT,
  fieldOf,
  globalCell,
  inside,
  kindOf,
  sharedCell,
  stackCell,
  type Cell,
  type Location,
} from "../state/cells";
import { pureTerm, type Term } from "../state/equalities";
import { isUnique, read } from "../state/memory";
import { baseOf, partOfKind } from "./requirements";
import type { State } from "../state/state";
import { INTEGER, LENGTH, nameSlot, symbolOf, termSlot } from "../state/symbols";
import {
  NOTHING,
  UNKNOWN,
  has,
  integersOf,
  ofInteger,
  opaquePart,
  type Value,
} from "../state/value";
import { join } from "../state/value-lattice";

/** Equalities file what lies behind unknown pointers under this made-up cell, field by field. Any call may write it. */
export const ELSEWHERE: Location = "?";

export interface Resolved {
  /** Sorted. */
  readonly locations: readonly Location[];
  readonly strong: boolean;
  /** What a read gives besides, if the base is opaque. */
  readonly opaque: Value;
  readonly term: Term;
}

export function resolve(state: State, place: Place): Resolved {
  const required = baseOf(place);
  const base = required ? partOfKind(state.valueOf(required.operand), required.kind) : NOTHING;
  const locations = locationsOf(state, place, base);
  const strong =
    locations.length === 1 &&
    !has(base, UNKNOWN) &&
    isUnique(state.memory, locations[0]) &&
    !locations[0].endsWith(ANY_ELEMENT);

  const touched = has(base, UNKNOWN)
    ? [place.kind === "field" ? fieldOf(ELSEWHERE, place.field) : ELSEWHERE, ...locations]
    : locations;
  return {
    locations,
    strong,
    opaque: opaquePart(base),
    term: termFor(state, place, touched, strong),
  };
}

/** What a load from the place would give. */
export function contentOf(state: State, { locations, opaque, term }: Resolved): Value {
  let content = opaque;
  for (const location of locations) content = join(content, read(state.memory, location));
  return state.recall(term.key, content);
}

/**
 * An array's length, unless the operand is none. An unknown array has no place for what is learnt
 * about its length, so it gets a term.
 */
export function lengthOf(state: State, array: Operand): Linear.Linear | undefined {
  const value = state.valueOf(array);
  const slot = state.slotOf(array);
  const name = state.representativeOf(array);
  if (slot === undefined || name === undefined) return undefined;
  if (!has(value, UNKNOWN)) {
    if (Integer.isEmpty(value.length)) return undefined;
    const constant = constantOf(value.length);
    return constant === undefined
      ? Linear.variable(symbolOf(LENGTH, slot))
      : Linear.constant(constant);
  }

  const term = pureTerm(`#${name}`, [name]);
  if (!state.equalities.lookup(term.key)) state.remember(term, ofInteger(Integer.NATURAL));
  return Linear.variable(symbolOf(INTEGER, termSlot(term.key)));
}

/** In the fallback, a procedure has no frame of its own. */
export function frameCellOf({ memory, definitions }: State, variable: VariableId): Cell {
  const own = stackCell(variable);
  return memory.has(own) ? own : sharedCell(own, definitions.procedure.id);
}

function locationsOf(state: State, place: Place, base: Value): readonly Location[] {
  switch (place.kind) {
    case "local":
      return [inside(frameCellOf(state, place.variable), place.path)];
    case "global":
      return [globalCell(place.global)];
    case "pointee": {
      const alive = base.targets.filter((target) => kindOf(target) !== "dead");
      return sortedSet(alive.map((target) => inside(target, place.path)));
    }
    case "field": {
      const fields: Location[] = [];
      for (const cell of base.targets) {
        const isOwner = state.memory.get(cell)?.content.fields?.has(place.field);
        if (isOwner) fields.push(fieldOf(cell, place.field));
      }
      return sortedSet(fields);
    }
    case "element":
      return sortedSet(elementsAt(state, base, integersOf(state.valueOf(place.index))));
  }
}

function elementsAt(state: State, arrays: Value, index: Integer.Integer): Location[] {
  const locations: Location[] = [];
  for (const cell of Integer.isEmpty(index) ? [] : arrays.targets) {
    for (const slot of state.memory.get(cell)?.content.fields?.keys() ?? []) {
      if (slot === ANY_ELEMENT || Integer.contains(index, BigInt(slot)))
        locations.push(fieldOf(cell, slot));
    }
  }
  return locations;
}

function termFor(
  state: State,
  place: Place,
  locations: readonly Location[],
  strong: boolean,
): Term {
  const names: VariableId[] = [];
  const key = interned(spell(state, place, names));
  const isElement = place.kind === "element";
  const index = isElement && place.index.kind === "integer" ? place.index.value : names.at(1);
  return { key, names, base: names.at(0), index, locations, strong };
}

/** Two places with one spelling are the same place. It adds the names that it uses to a list. */
function spell(state: State, place: Place, names: VariableId[]): string {
  switch (place.kind) {
    case "local":
      return `v${place.variable}.${place.path.join(".")}`;
    case "global":
      return globalCell(place.global);
    case "pointee": {
      // In `(*p).next = f()`, the address is taken before the call.
      const step = state.definitions.instructionOf(state.definitions.nameOf(place.pointer));
      const outer =
        step?.kind === "address" && step.place.kind === "pointee" ? step.place : undefined;
      const path = outer ? [...outer.path, ...place.path] : place.path;
      return `*${wordFor(state, (outer ?? place).pointer, names)}.${path.join(".")}`;
    }
    case "field":
      return `${wordFor(state, place.object, names)}.${place.field}`;
    case "element":
      return `${wordFor(state, place.array, names)}[${wordFor(state, place.index, names)}]`;
  }
}

function wordFor(state: State, operand: Operand, names: VariableId[]): string {
  const name = state.representativeOf(operand);
  if (name === undefined) return operand.kind === "integer" ? `${operand.value}` : operand.kind;
  names.push(name);
  return nameSlot(name);
}
