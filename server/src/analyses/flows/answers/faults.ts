// Joins the uses of null and uninitialised values over a procedure's contexts: one fault for each
// operand, with the best reason that any context has.

import type { NodeId } from "../../../ir/instructions";
import { operandsOf } from "../../../ir/operands";
import type { ProcedureId, Program } from "../../../ir/program";
import {
  PHANTOM,
  UNINITIALIZED,
  isAtMost,
  isOnlyNull,
  type Context,
  type ProgramValues,
  type Step,
} from "../../values";
import type { Arrival, Arrivals } from "../solving/arrivals";
import { nullDemandOn } from "../null";
import { ZERO, problemOf, type Fact, type Token } from "../shared/facts";
import type { Demand, Fault, PassedFault, PathStep } from "../flows";
import type { Solved } from "../solving/solve-component";
import type { Link } from "../solving/links";
import type { Use } from "../forward/uses";
import { joined, stepAt, type Witnesses } from "./witness";

/** A use or link that really occurs, and how its token gets to the context. */
export interface Occurrence<Item> {
  readonly context: Context;
  readonly item: Item;
  readonly arrival: Arrival | undefined;
  readonly token: Token;
  readonly length: number;
}

export class Faults {
  constructor(
    private readonly program: Program,
    private readonly values: ProgramValues,
    private readonly solvedOf: (context: Context) => Solved,
    private readonly arrivals: Arrivals,
    private readonly witnesses: Witnesses,
  ) {}

  in(procedure: ProcedureId): Fault[] {
    const contexts = this.values.contextsOf(procedure);
    const uses = this.usesIn(procedure).filter(({ token }) => token !== "dangling");
    const best = bestOfEach(uses, ({ item }) => `${item.node} ${demandKey(item.demand)}`);
    const faults = best.map((occurrence): Fault => {
      const { node, demand } = occurrence.item;
      const isCertain = contexts.every((context) => mustFail(this.program, context, node, demand));
      const certainty = isCertain ? "certain" : certaintyOf(occurrence.token);
      return { procedure, node, demand, certainty, path: this.pathTo(occurrence) };
    });
    return faults.sort((left, right) => left.node - right.node);
  }

  causedBy(procedure: ProcedureId, isElsewhere: (id: ProcedureId) => boolean): PassedFault[] {
    const links = this.occurrences(procedure, ({ tokenLinks }) => tokenLinks).filter(
      ({ context, item, token }) =>
        problemOf(token) === "null" && isElsewhere(context.callees[item.call].procedure),
    );
    const faults = new Map<NodeId, PassedFault>();
    for (const { context, item: link, arrival, token } of links.sort(byMerit)) {
      const harm = faults.has(link.node) ? undefined : this.findHarm(context, link, isElsewhere);
      if (!harm) continue;
      let path = this.witnesses.arriving(arrival);
      for (const [caller, next] of harm.calls)
        path = joined(path, this.witnesses.calling(caller, next));
      path = joined(path, this.pathWithin(harm.context, harm.use));
      const { node, demand } = harm.use;
      const certainty = certaintyOf(token);
      const fault: Fault = { procedure: harm.context.procedure, node, demand, certainty, path };
      faults.set(link.node, { call: link.node, operand: operandOf(context, link), fault });
    }
    return [...faults.values()].sort((left, right) => left.call - right.call);
  }

  usesIn(procedure: ProcedureId): Occurrence<Use>[] {
    return this.occurrences(procedure, ({ uses }) => uses);
  }

  pathTo({ context, item, arrival }: Occurrence<Use>): readonly PathStep[] {
    return joined(this.witnesses.arriving(arrival), this.pathWithin(context, item));
  }

  private pathWithin(context: Context, { trail, node, fact }: Use): readonly PathStep[] {
    return joined(this.witnesses.along(context, trail), [
      stepAt(context, node, fact, { kind: "use" }),
    ]);
  }

