// Some contexts' results, with all that they were computed from.

import { sameItems } from "../../../solvers/collections";
import type { Work } from "../../../solvers/work";
import type { WorkLog } from "../../../solvers/work-log";
import { START, type Activation, type Context } from "../../values";
import {
  sameSummaries,
  solveComponent,
  type Solved,
  type Summaries,
  type Surroundings,
} from "./solve-component";

export interface Memo {
  readonly inputs: readonly Inputs[];
  readonly results: readonly Solved[];
}

interface Inputs {
  readonly context: Context;
  readonly activation: Activation;
  readonly callees: readonly Context[];
  readonly summaries: readonly Summaries[];
}

export function* solveAndRemember(
  members: readonly Context[],
  surroundings: Surroundings,
  log: WorkLog,
): Work<Memo> {
  const results = yield* solveComponent(members, surroundings);
  const inputs = members.map((context): Inputs => {
    const { procedure, activation, callees } = context;
    if (procedure !== START) log.record("ifds", activation.procedure.name);
    return { context, activation, callees, summaries: callees.map(surroundings.summariesOf) };
  });
  return { inputs, results };
}

/** Whether solving these members would give the memo's results. */
export function fits(
  { inputs }: Memo,
  members: readonly Context[],
  { summariesOf }: Surroundings,
): boolean {
  const isSame = ({ context, activation, callees, summaries }: Inputs, index: number): boolean =>
    context === members[index] &&
    activation === context.activation &&
    sameItems(callees, context.callees) &&
    callees.every((callee, call) => sameSummaries(summaries[call], summariesOf(callee)));
  return inputs.length === members.length && inputs.every(isSame);
}
