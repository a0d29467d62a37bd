// New cells. Each instruction has one recent cell, which is unique, and one for all its earlier ones.

import type { Alloc, ArrayLiteral, NewArray, NewObject, NodeId } from "../../../ir/instructions";
import type { DeclaredType } from "../../../ir/program";
import { copyMap } from "../../../solvers/collections";
import { sortedSet } from "../../../solvers/names";
import { ANY_HOLES, withIndices } from "../../domains/holes";
import * as Integer from "../../domains/integer";
import type { Linkage } from "../linkage/linkage";
import {
  ANY_ELEMENT,
  aged,
  arrayKind,
  isArray,
  isRecentAt,
  kindOf,
  recentCell,
  tagged,
  type Cell,
  type CellKind,
} from "../state/cells";
import { asInteger } from "../state/comparing";
import { knownAs, withLocations, withValue } from "../state/equalities";
import { renameCells, renaming } from "../state/memory";
import { addRenaming, type MoveList } from "../state/moves";
import type { State } from "../state/state";
import {
  NULL_VALUE,
  PHANTOM_VALUE,
  UNINITIALIZED_VALUE,
  UNKNOWN_VALUE,
  literalOf,
  mayBeNull,
  ofArray,
  ofFields,
  pointingTo,
  type Value,
} from "../state/value";
import { joinAll } from "../state/value-lattice";
import { effectOf, type Effect } from "./effect";
import { copyFields } from "./records";
import { demand, keepOnly } from "./requirements";

/** Arrays up to this length are tracked element by element. */
const MAX_TRACKED_ELEMENTS = 16;

/** Arrays nested deeper than this are of one kind, and so are tags of more digits or letters. */
const MAX_ARRAY_DEPTH = 3;
const TAG = /^(-?\d|1\d|".{0,24}")$/;

export function alloc(state: State, node: NodeId, { value }: Alloc, linkage: Linkage): Effect {
  age(state, node);
  const content = value ? state.valueOf(value) : UNINITIALIZED_VALUE;
  // Records of different shapes get different kinds of cell, so that they are never merged.
  const record = value && state.definitions.instructionOf(state.definitions.nameOf(value));
  const names =
    record?.kind === "record" ? record.fields.map(({ name }) => name).sort() : undefined;
  const kind = names ? withTag(`heap:${names.join(",")}`, content, linkage) : "heap";
  const cell = recentCell(node, kind);
  if (value) state.copyRelations(cell, state.slotsOf(value), content);
  return allocate(state, cell, content, pointingTo([cell]));
}

export function newObject(state: State, node: NodeId, step: NewObject, linkage: Linkage): Effect {
  age(state, node);
  const declared = linkage.classOf(step.class);
  if (!declared) return effectOf(UNKNOWN_VALUE);
  if (declared.arity !== step.arguments.length) {
    return effectOf(declared.broken ? UNKNOWN_VALUE : PHANTOM_VALUE);
  }
  // A member that did not parse may be what fills the other fields.
  const unassigned = declared.broken ? UNKNOWN_VALUE : NULL_VALUE;
  const content = ofFields(
    declared.fields.map(({ name, type }, index) => {
      if (index >= declared.arity) return [name, unassigned];
      return [name, demand(state, step.arguments[index], type?.nonnull ? "nonnull" : "any")];
    }),
  );
  const cell = recentCell(node, withTag(`object:${step.class}`, content, linkage));
  copyFields(
    state,
    cell,
    step.arguments.map((argument, index) => [declared.fields[index].name, argument]),
  );
  return allocate(state, cell, content, pointingTo([cell]));
}

export function newArray(state: State, node: NodeId, step: NewArray): Effect {
  age(state, node);
  const size = asInteger(demand(state, step.length, "integer"), Integer.NATURAL);
  if (Integer.isEmpty(size.integer)) return effectOf(PHANTOM_VALUE);
  keepOnly(state, step.length, size);

  // A computed length is constant only in a loop's or a recursion's first rounds, if at all.
  const { low, high } = size.integer;
  const source = state.definitions.instructionOf(state.definitions.nameOf(step.length));
  const isLiteral = step.length.kind === "integer" || source?.kind === "copy";
  const isTracked = isLiteral && low === high && high <= MAX_TRACKED_ELEMENTS;
  const slots = isTracked
    ? Array.from({ length: Number(high) }, (_, index) => `${index}`)
    : [ANY_ELEMENT];
  const content = ofFields(slots.map((slot) => [slot, NULL_VALUE]));
  const cell = recentCell(node, arrayKind(wordFor(step.element, 1), step.element.nonnull));
  const elements = Integer.constrain("<", Integer.NATURAL, size.integer);
  return allocate(
    state,
    cell,
    content,
    ofArray(cell, size.integer, withIndices(ANY_HOLES, "elements", elements)),
  );
}