  private occurrences<Item extends Use | Link>(
    procedure: ProcedureId,
    itemsOf: (solved: Solved) => readonly Item[],
  ): Occurrence<Item>[] {
    return this.values.contextsOf(procedure).flatMap((context) =>
      itemsOf(this.solvedOf(context)).flatMap((item) => {
        const arrivals = item.entry === ZERO ? [undefined] : this.arrivals.at(context, item.entry);
        return arrivals.map((arrival) => {
          const length = (arrival?.length ?? 0) + (item.trail?.length ?? 0);
          return { context, item, arrival, token: arrival?.token ?? item.token, length };
        });
      }),
    );
  }

  /** Breadth-first down the links, to the nearest use of what the first one passes. */
  private findHarm(
    caller: Context,
    first: Link,
    isElsewhere: (id: ProcedureId) => boolean,
  ): { context: Context; use: Use; calls: [Context, Link][] } | undefined {
    const seen = new Map<Context, Set<Fact>>();
    const pending: [Context, Link][][] = [[[caller, first]]];
    for (const calls of pending) {
      const [from, { call, passed }] = calls[calls.length - 1];
      const context = from.callees[call];
      if (!isElsewhere(context.procedure) || seen.get(context)?.has(passed)) continue;
      seen.set(context, (seen.get(context) ?? new Set<Fact>()).add(passed));
      const { uses, tokenLinks } = this.solvedOf(context);
      const use = uses.find(({ entry }) => entry === passed);
      if (use) return { context, use, calls };
      for (const link of tokenLinks) {
        if (link.entry === passed) pending.push([...calls, [context, link]]);
      }
    }
    return undefined;
  }
}

function certaintyOf(token: Token): Fault["certainty"] {
  return token === "unfilled" ? "unfilled" : "possible";
}

/** A real null is a better reason than an unfilled element, and then the shorter path is. */
function byMerit<Item>(left: Occurrence<Item>, right: Occurrence<Item>): number {
  const unfilled = Number(left.token === "unfilled") - Number(right.token === "unfilled");
  return unfilled || left.length - right.length;
}

function bestOfEach<Item>(
  occurrences: readonly Occurrence<Item>[],
  keyOf: (occurrence: Occurrence<Item>) => string,
): Occurrence<Item>[] {
  const best = new Map<string, Occurrence<Item>>();
  for (const occurrence of occurrences) {
    const known = best.get(keyOf(occurrence));
    if (!known || byMerit(occurrence, known) < 0) best.set(keyOf(occurrence), occurrence);
  }
  return [...best.values()];
}

function demandKey(demand: Demand): string {
  return "operand" in demand ? `${demand.kind} ${demand.operand}` : demand.kind;
}

/** True also where the node is never reached. */
function mustFail(
  program: Program,
  { activation }: Context,
  node: NodeId,
  demand: Demand,
): boolean {
  const step: Step | undefined = activation.steps[node];
  if (!step) return true;
  const value = "operand" in demand ? step.operands[demand.operand] : step.access?.content;
  if (!value || isAtMost(value, PHANTOM)) return true;
  if (demand.kind === "initialized" || demand.kind === "initialized-memory") {
    return isAtMost(value, UNINITIALIZED | PHANTOM);
  }
  const here = nullDemandOn(program, activation.ssa.instructions[node], step, demand.operand);
  return isOnlyNull(value) && (here?.always ?? false);
}

/** The operand of the call that carries a link's fact, unless that is in memory. */
function operandOf({ activation }: Context, { node, fact, trail }: Link): number | undefined {
  const origin = trail?.event.kind === "origin" ? trail.event.origin : undefined;
  if (fact === ZERO) return origin?.kind === "null" ? origin.operand : undefined;
  const index = operandsOf(activation.ssa.instructions[node]).findIndex(
    (operand) => operand.kind === "variable" && operand.variable === fact.name,
  );
  return index < 0 ? undefined : index;
}
