// The textbook's abstract memory: one cell for each variable and one for each allocation site.

import type { NodeId, VariableId } from "../../../ir/instructions";
import type { GlobalId, Procedure } from "../../../ir/program";
import { cached } from "../../../solvers/collections";

export type Cell =
  | { readonly kind: "variable"; readonly procedure: Procedure; readonly variable: VariableId }
  | { readonly kind: "global"; readonly global: GlobalId }
  | { readonly kind: "site"; readonly procedure: Procedure; readonly node: NodeId }
  /** What callers pass for one parameter, and what the procedure returns. */
  | { readonly kind: "argument"; readonly procedure: Procedure; readonly position: number }
  | { readonly kind: "result"; readonly procedure: Procedure }
  /** Holds nothing: it is what a pointer to the function points to. */
  | { readonly kind: "function"; readonly procedure: Procedure };

/** The field that stands for all elements of an array. */
export const ELEMENTS = "[]";

/** `.next[]` */
export function pathText(path: readonly string[]): string {
  return path.map((field) => (field === ELEMENTS ? field : `.${field}`)).join("");
}

/** `p = &(*p).f` in a loop would make ever longer paths. */
const MAX_PATH_LENGTH = 4;

/** A cell, or a field somewhere inside it. Equal locations are the same object. */
export class Location {
  private children: Map<string, Location> | undefined;

  constructor(
    readonly cell: Cell,
    readonly path: readonly string[] = [],
    private readonly parent?: Location,
  ) {}

  /** Whether it is so deep that it also stands for all the fields inside it. */
  get isTruncated(): boolean {
    return this.path.length === MAX_PATH_LENGTH;
  }

  /** The whole cell. */
  get root(): Location {
    return this.parent?.root ?? this;
  }

  /** Whether `part` is this location or lies inside it. */
  contains(part: Location): boolean {
    return part === this || (part.parent !== undefined && this.contains(part.parent));
  }

  field(name: string): Location {
    if (this.isTruncated) return this;
    this.children ??= new Map();
    return cached(this.children, name, () => new Location(this.cell, [...this.path, name], this));
  }

  at(path: readonly string[]): Location {
    return path.reduce((location: Location, name) => location.field(name), this);
  }
}

/** Hands out the locations of whole cells. */
export class Locations {
  private readonly byProcedure = new Map<Procedure, Map<string, Location>>();
  private readonly globals = new Map<GlobalId, Location>();

  variable(procedure: Procedure, variable: VariableId): Location {
    return this.owned(`variable ${variable}`, { kind: "variable", procedure, variable });
  }

  site(procedure: Procedure, node: NodeId): Location {
    return this.owned(`site ${node}`, { kind: "site", procedure, node });
  }

  argument(procedure: Procedure, position: number): Location {
    return this.owned(`argument ${position}`, { kind: "argument", procedure, position });
  }

  result(procedure: Procedure): Location {
    return this.owned("result", { kind: "result", procedure });
  }

  function(procedure: Procedure): Location {
    return this.owned("function", { kind: "function", procedure });
  }

  global(global: GlobalId): Location {
    return cached(this.globals, global, () => new Location({ kind: "global", global }));
  }

  private owned(key: string, cell: Cell & { procedure: Procedure }): Location {
    const owned = cached(this.byProcedure, cell.procedure, () => new Map<string, Location>());
    return cached(owned, key, () => new Location(cell));
  }
}
