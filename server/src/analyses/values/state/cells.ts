// Names for abstract memory. They are local to one activation: a callee knows its caller's cells
// only as `in0`, `in1`, …, so calls that differ only in which cells they pass share one analysis.

import type { NodeId, VariableId } from "../../../ir/instructions";
import type { ClassId, GlobalId } from "../../../ir/program";
import { interned, memoized } from "../../../solvers/names";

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

/** A cell, or a part of one: `cell»field»field`. An array's fields are its indices, or `*`. */
export type Location = string;

/** The field that stands for all elements of an array that is not tracked index by index. */
export const ANY_ELEMENT = "*";

// All are in Latin-1, since the engine stores and compares such strings a byte at a time.
const KIND = "§";
const FIELD = "»";
const TAG = "×";

export const NO_PATH: readonly string[] = [];

export const globalCell = memoized((global: GlobalId): Cell => interned(`g${global}${KIND}global`));

export function stackCell(variable: VariableId): Cell {
  return interned(`v${variable}${KIND}stack`);
}

/** The latest cell that an allocation made. */
export function recentCell(node: NodeId, kind: CellKind): Cell {
  return interned(`r${node}.0${KIND}${kind}`);
}

/** What a local's cell becomes when its call returns. */
export function deadCell(variable: VariableId): Cell {
  return interned(`v${variable}${KIND}dead`);
}

/** A cell as the two sides of a call know it: passed `in`, or made by the callee and passed `out`. */
export function boundaryCell(side: "in" | "out", kind: CellKind, index: number | "rest"): Cell {
  const names = boundaryCells(kind)[side];
  return (names[index === "rest" ? 0 : index + 1] ??= interned(`${side}${index}${KIND}${kind}`));
}

/** By kind: the summary, and then the numbered cells. */
const boundaryCells = memoized<CellKind, Record<"in" | "out", Cell[]>>(() => ({ in: [], out: [] }));

/**
 * What the fallback's store calls a cell. It has one for each kind. A few kinds say nothing
 * of what they hold, and to mix those would nest records without end, so they keep their name and owner.
 */
export function sharedCell(cell: Cell, owner: string): Cell {
  const kind = kindOf(cell);
  if (kind === "global") return cell;
  const isVague = kind === "heap" || kind === "stack" || kind === "dead";
  return isVague ? interned(`in@${owner}.${cell}`) : boundaryCell("in", kind, "rest");
}

/** The `out` cell of the same name as an `in` cell, and the other way round. */
export function opposite(cell: Cell): Cell {
  return interned(
    isInherited(cell) ? `out${cell.slice("in".length)}` : `in${cell.slice("out".length)}`,
  );
}

/** What the caller names an `out` cell that the call at `node` gave it. */
export function returnedCell(node: NodeId, out: Cell): Cell {
  return interned(`r${node}.${out.slice("out".length)}`);
}

/**
 * What a location is called once `node` runs again: the node's recent cells join its older ones
 * (the recency abstraction of Balakrishnan and Reps), which keeps the recent ones unique.
 */
export function aged(location: Location, node: NodeId): Location {
  if (!isRecentAt(location, node)) return location;
  return interned(`e${node}${location.slice(location.indexOf(KIND))}`);
}

/** The name that a cell has once it has aged, if it can age. */
export function oldName(cell: Cell): Cell {
  const origin = originOf(cell);
  return origin.kind === "recent" ? aged(cell, origin.node) : cell;
}

export function isRecentAt(location: Location, node: NodeId): boolean {
  const origin = originOf(location);
  return origin.kind === "recent" && origin.node === node;
}

export type CellOrigin =
  | { readonly kind: "global"; readonly global: GlobalId }
  | { readonly kind: "variable"; readonly variable: VariableId }
  /** An allocation, or a call that returned it. `earlier` cells stand for many. */
  | { readonly kind: "recent" | "earlier"; readonly node: NodeId }
  | { readonly kind: "in" | "out" };

/** What a location's name says. */
interface Parts {
  readonly cell: Cell;
  readonly path: readonly string[];
  readonly origin: CellOrigin;
  readonly kind: CellKind;
  readonly isArray: boolean;
  readonly class: ClassId | undefined;
  /** The names of its fields, as far as they have been asked for. */
  fields: Map<string, Location> | undefined;
}

const partsOf = memoized((location: Location): Parts => {
  const [cell, ...path] = location.split(FIELD).map(interned);
  const kind = interned(cell.slice(cell.indexOf(KIND) + 1)) as CellKind;
  const isObject = kind.startsWith("object:") || kind.startsWith("open:");
  return {
    cell,
    path,
    origin: parseOrigin(cell),
    kind,
    isArray: kind.startsWith("array"),
    class: isObject ? interned(kind.slice(kind.indexOf(":") + 1).split(TAG)[0]) : undefined,
    fields: undefined,
  };
});

export function originOf(cell: Cell): CellOrigin {
  return partsOf(cell).origin;
}

function parseOrigin(cell: Cell): CellOrigin {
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
  return cell[0] === "v" && kindOf(cell) === "stack";
}

export function kindOf(location: Location): CellKind {
  return partsOf(location).kind;
}

export function isArray(location: Location): boolean {
  return partsOf(location).isArray;
}

export function classOf(location: Location): ClassId | undefined {
  return partsOf(location).class;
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
  return partsOf(location).cell;
}

export function pathOf(location: Location): readonly string[] {
  return partsOf(location).path;
}

export function fieldOf(location: Location, name: string): Location {
  const fields = (partsOf(location).fields ??= new Map<string, Location>());
  let field = fields.get(name);
  if (field === undefined) fields.set(interned(name), (field = interned(location + FIELD + name)));
  return field;
}

export function inside(location: Location, path: readonly string[]): Location {
  let inner = location;
  for (let index = 0; index < path.length; index++) inner = fieldOf(inner, path[index]);
  return inner;
}

/** The same part of another cell. */
export function movedTo(cell: Cell, location: Location): Location {
  return inside(cell, pathOf(location));
}

/** Whether `part` is `whole` or lies inside it. */
export function covers(whole: Location, part: Location): boolean {
  if (part.length <= whole.length) return part === whole;
  return part[whole.length] === FIELD && part.startsWith(whole);
}

export function anyCovers(wholes: readonly Location[], part: Location): boolean {
  for (const whole of wholes) if (covers(whole, part)) return true;
  return false;
}

export function overlaps(left: Location, right: Location): boolean {
  return covers(left, right) || covers(right, left);
}
