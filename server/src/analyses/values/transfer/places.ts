// Which locations a place may be, in a state.

import type { Operand, Place, VariableId } from "../../../ir/instructions";
import * as Integer from "../../domains/integer";
import { constantOf } from "../../domains/interval";
import * as Linear from "../../domains/relational/linear";
import { ANY_ELEMENT, globalCell, inside, kindOf, stackCell, type Location } from "../state/cells";
import type { Term } from "../state/equalities";
import { isUnique, read } from "../state/memory";
import { baseOf, partOfKind } from "./requirements";
import type { State } from "../state/state";
import { INTEGER, LENGTH, symbolOf, termSlot } from "../state/symbols";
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
  const [operand, kind] = baseOf(place) ?? [];
  const base = operand && kind ? partOfKind(state.valueOf(operand), kind) : NOTHING;
  const locations = locationsOf(state, place, base);
  const strong =
    locations.length === 1 &&
    !has(base, UNKNOWN) &&
    isUnique(state.memory, locations[0]) &&
    !locations[0].endsWith(ANY_ELEMENT);

  const beyond = has(base, UNKNOWN)
    ? [inside(ELSEWHERE, place.kind === "field" ? [place.field] : [])]
    : [];
  const term = {
    ...spell(state, place),
    locations: beyond.length > 0 ? [...beyond, ...locations] : locations,
    strong: strong && beyond.length === 0,
  };
  return { locations, strong, opaque: opaquePart(base), term };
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
  const [slot] = state.slotsOf(array);
  const name = state.representativeOf(array);
  if (slot === undefined || name === undefined) return undefined;
  if (!has(value, UNKNOWN)) {
    if (Integer.isEmpty(value.length)) return undefined;
    const constant = constantOf(value.length);
    return constant === undefined
      ? Linear.variable(symbolOf(LENGTH, slot))
      : Linear.constant(constant);
  }

  const term: Term = { key: `#${name}`, names: [name], locations: [], strong: false };
  if (!state.equalities.lookup(term.key)) state.remember(term, ofInteger(Integer.NATURAL));
  return Linear.variable(symbolOf(INTEGER, termSlot(term.key)));
}

function locationsOf(state: State, place: Place, base: Value): Location[] {
  switch (place.kind) {
    case "local":
      return [inside(stackCell(place.variable), place.path)];
    case "global":
      return [globalCell(place.global)];
    case "pointee": {
      const alive = base.targets.filter((target) => kindOf(target) !== "dead");
      return alive.map((target) => inside(target, place.path)).sort();
    }
    case "field": {
      const owners = base.targets.filter((cell) =>
        state.memory.get(cell)?.content.fields?.has(place.field),
      );
      return owners.map((cell) => inside(cell, [place.field])).sort();
    }
    case "element":
      return elementsAt(state, base, integersOf(state.valueOf(place.index)));
  }
}

function elementsAt(state: State, arrays: Value, index: Integer.Integer): Location[] {
  const locations: Location[] = [];
  for (const cell of Integer.isEmpty(index) ? [] : arrays.targets) {
    for (const slot of state.memory.get(cell)?.content.fields?.keys() ?? []) {
      if (slot === ANY_ELEMENT || Integer.contains(index, BigInt(slot)))
        locations.push(inside(cell, [slot]));
    }
  }
  return locations.sort();
}

/** Two places with one spelling are the same place. */
function spell(state: State, place: Place): Omit<Term, "locations" | "strong"> {
  const names: VariableId[] = [];
  const word = (operand: Operand): string => {
    const name = state.representativeOf(operand);
    if (name !== undefined) return `n${names[names.push(name) - 1]}`;
    return operand.kind === "integer" ? `${operand.value}` : operand.kind;
  };
  switch (place.kind) {
    case "local":
      return { key: `v${place.variable}.${place.path.join(".")}`, names };
    case "global":
      return { key: `g${place.global}`, names };
    case "pointee": {
      // In `(*p).next = f()`, the address is taken before the call.
      const step = state.definitions.instructionOf(state.definitions.nameOf(place.pointer));
      const outer =
        step?.kind === "address" && step.place.kind === "pointee" ? step.place : undefined;
      const path = [...(outer?.path ?? []), ...place.path];
      return { key: `*${word((outer ?? place).pointer)}.${path.join(".")}`, names, base: names[0] };
    }
    case "field":
      return { key: `${word(place.object)}.${place.field}`, names, base: names[0] };
    case "element": {
      const key = `${word(place.array)}[${word(place.index)}]`;
      const index = place.index.kind === "integer" ? place.index.value : names[1];
      return { key, names, base: names[0], index };
    }
  }
}
