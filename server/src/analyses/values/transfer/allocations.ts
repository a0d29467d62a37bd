// New cells. Each instruction has one recent cell, which is unique, and one for all its earlier ones.

import type { Alloc, ArrayLiteral, NewArray, NewObject, NodeId } from "../../../ir/instructions";
import * as Integer from "../../domains/integer";
import { ANY_ELEMENT, aged, recentCell, type Cell, type CellKind } from "../state/cells";
import { asInteger } from "../state/comparing";
import type { Effect } from "./effect";
import type { Linkage } from "../calls/linkage";
import { renameCells, renameTargets } from "../state/memory";
import { lengthTerm } from "./places";
import { demand, keepOnly } from "./requirements";
import type { State } from "../state/state";
import {
  NULL_VALUE,
  PHANTOM_VALUE,
  UNINITIALIZED_VALUE,
  UNKNOWN_VALUE,
  ofFields,
  pointingTo,
  type Value,
} from "../state/value";
import { joinAll } from "../state/value-lattice";

/** Arrays up to this length are tracked element by element. */
const MAX_TRACKED_ELEMENTS = 16;

export function alloc(state: State, node: NodeId, { value }: Alloc): Effect {
  age(state, node);
  const content = value ? state.valueOf(value) : UNINITIALIZED_VALUE;
  // Records of different shapes get different kinds of cell, so that they are never merged.
  const record = value && state.definitions.instructionOf(state.definitions.nameOf(value));
  const names =
    record?.kind === "record" ? record.fields.map(({ name }) => name).sort() : undefined;
  return allocate(state, node, names ? `heap:${names.join(",")}` : "heap", content);
}

export function newObject(state: State, node: NodeId, step: NewObject, linkage: Linkage): Effect {
  age(state, node);
  const declared = linkage.classOf(step.class);
  if (!declared) return { result: UNKNOWN_VALUE };
  if (declared.arity !== step.arguments.length) {
    return { result: declared.broken ? UNKNOWN_VALUE : PHANTOM_VALUE };
  }
  // A member that did not parse may be what fills the other fields.
  const unassigned = declared.broken ? UNKNOWN_VALUE : NULL_VALUE;
  const fields = declared.fields.map(({ name, type }, index): [string, Value] => {
    if (index >= declared.arity) return [name, unassigned];
    return [name, demand(state, step.arguments[index], type?.nonnull ? "nonnull" : "any")];
  });
  return allocate(state, node, `object:${step.class}`, ofFields(fields));
}

export function newArray(state: State, node: NodeId, step: NewArray): Effect {
  age(state, node);
  const size = asInteger(demand(state, step.length, "integer"), Integer.NATURAL);
  if (Integer.isEmpty(size.integer)) return { result: PHANTOM_VALUE };
  keepOnly(state, step.length, size);

  const { low, high } = size.integer;
  const isTracked = low === high && high <= MAX_TRACKED_ELEMENTS;
  const slots = isTracked
    ? Array.from({ length: Number(high) }, (_, index) => `${index}`)
    : [ANY_ELEMENT];
  const term = lengthTerm(state, { kind: "variable", variable: step.target });
  if (term) {
    state.equalities = state.equalities.remember({
      ...term,
      value: size,
      holder: state.symbolOf(step.length),
    });
  }
  const content = ofFields(slots.map((slot) => [slot, NULL_VALUE]));
  return allocate(
    state,
    node,
    step.element.nonnull ? "array:nonnull" : "array",
    content,
    size.integer,
  );
}

export function arrayLiteral(state: State, node: NodeId, { elements }: ArrayLiteral): Effect {
  age(state, node);
  const values = elements.map((element) => state.valueOf(element));
  const content =
    values.length <= MAX_TRACKED_ELEMENTS
      ? ofFields(values.map((value, index) => [`${index}`, value]))
      : ofFields([[ANY_ELEMENT, joinAll(values)]]);
  return allocate(state, node, "array", content, Integer.exactly(BigInt(values.length)));
}

/** Makes room for the cells that an instruction is about to make. */
export function age(state: State, node: NodeId): void {
  const rename = (cell: Cell): Cell => aged(cell, node);
  const isRecent = (location: string): boolean => rename(location) !== location;
  state.equalities = state.equalities.map((known) => {
    const value = renameTargets(known.value, rename);
    if (!known.locations.some(isRecent)) return value === known.value ? known : { ...known, value };
    return {
      ...known,
      value,
      locations: [...new Set(known.locations.map(rename))].sort(),
      strong: false,
    };
  });
  if (![...state.memory.keys()].some(isRecent)) return;
  state.memory = renameCells(state.memory, rename);
  for (const [name, value] of state.values) state.values.set(name, renameTargets(value, rename));
}

function allocate(
  state: State,
  node: NodeId,
  kind: CellKind,
  content: Value,
  length = Integer.NO_INTEGER,
): Effect {
  const cell = recentCell(node, kind);
  state.memory = new Map(state.memory).set(cell, { content, unique: true });
  return {
    result: pointingTo([cell], length),
    access: { locations: [cell], strong: true, content },
  };
}
