// Runs the IFDS analyses after each edit. Components are solved callees first, and only if a body or
// the summary of a callee has changed; what is solved depends on nothing else, so not on history.

import type { Program } from "../../ir/program";
import type { Work } from "../../solvers/work";
import type { WorkLog } from "../../solvers/work-log";
import type { Activation, Context } from "../values/activation";
import { START, type ProgramValues } from "../values/program-values";
import { FactTable } from "./facts";
import type { Flows } from "./flows";
import { ProgramFlows } from "./program-flows";
import { solveComponent, type Solved, type Summaries, type Surroundings } from "./solve-component";
import { equalSummaries, sameItems } from "./summary";

/** A result, with all that it was computed from. */
interface Entry {
  readonly solved: Solved;
  readonly activation: Activation;
  readonly members: readonly Context[];
  readonly calleeSummaries: readonly Summaries[];
}

const COMPONENTS_BETWEEN_PAUSES = 1024;

export class FlowAnalysis {
  private readonly facts = new FactTable();
  private readonly entries = new WeakMap<Context, Entry>();

  *analyze(program: Program, values: ProgramValues, log: WorkLog): Work<Flows> {
    const solvedOf = (context: Context): Solved => (this.entries.get(context) as Entry).solved;
    const surroundings: Surroundings = {
      program,
      facts: this.facts,
      summariesOf: (context) => solvedOf(context).summaries,
    };
    const flows = new ProgramFlows(values, surroundings, solvedOf);
    let visited = 0;
    for (const members of values.components) {
      if (!this.isUpToDate(members)) {
        this.store(members, yield* solveComponent(members, surroundings), log);
        yield;
      } else if (++visited % COMPONENTS_BETWEEN_PAUSES === 0) {
        yield;
      }
      for (const context of members) flows.add(context, solvedOf(context));
    }
    yield* flows.connect();
    return flows;
  }

  private isUpToDate(members: readonly Context[]): boolean {
    const before = this.entries.get(members[0])?.members;
    if (!before || !sameItems(before, members)) return false;
    return members.every((context) => {
      const entry = this.entries.get(context);
      if (entry?.members !== before || entry.activation !== context.activation) return false;
      return context.callees.every(
        (callee, index) =>
          this.entries.get(callee)?.solved.summaries === entry.calleeSummaries[index],
      );
    });
  }

  private store(members: readonly Context[], results: readonly Solved[], log: WorkLog): void {
    const fresh = new Map<Context, Solved>();
    members.forEach((context, index) => {
      // Keeping an equal summary's old object is what stops an edit from spreading to the callers.
      const solved = results[index];
      const old = this.entries.get(context)?.solved.summaries;
      fresh.set(
        context,
        old && areEqual(old, solved.summaries) ? { ...solved, summaries: old } : solved,
      );
    });
    for (const [context, solved] of fresh) {
      const { activation, callees } = context;
      const calleeSummaries = callees.map(
        (callee) => (fresh.get(callee) ?? (this.entries.get(callee) as Entry).solved).summaries,
      );
      this.entries.set(context, { solved, activation, members, calleeSummaries });
      if (context.procedure !== START) log.record("ifds", activation.procedure.name);
    }
  }
}

function areEqual(left: Summaries, right: Summaries): boolean {
  return (
    left.isOpaque === right.isOpaque &&
    equalSummaries(left.tokens, right.tokens) &&
    equalSummaries(left.liveness, right.liveness)
  );
}
