// Runs the IFDS analyses after each edit. Components are solved callees first, and only if a body or
// the summary of a callee has changed; what is solved depends on nothing else, so not on history.

import type { Program } from "../../ir/program";
import { sameItems } from "../../solvers/collections";
import type { Work } from "../../solvers/work";
import type { WorkLog } from "../../solvers/work-log";
import { START, type Activation, type Context, type ProgramValues } from "../values";
import { FactTable } from "./shared/facts";
import type { Flows } from "./flows";
import { ProgramFlows } from "./answers/program-flows";
import {
  solveComponent,
  type Solved,
  type Summaries,
  type Surroundings,
} from "./solving/solve-component";
import { equalSummaries } from "./shared/summary";

/** An activation's result, with all else that it was computed from. */
interface Entry {
  readonly solved: Solved;
  /** One array for the whole component. */
  readonly members: readonly Context[];
  readonly calleeSummaries: Summaries[];
}

const COMPONENTS_BETWEEN_PAUSES = 1024;

export class FlowAnalysis {
  private readonly facts = new FactTable();
  private readonly entries = new WeakMap<Activation, Entry>();
  private latest: { readonly values: ProgramValues; readonly flows: Flows } | undefined;

  *analyze(program: Program, values: ProgramValues, log: WorkLog): Work<Flows> {
    if (this.latest?.values === values) return this.latest.flows;
    this.latest = undefined;
    const solvedOf = (context: Context): Solved => this.solvedOf(context);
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
      flows.add(members);
    }
    yield* flows.connect();
    this.latest = { values, flows };
    return flows;
  }

  private solvedOf({ activation }: Context): Solved {
    return (this.entries.get(activation) as Entry).solved;
  }

  private isUpToDate(members: readonly Context[]): boolean {
    const before = this.entries.get(members[0].activation)?.members;
    if (before !== members && !(before && sameItems(before, members))) return false;
    for (const context of members) {
      const entry = this.entries.get(context.activation);
      if (entry?.members !== before || !this.hasSameCallees(context, entry)) return false;
    }
    return true;
  }

  /** A new summary that equals the old one is where an edit stops spreading to the callers. */
  private hasSameCallees({ callees }: Context, { calleeSummaries }: Entry): boolean {
    for (let index = 0; index < callees.length; index++) {
      const now = this.entries.get(callees[index].activation)?.solved.summaries;
      if (now === calleeSummaries[index]) continue;
      if (!now || !areEqual(now, calleeSummaries[index])) return false;
      calleeSummaries[index] = now;
    }
    return true;
  }

  private store(members: readonly Context[], results: readonly Solved[], log: WorkLog): void {
    const entries = results.map((solved): Entry => ({ solved, members, calleeSummaries: [] }));
    members.forEach(({ activation }, index) => this.entries.set(activation, entries[index]));
    members.forEach(({ procedure, activation, callees }, index) => {
      for (const callee of callees)
        entries[index].calleeSummaries.push(this.solvedOf(callee).summaries);
      if (procedure !== START) log.record("ifds", activation.procedure.name);
    });
  }
}

function areEqual(left: Summaries, right: Summaries): boolean {
  return equalSummaries(left.tokens, right.tokens) && equalSummaries(left.liveness, right.liveness);
}
