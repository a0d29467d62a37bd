// The lattice of shape analysis: sets of edges from locations to the locations that they may point to.

import type { Lattice } from "../../../solvers/lattice";
import { map, powerset } from "../../../solvers/lattices";
import type { Cell, Location } from "./locations";

/** The edges out of one cell, by the part of it that they start at. */
export type Edges = ReadonlyMap<Location, ReadonlySet<Location>>;

export type ShapeGraph = ReadonlyMap<Cell, Edges>;

const targetSets = powerset<Location>();

export const shapeGraphs: Lattice<ShapeGraph> = map(map(targetSets));

/** The pointers in a value on its way from one place to another. A record has them in its fields. */
export type Pointers = readonly {
  readonly path: readonly string[];
  readonly targets: ReadonlySet<Location>;
}[];

/** A copy of a graph, which a transfer function changes. */
export class ShapeEditor {
  private readonly cells: Map<Cell, Edges>;

  constructor(graph: ShapeGraph) {
    this.cells = new Map(graph);
  }

  get graph(): ShapeGraph {
    return this.cells;
  }

  /** What came out of a truncated location may belong to any field, so enclosing parts count too. */
  read(location: Location): Pointers {
    return [...(this.cells.get(location.cell) ?? [])]
      .filter(([part]) => location.contains(part) || part.contains(location))
      .map(([part, targets]) => ({
        path: location.isTruncated ? [] : part.path.slice(location.path.length),
        targets,
      }));
  }

  targetsOf(pointer: Location): Location[] {
    return this.read(pointer).flatMap(({ path, targets }) => (path.length > 0 ? [] : [...targets]));
  }

  /** σ ↓ x */
  clear(location: Location): void {
    const edges = [...(this.cells.get(location.cell) ?? [])];
    const kept = edges.filter(([part]) => !location.contains(part));
    if (kept.length > 0) this.cells.set(location.cell, new Map(kept));
    else this.cells.delete(location.cell);
  }

  /** A weak update. */
  add(location: Location, pointers: Pointers): void {
    const edges = new Map(this.cells.get(location.cell));
    for (const { path, targets } of pointers) {
      const part = location.at(path);
      const all = union(edges.get(part), targets);
      if (all.size > 0) edges.set(part, all);
    }
    if (edges.size > 0) this.cells.set(location.cell, edges);
  }
}

/** It makes a new set only if it must, so that program points share most of their sets. */
function union(
  old: ReadonlySet<Location> | undefined,
  added: ReadonlySet<Location>,
): ReadonlySet<Location> {
  if (!old || targetSets.leq(old, added)) return added;
  return targetSets.leq(added, old) ? old : targetSets.join(old, added);
}
