// Runs the IFDS analyses after each edit, on the part of the call graph that the edit has changed.

import type { Program } from "../../ir/program";
import type { Work } from "../../solvers/work";
import type { WorkLog } from "../../solvers/work-log";
import type { ProgramValues } from "../values";
import { DanglingUses } from "./answers/dangling-uses";
import { ProgramFlows } from "./answers/program-flows";
import type { Flows } from "./flows";
import { Passes } from "./solving/passes";

/** Solving this many contexts together takes a few milliseconds. */
const SMALL_CYCLE = 64;

/** Follows one value analysis through the versions of its program. */
export class FlowAnalysis {
  private passes: Passes | undefined;
  private danglingUses: DanglingUses | undefined;
  private latest: ProgramFlows | undefined;

  constructor(private readonly smallCycle = SMALL_CYCLE) {}

  *analyze(program: Program, values: ProgramValues, log: WorkLog): Work<Flows> {
    if (this.latest?.values === values && this.latest.program === program) return this.latest;
    this.latest = undefined;
    this.passes ??= new Passes(values.graph, this.smallCycle);
    this.danglingUses ??= new DanglingUses(this.passes);
    yield;
    yield* this.passes.update(program, log);
    yield* this.danglingUses.update(values, log);
    return (this.latest = new ProgramFlows(program, values, this.passes, this.danglingUses));
  }
}
