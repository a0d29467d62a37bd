// Names for abstract memory. They are local to one activation: a callee knows its caller's cells
// only as `in0`, `in1`, …, so calls that differ only in which cells they pass share one analysis.

import type { NodeId, VariableId } from "../../../ir/instructions";
import type { ClassId, GlobalId } from "../../../ir/program";

/** `origin§kind`. Names are strings so that they can be sorted, compared and used as keys. */
export type Cell = string;

/**
 * Cells of different kinds are never merged, so a kind says what is worth keeping apart: a record's
 * fields, what an array holds, a tag. A `dead` cell is a local of a call that returned.
 */
export type CellKind =
  | "global"
  | "stack"
  | "dead"
  | "heap"
  | `heap:${string}`
  | `array:${string}`
  | `object:${ClassId}`
  /** An object of this class, or of a subclass that is not known. */
  | `open:${ClassId}`;

/** A cell, or a part of one: `cell→field→field`. An array's fields are its indices, or `*`. */
export type Location = string;

/** The field that stands for all elements of an array that is not tracked index by index. */
export const ANY_ELEMENT = "*";

const KIND = "§";
const FIELD = "→";
const TAG = "◇";

export function globalCell(global: GlobalId): Cell {
  return `g${global}${KIND}global`;
}

export function stackCell(variable: VariableId): Cell {
  return `v${variable}${KIND}stack`;
}

/** The latest cell that an allocation made. */
export function recentCell(node: NodeId, kind: CellKind): Cell {
  return `r${node}.0${KIND}${kind}`;
}

/** What a local's cell becomes when its call returns. */
export function deadCell(variable: VariableId): Cell {
  return `v${variable}${KIND}dead`;
}

/** A cell as the two sides of a call know it: passed `in`, or made by the callee and passed `out`. */
export function boundaryCell(side: "in" | "out", kind: CellKind, index: number | "rest"): Cell {
  return `${side}${index}${KIND}${kind}`;
}

/** What the caller names an `out` cell that the call at `node` gave it. */
export function returnedCell(node: NodeId, out: Cell): Cell {
  return `r${node}.${out.slice("out".length)}`;
}

/**
 * What a location is called once `node` runs again: the node's recent cells join its older ones
 * (the recency abstraction of Balakrishnan and Reps), which keeps the recent ones unique.
 */
export function aged(location: Location, node: NodeId): Location {
  if (!location.startsWith(`r${node}.`)) return location;
  return `e${node}${location.slice(location.indexOf(KIND))}`;
}

export type CellOrigin =
  | { readonly kind: "global"; readonly global: GlobalId }
  | { readonly kind: "variable"; readonly variable: VariableId }
  /** An allocation, or a call that returned it. `earlier` cells stand for many. */
  | { readonly kind: "recent" | "earlier"; readonly node: NodeId }
  | { readonly kind: "in" | "out" };

export function originOf(cell: Cell): CellOrigin {
  const rest = cell.slice(1, cell.indexOf(KIND));
  switch (cell[0]) {
    case "g":
      return { kind: "global", global: rest };
    case "v":
      return { kind: "variable", variable: Number(rest) };
    case "r":
      return { kind: "recent", node: parseInt(rest) };
    case "e":
      return { kind: "earlier", node: parseInt(rest) };
    default:
      return { kind: cell[0] === "i" ? "in" : "out" };
  }
}

/** Whether the caller knows this cell too. */
export function isInherited(cell: Cell): boolean {
  return cell[0] === "i" || cell[0] === "g";
}

export function isGlobal(cell: Cell): boolean {
  return cell[0] === "g";
}

/** A variable of this very call. */
export function isLocal(cell: Cell): boolean {
  return cell[0] === "v" && cell.endsWith("stack");
}

export function kindOf(location: Location): CellKind {
  const cell = cellOf(location);
  return cell.slice(cell.indexOf(KIND) + 1) as CellKind;
}

export function isArray(location: Location): boolean {
  return location.startsWith("array", location.indexOf(KIND) + 1);
}

export function classOf(location: Location): ClassId | undefined {
  const kind = kindOf(location);
  if (!kind.startsWith("object:") && !kind.startsWith("open:")) return undefined;
  const end = kind.indexOf(TAG);
  return kind.slice(kind.indexOf(":") + 1, end < 0 ? undefined : end);
}

export function isOpen(location: Location): boolean {
  return kindOf(location).startsWith("open:");
}

/** The kind of the records or objects that start with this constant in their tag. */
export function tagged(kind: CellKind, literal: string): CellKind {
  // Users' text must not be taken for a separator.
  return `${kind}${TAG}${literal.replace(/\W/g, "_")}` as CellKind;
}

/** `holds` is a word for the elements: `int`, `array:int`. */
export function arrayKind(holds: string, nonnull: boolean): CellKind {
  return nonnull ? `array:nonnull ${holds}` : `array:${holds}`;
}

export function rejectsNullElements(location: Location): boolean {
  return kindOf(location).startsWith("array:nonnull ");
}

export function cellOf(location: Location): Cell {
  const end = location.indexOf(FIELD);
  return end < 0 ? location : location.slice(0, end);
}

export function pathOf(location: Location): string[] {
  const end = location.indexOf(FIELD);
  return end < 0 ? [] : location.slice(end + 1).split(FIELD);
}

export function inside(location: Location, path: readonly string[]): Location {
  return path.length === 0 ? location : location + FIELD + path.join(FIELD);
}

/** The same part of another cell. */
export function movedTo(cell: Cell, location: Location): Location {
  const end = location.indexOf(FIELD);
  return end < 0 ? cell : cell + location.slice(end);
}

/** Whether `part` is `whole` or lies inside it. */
export function covers(whole: Location, part: Location): boolean {
  return part.startsWith(whole) && (part.length === whole.length || part[whole.length] === FIELD);
}

export function overlaps(left: Location, right: Location): boolean {
  return covers(left, right) || covers(right, left);
}