export function arrayLiteral(state: State, node: NodeId, step: ArrayLiteral): Effect {
  age(state, node);
  const values = step.elements.map((element) => state.valueOf(element));
  const all = joinAll(values);
  const cell = recentCell(node, arrayKind(wordForValue(all), false));
  const isTracked = values.length <= MAX_TRACKED_ELEMENTS;
  const content = isTracked
    ? ofFields(values.map((value, index) => [`${index}`, value]))
    : ofFields([[ANY_ELEMENT, all]]);
  if (isTracked) {
    const elements = step.elements.map((element, index) => [`${index}`, element] as const);
    copyFields(
      state,
      cell,
      elements.filter((_, index) => values[index].targets.length > 0),
    );
  }

  const [first, last] = [values.findIndex(mayBeNull), values.findLastIndex(mayBeNull)];
  const elements = first < 0 ? Integer.NO_INTEGER : Integer.range(BigInt(first), BigInt(last));
  const length = Integer.exactly(BigInt(values.length));
  return allocate(
    state,
    cell,
    content,
    ofArray(cell, length, withIndices(ANY_HOLES, "elements", elements)),
  );
}

/** Makes room for the cells that an instruction is about to make. */
export function age(state: State, node: NodeId): void {
  const isRecent = (location: string): boolean => isRecentAt(location, node);
  const recent: Cell[] = [];
  for (const cell of state.memory.keys()) if (isRecent(cell)) recent.push(cell);
  // A term may still speak of a cell that has been collected.
  if (recent.length === 0 && state.equalities.known.length === 0) return;

  const rename = (cell: Cell): Cell => aged(cell, node);
  if (recent.length > 0 && !state.relations.isTop) {
    const names = new Map(
      recent.flatMap((cell) => [cell, rename(cell)].map((one) => [one, rename(cell)])),
    );
    const moves: MoveList = new Map();
    addRenaming(moves, state, names);
    state.move(moves, ({ root }) => !names.has(root));
  }

  const renameTargets = renaming(rename);
  state.equalities = state.equalities.map((known) => {
    const value = renameTargets(known.value);
    if (!known.locations.some(isRecent)) return withValue(known, value);
    const locations = sortedSet(known.locations.map(rename));
    return knownAs(withLocations(known, locations, false), value, known.holder);
  });
  if (recent.length === 0) return;
  state.memory = renameCells(state.memory, rename);
  state.values.update(renameTargets);
}

function allocate(state: State, cell: Cell, content: Value, result: Value): Effect {
  state.memory = copyMap(state.memory).set(cell, { content, unique: true });
  return effectOf(result, { locations: [cell], strong: true, content });
}

/** Cells with different tags stay apart, so that a test of the tag tells about the other fields. */
function withTag(kind: CellKind, { fields }: Value, linkage: Linkage): CellKind {
  for (const [name, field] of fields ?? []) {
    const literal = literalOf(field);
    if (literal !== undefined && TAG.test(literal) && linkage.roleOf(name) === "tag")
      return tagged(kind, literal);
  }
  return kind;
}

/** What an array holds, in a word. It keeps a matrix apart from its rows. */
function wordFor({ base }: DeclaredType, depth: number): string {
  if (base.kind === "class") return "object";
  if (base.kind !== "array") return base.kind;
  return depth < MAX_ARRAY_DEPTH ? arrayKind(wordFor(base.element, depth + 1), false) : "any";
}

function wordForValue({ targets, integer }: Value): string {
  const row = targets.find(isArray);
  if (row === undefined) {
    if (targets.length > 0) return "object";
    return Integer.isEmpty(integer) ? "any" : "int";
  }
  return kindOf(row).split("array:").length > MAX_ARRAY_DEPTH ? "array:any" : kindOf(row);
}
