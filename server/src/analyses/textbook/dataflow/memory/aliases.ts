// What a pointer may point to and where a call may go: Andersen's answers, in our locations.

import type { NodeId, Operand, Place } from "../../../../ir/instructions";
import type { Procedure, Program } from "../../../../ir/program";
import { cached } from "../../../../solvers/collections";
import { stronglyConnectedComponents } from "../../../../solvers/graph";
import type { Work } from "../../../../solvers/work";
import { takesUnknownArguments } from "../../call-graphs/roots";
import { andersen } from "../../pointers/andersen";
import { ELEMENTS, type Location as Pointee } from "../../pointers/locations";
import { callGraphFrom } from "../../pointers/whole-program";
import { Locations, type Location } from "./locations";

/** The locations that a place may denote. */
export interface Denoted {
  readonly locations: readonly Location[];
  /** It is surely the whole of its one location, so a store replaces the old value. */
  readonly exact: boolean;
}

export class Aliases {
  readonly locations = new Locations((procedure) => this.recursive.has(procedure));
  /** The call graph's strongly connected components, callees first. */
  readonly components: readonly (readonly Procedure[])[];
  private readonly recursive: ReadonlySet<Procedure>;
  private readonly callGraph;
  private readonly callees = new Map<Procedure, readonly Procedure[]>();

  static *of(program: Program): Work<Aliases> {
    const solutions = andersen(program);
    yield* solutions.solve();
    return new Aliases(program, solutions);
  }

  private constructor(
    private readonly program: Program,
    private readonly solutions: ReturnType<typeof andersen>,
  ) {
    this.callGraph = callGraphFrom(program, this.solutions);
    this.components = stronglyConnectedComponents(program.procedures.values(), (caller) =>
      this.calleesOf(caller),
    );
    const cycles = this.components.filter(
      ([first, ...others]) => others.length > 0 || this.calleesOf(first).includes(first),
    );
    this.recursive = new Set(cycles.flat());
  }

  /** Whether the program's entry may call it. */
  isReached(procedure: Procedure): boolean {
    return this.solutions.fromEntry.reaches(procedure);
  }

  /** Whether it may get pointers and functions that the program did not make. */
  isOpen(procedure: Procedure): boolean {
    return !this.isReached(procedure) || !!procedure.broken || takesUnknownArguments(this.program);
  }

  targetsAt(caller: Procedure, node: NodeId): Procedure[] {
    return this.callGraph
      .targetsAt(caller.id, node)
      .flatMap((target) => this.program.procedures.get(target) ?? []);
  }

  calleesOf(caller: Procedure): readonly Procedure[] {
    return cached(this.callees, caller, () => [
      ...new Set(caller.instructions.flatMap((_, node) => this.targetsAt(caller, node))),
    ]);
  }

  denotedBy(procedure: Procedure, place: Place): Denoted {
    switch (place.kind) {
      case "local": {
        const variable = this.locations.variable(procedure, place.variable);
        return { locations: [variable], exact: place.path.length === 0 };
      }
      case "global":
        return { locations: [this.global(place.global)], exact: true };
      case "pointee":
        return this.through(procedure, place.pointer, "", place.path.length === 0);
      case "field":
        return this.through(procedure, place.object, place.field, true);
      case "element":
        return this.through(procedure, place.array, ELEMENTS, true);
    }
  }

  /** The elements of the arrays that an operand may be, and of the arrays in those. */
  elementsWithin(procedure: Procedure, operand: Operand): Location[] {
    const arrays = new Set(this.pointeesOf(procedure, operand));
    for (const array of arrays) {
      for (const inner of this.contentsOf(procedure, array.field(ELEMENTS))) arrays.add(inner);
    }
    return [...arrays].flatMap((array) => this.locationOf(array, ELEMENTS));
  }

  global(id: string): Location {
    return this.locations.global(id, this.program.globals.get(id)?.name ?? id);
  }

  private through(procedure: Procedure, pointer: Operand, field: string, whole: boolean): Denoted {
    const pointees = this.pointeesOf(procedure, pointer);
    const locations = [...new Set(pointees.flatMap((pointee) => this.locationOf(pointee, field)))];
    // An access with no pointee always fails. Unknown memory lets the code after it be analysed.
    if (this.isOpen(procedure) || locations.length === 0) locations.push(this.locations.outside);
    const isOne = locations.length === 1 && !locations[0].summary;
    return { locations, exact: isOne && whole && pointees.every(({ path }) => path.length === 0) };
  }

  private pointeesOf(procedure: Procedure, operand: Operand): Pointee[] {
    if (operand.kind !== "variable") return [];
    const { locations } = this.solutions.about(procedure);
    return this.contentsOf(procedure, locations.variable(procedure, operand.variable));
  }

  private contentsOf(procedure: Procedure, pointer: Pointee): Pointee[] {
    return this.solutions.about(procedure).constraints.contentsOf(pointer).get(pointer) ?? [];
  }

  private locationOf({ cell }: Pointee, field: string): Location[] {
    if (cell.kind === "variable") return [this.locations.variable(cell.procedure, cell.variable)];
    return cell.kind === "site" ? [this.locations.heap(cell.procedure, cell.node, field)] : [];
  }
}
