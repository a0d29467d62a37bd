// Shape analysis looks at one procedure. What its callers have built before, and what its callees
// do, it takes from Andersen's analysis, which holds at every moment of a run.

import type { NodeId } from "../../../ir/instructions";
import type { Procedure, Program } from "../../../ir/program";
import { cached } from "../../../solvers/collections";
import { stronglyConnectedComponents } from "../../../solvers/graph";
import type { Location } from "./locations";
import type { Pointers } from "./shape-graph";
import type { PointerSolution, PointsToConstraints } from "./whole-program";

export class Surroundings {
  /** The cells that any callee can get at, through the globals. */
  readonly shared: ReadonlySet<Location>;
  private readonly contents = new Map<Location, Pointers>();
  private readonly recursive = new Set<Procedure>();
  private readonly writers = new Set<Procedure>();

  constructor(
    private readonly program: Program,
    readonly solution: PointerSolution<PointsToConstraints>,
  ) {
    const callees = (procedure: Procedure): Procedure[] =>
      procedure.instructions.flatMap((_, node) => [...solution.calleesAt(procedure, node)]);
    for (const component of stronglyConnectedComponents(program.procedures.values(), callees)) {
      const called = component.flatMap(callees);
      const writes = component.some(storesOutside) || called.some((one) => this.writers.has(one));
      const isCycle = called.includes(component[0]);
      for (const procedure of component) {
        if (writes) this.writers.add(procedure);
        if (isCycle) this.recursive.add(procedure);
      }
    }
    const globals = [...program.globals.keys()].map((global) => solution.locations.global(global));
    this.shared = this.reachableFrom(globals);
  }

  /** Whether it runs before all other code and at no other time, and so finds memory empty. */
  startsTheRun(procedure: Procedure): boolean {
    const { entry } = this.program;
    const isFirst = procedure.id === entry?.procedure && entry.initializers.length === 0;
    return isFirst && !this.recursive.has(procedure);
  }

  /** Whether a location stands for one place at a time, so that an assignment overwrites it. */
  isUnique({ cell, isTruncated }: Location): boolean {
    if (isTruncated || cell.kind === "site") return false;
    if (cell.kind !== "variable") return true;
    return !cell.procedure.variables[cell.variable].inMemory || !this.recursive.has(cell.procedure);
  }

  /** Whether a call may change memory that was there before it. */
  mayWrite(caller: Procedure, node: NodeId): boolean {
    return [...this.solution.calleesAt(caller, node)].some((callee) => this.writers.has(callee));
  }

  /** All that a cell may ever hold. */
  pointersIn(cell: Location): Pointers {
    return cached(this.contents, cell, () => {
      const parts = this.solution.constraints.contentsOf(cell);
      return Array.from(parts, ([{ path }, targets]) => ({ path, targets: new Set(targets) }));
    });
  }

  /** The cells of these locations, and all that pointers can lead to from there. */
  reachableFrom(locations: readonly Location[]): Set<Location> {
    const cells = new Set(locations.map((location) => location.root));
    for (const cell of cells) {
      for (const target of targetsIn(this.pointersIn(cell))) cells.add(target.root);
    }
    return cells;
  }
}

export function targetsIn(pointers: Pointers): Location[] {
  return pointers.flatMap(({ targets }) => [...targets]);
}

function storesOutside(procedure: Procedure): boolean {
  return procedure.instructions.some(
    (step) => step.kind === "store" && step.place.kind !== "local",
  );
}
