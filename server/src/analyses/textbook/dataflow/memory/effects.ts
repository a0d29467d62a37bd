// What each instruction may read and write, through pointers and calls too. The book's analyses
// assume that there are neither; with these sets in place of `vars(e)` and `x`, they stay sound.

import type { Instruction, NodeId } from "../../../../ir/instructions";
import { operandsOf, targetOf } from "../../../../ir/operands";
import type { Procedure } from "../../../../ir/program";
import type { Compilation } from "../../../../languages/compilation";
import type { Work } from "../../../../solvers/work";
import { Aliases } from "./aliases";
import type { Location } from "./locations";

export interface Access {
  readonly reads: readonly Location[];
  readonly mayWrite: readonly Location[];
  /** Those of `mayWrite` whose old value is surely gone. */
  readonly mustWrite: readonly Location[];
}

/** What a call may do to memory that the caller can see: the classic mod and ref sets. */
export interface Footprint {
  readonly reads: Set<Location>;
  readonly writes: Set<Location>;
  /** Both together. */
  readonly touched: Set<Location>;
}

const NOTHING: Access = { reads: [], mayWrite: [], mustWrite: [] };

export class Effects {
  private readonly footprints = new Map<Procedure, Footprint>();

  static *of(compilation: Compilation): Work<Effects> {
    const effects = new Effects(compilation, yield* Aliases.of(compilation.program));
    for (const component of effects.aliases.components) {
      effects.addFootprint(component);
      yield;
    }
    return effects;
  }

  private constructor(
    readonly compilation: Compilation,
    readonly aliases: Aliases,
  ) {}

  footprintOf(procedure: Procedure): Footprint {
    return this.footprints.get(procedure)!;
  }

  /** Whether nothing runs after it: it is the entry, and nothing calls it. */
  endsTheRun(procedure: Procedure): boolean {
    const { entry, procedures } = this.compilation.program;
    if (procedure.id !== entry?.procedure) return false;
    return ![...procedures.values()].some((one) => this.aliases.calleesOf(one).includes(procedure));
  }

  accessAt(procedure: Procedure, node: NodeId): Access {
    const instruction = procedure.instructions[node];
    const { locations } = this.aliases;
    const used = operandsOf(instruction).flatMap((operand) =>
      operand.kind === "variable" ? [locations.variable(procedure, operand.variable)] : [],
    );
    const target = targetOf(instruction);
    const defined = target === undefined ? [] : [locations.variable(procedure, target)];
    const memory = this.memoryAccess(procedure, instruction);
    const callees = this.aliases.targetsAt(procedure, node).map((one) => this.footprintOf(one));
    return {
      reads: distinct(used, memory.reads, ...callees.map(({ reads }) => reads)),
      mayWrite: distinct(defined, memory.mayWrite, ...callees.map(({ writes }) => writes)),
      mustWrite: [...defined, ...memory.mustWrite],
    };
  }

  /** What an instruction does other than to its operands and target, and other than in callees. */
  memoryAccess(procedure: Procedure, instruction: Instruction): Access {
    switch (instruction.kind) {
      case "load":
        return {
          ...NOTHING,
          reads: this.aliases.denotedBy(procedure, instruction.place).locations,
        };
      case "store": {
        const { locations, exact } = this.aliases.denotedBy(procedure, instruction.place);
        return { reads: [], mayWrite: locations, mustWrite: exact ? locations : [] };
      }
      case "builtin":
        if (instruction.name !== "print") return NOTHING;
        return {
          ...NOTHING,
          reads: this.aliases.elementsWithin(procedure, instruction.arguments[0]),
        };
      case "hole":
        return this.unknownAccess(procedure, () => true);
      case "call":
        if (instruction.callee.kind === "direct" || !this.aliases.isOpen(procedure)) return NOTHING;
        return this.unknownAccess(procedure, (inMemory) => inMemory);
      default:
        return NOTHING;
    }
  }

  /** Code that we cannot see may do anything to the heap, and to some of the variables. */
  private unknownAccess(procedure: Procedure, exposed: (inMemory: boolean) => boolean): Access {
    const { locations } = this.aliases;
    const variables = procedure.variables.flatMap(({ kind, inMemory }, variable) =>
      kind !== "temporary" && exposed(inMemory) ? [locations.variable(procedure, variable)] : [],
    );
    const touched = [...variables, locations.anyHeap];
    return { reads: touched, mayWrite: touched, mustWrite: [] };
  }

  /** Procedures that call each other share one footprint. Their other callees have theirs already. */
  private addFootprint(component: readonly Procedure[]): void {
    const footprint: Footprint = { reads: new Set(), writes: new Set(), touched: new Set() };
    for (const procedure of component) this.footprints.set(procedure, footprint);

    const include = (set: Set<Location>, locations: Iterable<Location>): void => {
      for (const location of locations) {
        const diesOnReturn =
          !location.summary && location.owner && this.footprints.get(location.owner) === footprint;
        if (diesOnReturn) continue;
        const seen = location.kind === "heap" ? this.aliases.locations.anyHeap : location;
        set.add(seen);
        footprint.touched.add(seen);
      }
    };
    for (const procedure of component) {
      for (const instruction of procedure.instructions) {
        const { reads, mayWrite } = this.memoryAccess(procedure, instruction);
        include(footprint.reads, reads);
        include(footprint.writes, mayWrite);
      }
      for (const callee of this.aliases.calleesOf(procedure)) {
        include(footprint.reads, this.footprintOf(callee).reads);
        include(footprint.writes, this.footprintOf(callee).writes);
      }
    }
  }
}

function distinct(...groups: Iterable<Location>[]): Location[] {
  return [...new Set(groups.flatMap((group) => [...group]))];
}
