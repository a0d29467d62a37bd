// The places that hold values, as the dataflow analyses see them. There is one object for each,
// so they serve as members of sets and as keys of maps.

import type { NodeId, VariableId } from "../../../../ir/instructions";
import type { GlobalId, Procedure } from "../../../../ir/program";
import { cached } from "../../../../solvers/collections";

export interface Location {
  readonly kind: "temporary" | "variable" | "global" | "heap";
  /** As declared. Temporaries and heap cells have none. */
  readonly name: string;
  /** The procedure of a variable or temporary. */
  readonly owner?: Procedure;
  /** Where a heap cell is made, and which field of it this is. */
  readonly made?: { readonly procedure: Procedure; readonly site: NodeId; readonly field: string };
  /**
   * It stands for many places at once: heap cells, or a variable in memory of which recursion makes
   * several. A write through a pointer then changes one of them and leaves the others as they were.
   */
  readonly summary: boolean;
}

export class Locations {
  /** Where a `return` leaves its value. */
  readonly result: Location = { kind: "temporary", name: "", summary: false };
  /** Memory that the program did not make: what the arguments of an uncalled function point to. */
  readonly outside: Location = { kind: "heap", name: "", summary: true };
  /** Stands for all heap cells in what a call reads and writes, which keeps those sets small. */
  readonly anyHeap: Location = { kind: "heap", name: "", summary: true };

  private readonly variables = new Map<Procedure, readonly Location[]>();
  private readonly others = new Map<string, Location>();

  constructor(private readonly isRecursive: (procedure: Procedure) => boolean) {}

  variable(owner: Procedure, variable: VariableId): Location {
    const all = cached(this.variables, owner, () =>
      owner.variables.map(({ name, kind, inMemory }): Location => ({
        kind: kind === "temporary" ? "temporary" : "variable",
        name,
        owner,
        summary: inMemory && this.isRecursive(owner),
      })),
    );
    return all[variable];
  }

  global(id: GlobalId, name: string): Location {
    return cached(this.others, `global ${id}`, () => ({ kind: "global", name, summary: false }));
  }

  /** One field of all that an allocation site makes. TIP's cells have just one, with no name. */
  heap(procedure: Procedure, site: NodeId, field: string): Location {
    const key = `heap ${procedure.id} ${site} ${field}`;
    const made = { procedure, site, field };
    return cached(this.others, key, () => ({ kind: "heap", name: "", made, summary: true }));
  }
}
