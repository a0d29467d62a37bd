// What the forward and the backward problem share: their procedures are the contexts of one strongly
// connected component, and every other callee is given by its finished summary.

import type { NodeId } from "../../../ir/instructions";
import type { Flowgraph } from "../../../solvers/ifds/problem";
import type { Context } from "../../values";
import type { Body } from "./body";
import { ZERO, type Fact } from "./facts";
import type { Summary } from "./summary";

export abstract class ComponentProblem<
  Member extends { readonly body: Body; readonly graph: Flowgraph },
> {
  readonly zero = ZERO;
  private readonly members: ReadonlyMap<Context, Member>;

  constructor(
    members: readonly Member[],
    protected readonly summaryOf: (context: Context) => Summary,
  ) {
    this.members = new Map(members.map((member) => [member.body.context, member]));
  }

  member(context: Context): Member {
    return this.members.get(context) as Member;
  }

  graphOf(context: Context): Flowgraph {
    return this.member(context).graph;
  }

  isCall(context: Context, node: NodeId): boolean {
    return this.member(context).body.instructions[node].kind === "call";
  }

  callees(context: Context, node: NodeId): Context[] {
    return this.member(context).body.calleesAt(node);
  }

  endSummary(context: Context, entry: Fact): readonly Fact[] | undefined {
    return this.members.has(context) ? undefined : (this.summaryOf(context).ends.get(entry) ?? []);
  }
}
