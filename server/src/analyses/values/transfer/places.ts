// Which locations a place may be, in a state.

import type { Operand, Place, VariableId } from "../../../ir/instructions";
import * as Integer from "../../domains/integer";
import { constantOf } from "../../domains/interval";
import { ANY_ELEMENT, globalCell, inside, kindOf, stackCell, type Location } from "../state/cells";
import type { Term } from "../state/equalities";
import { isUnique, read } from "../state/memory";
import { baseOf, partOfKind } from "./requirements";
import type { State } from "../state/state";
import { NOTHING, OPAQUE, UNKNOWN, has, integersOf, opaquePart, type Value } from "../state/value";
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

/** The term for an array's length, unless the array is a constant. */
export function lengthTerm(state: State, array: Operand): Term | undefined {
  const name = state.symbolOf(array);
  return name === undefined
    ? undefined
    : { key: `#${name}`, names: [name], locations: [], strong: false };
}

/** An array's length, and a name that equals it if there is one. */
export function lengthOf(
  state: State,
  array: Operand,
): { length: Integer.Integer; symbol?: VariableId } {
  const value = state.valueOf(array);
  const length = has(value, UNKNOWN) ? Integer.NATURAL : value.length;
  const known = state.equalities.lookup(lengthTerm(state, array)?.key ?? "");
  if (!known || has(known.value, OPAQUE)) return { length };
  return { length: Integer.meet(length, known.value.integer), symbol: known.holder };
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
function spell(state: State, place: Place): Pick<Term, "key" | "names"> {
  const names: VariableId[] = [];
  const word = (operand: Operand): string => {
    const name = state.symbolOf(operand);
    if (name !== undefined) return `n${names[names.push(name) - 1]}`;
    return operand.kind === "integer" ? `${operand.value}` : operand.kind;
  };
  switch (place.kind) {
    case "local":
      return { key: `v${place.variable}.${place.path.join(".")}`, names };
    case "global":
      return { key: `g${place.global}`, names };
    case "pointee":
      return { key: `*${word(place.pointer)}.${place.path.join(".")}`, names };
    case "field":
      return { key: `${word(place.object)}.${place.field}`, names };
    case "element": {
      const constant = constantOf(integersOf(state.valueOf(place.index)));
      return { key: `${word(place.array)}[${constant ?? word(place.index)}]`, names };
    }
  }
}
