// Control flow analysis (0-CFA; Møller and Schwartzbach, section 8.3): inclusion constraints on
// sets of functions and objects. Unlike Andersen's analysis it does not know where data pointers
// point. It has one set for each field name, and one for all that a pointer can be made to point to.

import type { Program } from "../../../ir/program";
import { cached } from "../../../solvers/collections";
import {
  InclusionSolver,
  type InclusionObserver,
  type SetVariable,
} from "../../../solvers/inclusion";
import type { Work } from "../../../solvers/work";
import type { SetLabel } from "../pointers/andersen";
import type { Access, Source } from "../pointers/assignments";
import { pathText, type Location } from "../pointers/locations";
import {
  analyzePointers,
  callableAt,
  callGraphFrom,
  type PointerConstraints,
} from "../pointers/whole-program";
import type { CallGraph } from "./call-targets";

export function controlFlowAnalysis(program: Program): CallGraph {
  const solutions = analyzePointers(program, () => new ControlFlowConstraints(program));
  return callGraphFrom(program, solutions);
}

export class ControlFlowConstraints implements PointerConstraints {
  private readonly solver: InclusionSolver<Location, SetLabel>;
  /** By cell, or for a field by `.NAME`. */
  private readonly sets = new Map<Location | string, SetVariable>();
  private readonly memory: SetVariable;

  constructor(
    private readonly program: Program,
    observer?: InclusionObserver<Location, SetLabel>,
  ) {
    this.solver = new InclusionSolver(observer);
    this.memory = this.solver.newVariable("*");
  }

  assign(to: Access, { takes, access }: Source): void {
    if (takes === "contents") {
      this.solver.addInclusion(this.setOf(access), this.setOf(to));
    } else if (callableAt(this.program, access.base)) {
      this.solver.addToken(access.base, this.setOf(to));
    } else {
      this.solver.addInclusion(this.setOf(access), this.memory);
      this.solver.addInclusion(this.memory, this.setOf(access));
    }
  }

  watch(pointer: Location, react: (target: Location) => void): void {
    this.solver.addConditional(this.setFor(pointer), react);
  }

  solve(): Work<void> {
    return this.solver.solve();
  }

  private setOf({ base, indirect, path }: Access): SetVariable {
    const field = path.at(-1);
    if (field !== undefined) return this.setFor(pathText([field]));
    return indirect ? this.memory : this.setFor(base);
  }

  private setFor(key: Location | string): SetVariable {
    return cached(this.sets, key, () => this.solver.newVariable(key));
  }
}
