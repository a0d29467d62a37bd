// The bottom-up pass. A component is solved again only if one of its bodies, or the summary of a
// callee, has changed. What is solved depends on nothing else, so not on history.

import type { Program } from "../../../ir/program";
import { sameItems } from "../../../solvers/collections";
import type { Reader } from "../../../solvers/incremental/modifiable";
import { Table, type ReadonlyTable } from "../../../solvers/incremental/table";
import type { Work } from "../../../solvers/work";
import type { WorkLog } from "../../../solvers/work-log";
import { START, type Activation, type Context } from "../../values";
import { FactTable } from "../shared/facts";
import { equalSummaries } from "../shared/summary";
import { ComponentAgenda, isMember, type CallGraph } from "./component-agenda";
import {
  NO_SUMMARIES,
  solveComponent,
  type Solved,
  type Summaries,
  type Surroundings,
} from "./solve-component";

/** Some contexts' results, and all that they were computed from. */
interface Memo {
  readonly inputs: readonly unknown[];
  readonly results: readonly Solved[];
}

export class Solutions {
  private readonly facts = new FactTable();
  private readonly results = new Table<Context, Solved>();
  /** A new summary that equals the old one is where an edit stops spreading to the callers. */
  private readonly summaries = new Table<Context, Summaries>(areEqual);
  /** By the activation of one context, or by a component of several. It also serves an undo. */
  private readonly memos = new WeakMap<Activation | readonly Context[], Memo>();
  private readonly agenda: ComponentAgenda;

  constructor(private readonly graph: CallGraph) {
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

    const surroundings: Surroundings = {
      program,
      facts: this.facts,
      summariesOf: (callee) => (isInside(callee) ? NO_SUMMARIES : this.summariesOf(callee)),
    };
    const results =
      (yield* this.solveApart(members, surroundings, log)) ??
      (yield* this.solve(members, surroundings, log));
    members.forEach((member, index) => this.store(member, results[index]));
  }

  /**
   * The first round of a fixpoint iteration: each member supposes that the others have empty
   * summaries. If all turn out so, that is the least fixpoint, and an edit has cost only one member.
   */
  private *solveApart(
    members: readonly Context[],
    surroundings: Surroundings,
    log: WorkLog,
  ): Work<Solved[] | undefined> {
    if (members.length === 1) return undefined;
    const results: Solved[] = [];
    for (const member of members) {
      const [solved] = yield* this.solve([member], surroundings, log);
      if (solved.summaries !== NO_SUMMARIES) return undefined;
      results.push(solved);
    }
    return results;
  }

  private *solve(
    members: readonly Context[],
    surroundings: Surroundings,
    log: WorkLog,
  ): Work<readonly Solved[]> {
    const inputs: unknown[] = [];
    for (const member of members) {
      inputs.push(member, member.activation);
      for (const callee of member.callees) inputs.push(callee, surroundings.summariesOf(callee));
    }
    const key = members.length === 1 ? members[0].activation : members;
    const memo = this.memos.get(key);
    if (memo && sameItems(memo.inputs, inputs)) return memo.results;

    const results = yield* solveComponent(members, surroundings);
    this.memos.set(key, { inputs, results });
    for (const { procedure, activation } of members) {
      if (procedure !== START) log.record("ifds", activation.procedure.name);
    }
    yield;
    return results;
  }

  private store(context: Context, solved: Solved | undefined): void {
    this.results.set(context, solved);
    this.summaries.set(context, solved?.summaries);
  }
}

function areEqual(left: Summaries, right: Summaries): boolean {
  return equalSummaries(left.tokens, right.tokens) && equalSummaries(left.liveness, right.liveness);
}
