// The bottom-up pass. A component is solved again only if one of its bodies, or the summary of a
// callee, has changed. What is solved depends on nothing else, so not on history.

import type { Program } from "../../../ir/program";
import type { Reader } from "../../../solvers/incremental/modifiable";
import { Table, type ReadonlyTable } from "../../../solvers/incremental/table";
import type { Work } from "../../../solvers/work";
import type { WorkLog } from "../../../solvers/work-log";
import type { Activation, Context } from "../../values";
import { FactTable } from "../shared/facts";
import { ComponentAgenda, isMember, type CallGraph } from "./component-agenda";
import { LargeCycles } from "./large-cycles";
import { fits, solveAndRemember, type Memo } from "./memo";
import {
  NO_SUMMARIES,
  sameSummaries,
  type Solved,
  type Summaries,
  type Surroundings,
} from "./solve-component";

export class Solutions {
  private readonly facts = new FactTable();
  private readonly results = new Table<Context, Solved>();
  /** A new summary that equals the old one is where an edit stops spreading to the callers. */
  private readonly summaries = new Table<Context, Summaries>(sameSummaries);
  /** By the activation of a component's first member, so that an undo finds it again. */
  private readonly memos = new WeakMap<Activation, Memo>();
  private readonly largeCycles = new LargeCycles();
  private readonly agenda: ComponentAgenda;

  /** A component of up to `smallCycle` members is solved as one problem. */
  constructor(
    private readonly graph: CallGraph,
    private readonly smallCycle: number,
  ) {
    this.agenda = new ComponentAgenda(graph, "callees first");
  }

  get solved(): ReadonlyTable<Context, Solved> {
    return this.results;
  }

  of(context: Context, reader: Reader | undefined): Solved {
    return this.results.get(context, reader)!;
  }

  summariesOf(context: Context, reader?: Reader): Summaries {
    return this.summaries.get(context, reader)!;
  }

  surroundingsIn(program: Program): Surroundings {
    return { program, facts: this.facts, summariesOf: (callee) => this.summariesOf(callee) };
  }

  update(program: Program, log: WorkLog): Work<void> {
    return this.agenda.propagate(log, {
      redo: (members, reader) => this.redo(members, reader, program, log),
      forget: (context) => this.store(context, undefined),
    });
  }

  private *redo(
    members: readonly Context[],
    reader: Reader,
    program: Program,
    log: WorkLog,
  ): Work<void> {
    const isInside = (callee: Context): boolean => isMember(this.graph, members, callee);
    const isKnown = (callee: Context): boolean =>
      isInside(callee) || this.summaries.get(callee, reader) !== undefined;
    // If its turn has come too early, the callee's summary will make it stale again.
    if (!members.every(({ callees }) => callees.every(isKnown))) return;

    // The program needs no reader: the value analysis has read the same, and made a new activation.
    const surroundings: Surroundings = {
      program,
      facts: this.facts,
      summariesOf: (callee) => (isInside(callee) ? NO_SUMMARIES : this.summariesOf(callee)),
    };
    const results = yield* members.length > this.smallCycle
      ? this.largeCycles.solve(members, surroundings, log)
      : this.solve(members, surroundings, log);
    members.forEach((member, index) => this.store(member, results[index]));
  }

  private *solve(
    members: readonly Context[],
    surroundings: Surroundings,
    log: WorkLog,
  ): Work<readonly Solved[]> {
    const { activation } = members[0];
    const known = this.memos.get(activation);
    if (known && fits(known, members, surroundings)) return known.results;
    const memo = yield* solveAndRemember(members, surroundings, log);
    this.memos.set(activation, memo);
    return memo.results;
  }

  private store(context: Context, solved: Solved | undefined): void {
    this.results.set(context, solved);
    this.summaries.set(context, solved?.summaries);
  }
}
