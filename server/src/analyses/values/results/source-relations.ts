// A state's relations, with each symbol spelt as the source would: `i`, `self.size`, `array_length(a)`.
// Symbols are local to a context, and spellings are not, so these can be joined over contexts.

import { currentNames } from "../../../ir/current-names";
import type { NodeId } from "../../../ir/instructions";
import type { Procedure, Program } from "../../../ir/program";
import * as Interval from "../../domains/interval";
import { Box, type Extent } from "../../domains/relational/box";
import type { Relations } from "../../domains/relational/relations";
import {
  ANY_ELEMENT,
  classOf,
  inside,
  isArray,
  isGlobal,
  originOf,
  stackCell,
} from "../state/cells";
import { isUnique } from "../state/memory";
import type { MoveList } from "../state/moves";
import type { State } from "../state/state";
import { INTEGER, LENGTH, nameSlot, symbolOf, type Slot } from "../state/symbols";
import { PHANTOM, isReferenceOr } from "../state/value";

/** How many pointers are followed from a variable. */
const MAX_DEPTH = 2;

export interface Moment {
  readonly node: NodeId;
  readonly side: "before" | "after";
}

/** `a[*]` stands for each element of `a`. */
export interface SourceRelations {
  readonly relations: Relations;
  readonly extents: ReadonlyMap<string, Extent>;
}

export function boxOf({ extents }: Pick<SourceRelations, "extents">): Box {
  return new Box(
    (symbol) => extents.get(symbol) ?? { range: Interval.ALL, count: "many", packs: 0 },
  );
}

export function inSourceNames(
  state: State,
  { globals }: Program,
  procedure: Procedure,
  { node, side }: Moment,
): SourceRelations {
  const roots = new Map<string, Slot>();
  for (const cell of [...state.memory.keys()].filter(isGlobal)) {
    const origin = originOf(cell);
    const name = origin.kind === "global" ? globals.get(origin.global)?.name : undefined;
    if (name && !procedure.variables.some((one) => one.name === name)) roots.set(name, cell);
  }
  // Of two variables with one name, the later hides the earlier.
  const current = currentNames(procedure, node, side);
  procedure.variables.forEach(({ name, inMemory }, variable) => {
    const ssaName = current.get(variable);
    if (name === "") return;
    if (inMemory) roots.set(name, stackCell(variable));
    else if (ssaName !== undefined) roots.set(name, nameSlot(state.definitions.original(ssaName)));
  });

  const box = state.box();
  const moves: MoveList = new Map();
  const extents = new Map<string, Extent>();
  const spell = (text: string, slot: Slot, depth: number): void => {
    for (const [measure, spelling] of [
      [INTEGER, text],
      [LENGTH, `array_length(${text})`],
    ] as const) {
      const symbol = symbolOf(measure, slot);
      const isEach = text.endsWith("[*]") && !box.isAbsent(symbol);
      if (!box.isOne(symbol) && !isEach) continue;
      moves.set(spelling, [symbol]);
      extents.set(spelling, box.extentOf(symbol));
    }
    for (const [part, inner] of depth < MAX_DEPTH ? partsOf(state, text, slot) : [])
      spell(part, inner, depth + 1);
  };
  roots.forEach((slot, name) => spell(name, slot, 0));
  return { relations: state.exportRelations(moves), extents };
}

/** What holds in both. */
export function joinSourceRelations(
  left: SourceRelations,
  right: SourceRelations,
): SourceRelations {
  const extents = new Map<string, Extent>();
  for (const [symbol, ours] of left.extents) {
    const theirs = right.extents.get(symbol);
    if (theirs) extents.set(symbol, { ...ours, range: Interval.join(ours.range, theirs.range) });
  }
  const [ours, theirs] = [left, right].map((side) =>
    side.relations.assign(new Map(), (symbol) => extents.has(symbol), boxOf(side)),
  );
  const boxes = { left: boxOf(left), right: boxOf(right), merged: boxOf({ extents }) };
  return { relations: ours.join(theirs, { ...boxes, candidates: [...extents.keys()] }), extents };
}

/** The fields of a record, or what a reference to one cell leads to. */
function partsOf(state: State, text: string, slot: Slot): [string, Slot][] {
  const fieldsOf = (prefix: string, whole: Slot): [string, Slot][] =>
    Array.from(state.read(whole).fields?.keys() ?? [], (name) => [
      `${prefix}.${name}`,
      inside(whole, [name]),
    ]);
  const value = state.read(slot);
  if (value.fields) return fieldsOf(text, slot);

  const [target] = value.targets;
  const isSole = value.targets.length === 1 && isReferenceOr(value, PHANTOM);
  if (!isSole || !isUnique(state.memory, target)) return [];
  if (classOf(target) !== undefined) return fieldsOf(text, target);
  if (!isArray(target))
    return state.read(target).fields ? fieldsOf(`(*${text})`, target) : [[`*${text}`, target]];
  const isUniform = state.read(target).fields?.size === 1;
  return isUniform ? [[`${text}[*]`, inside(target, [ANY_ELEMENT])]] : [];
}
