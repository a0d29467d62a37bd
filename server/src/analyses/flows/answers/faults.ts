// Joins the uses of null and uninitialised values over a procedure's contexts: one fault for each
// operand, with the best reason that any context has.

import type { Declarations } from "../../../ir/declarations";
import type { NodeId } from "../../../ir/instructions";
import { operandsOf } from "../../../ir/operands";
import type { ProcedureId } from "../../../ir/program";
import type { Reader } from "../../../solvers/incremental/modifiable";
import {
  PHANTOM,
  UNINITIALIZED,
  isAtMost,
  isOnlyNull,
  type Context,
  type ProgramValues,
  type Step,
} from "../../values";
import type { Demand, Fault, PassedFault, PathStep } from "../flows";
import type { Use } from "../forward/uses";
import { nullDemandOn } from "../null";
import { ZERO, problemOf, type Fact, type Token } from "../shared/facts";
import type { Link } from "../solving/links";
import type { Arrival } from "../solving/offers";
import type { Passes } from "../solving/passes";
import type { Solved } from "../solving/solve-component";
import { joined, stepAt } from "../solving/witness";
import { withoutRepeats } from "./value-numbers";

/** A use or link that really occurs, and how its token gets to the context. */
export interface Occurrence<Item> {
  readonly context: Context;
  readonly item: Item;
  readonly arrival: Arrival | undefined;
  readonly token: Token;
  readonly length: number;
}

/** A use, and the calls by which its token comes down to it. */
interface Harm {
  readonly context: Context;
  readonly use: Use;
  readonly calls: readonly [Context, Link][];
}

/** The reader comes to depend on all that goes into an answer. */
export class Faults {
  constructor(
    private readonly values: ProgramValues,
    private readonly passes: Passes,
    private readonly reader: Reader | undefined,
  ) {}

  in(procedure: ProcedureId): Fault[] {
    const uses = this.usesIn(procedure).filter(({ token }) => token !== "dangling");
    if (uses.length === 0) return [];
    const contexts = this.values.contextsOf(procedure, this.reader);
    const program = this.passes.declarationsFor(this.reader);
    const best = bestOfEach(uses, ({ item }) => `${item.node} ${demandKey(item.demand)}`);
    const faults = best.map((occurrence): Fault => {
      const { node, demand } = occurrence.item;
      const isCertain = contexts.every((context) => mustFail(program, context, node, demand));
      const certainty = isCertain ? "certain" : certaintyOf(occurrence.token);
      return { procedure, node, demand, certainty, path: this.pathTo(occurrence) };
    });
    faults.sort((left, right) => left.node - right.node);
    return withoutRepeats(program, faults);
  }

  causedBy(procedure: ProcedureId, isElsewhere: (id: ProcedureId) => boolean): PassedFault[] {
    const links = this.occurrences(procedure, ({ tokenLinks }) => tokenLinks).filter(
      ({ context, item, token }) =>
        problemOf(token) === "null" && isElsewhere(context.callees[item.call].procedure),
    );
    const faults = new Map<string, PassedFault>();
    for (const { context, item: link, arrival, token } of links.sort(byMerit)) {
      for (const harm of this.harmsOf(context, link, isElsewhere)) {
        const key = `${link.node} ${harm.use.demand.kind}`;
        if (faults.has(key)) continue;
        const fault = this.faultOf(harm, token, arrival);
        faults.set(key, { call: link.node, operand: operandOf(context, link), fault });
      }
    }
    return [...faults.values()].sort((left, right) => left.call - right.call);
  }

  arisingIn(context: Context, isElsewhere: (id: ProcedureId) => boolean): Fault[] {
    const { uses, tokenLinks } = this.solvedOf(context);
    const arises = ({ entry, token }: Use | Link): boolean =>
      entry === ZERO && problemOf(token) === "null";
    const here = uses
      .filter(arises)
      .map((use) => this.faultOf({ context, use, calls: [] }, use.token));
    const below = tokenLinks
      .filter(arises)
      .flatMap((link) =>
        this.harmsOf(context, link, isElsewhere).map((harm) => this.faultOf(harm, link.token)),
      );
    return [...here, ...below];
  }

  usesIn(procedure: ProcedureId): Occurrence<Use>[] {
    return this.occurrences(procedure, ({ uses }) => uses);
  }

  pathTo({ context, item, arrival }: Occurrence<Use>): readonly PathStep[] {
    return joined(arrival?.path ?? [], this.pathWithin(context, item));
  }

  private pathWithin(context: Context, { trail, node, fact }: Use): readonly PathStep[] {
    return joined(this.passes.witnesses.along(context, trail, this.reader), [
      stepAt(context, node, fact, { kind: "use" }),
    ]);
  }

  private occurrences<Item extends Use | Link>(
    procedure: ProcedureId,
    itemsOf: (solved: Solved) => readonly Item[],
  ): Occurrence<Item>[] {
    return this.values.contextsOf(procedure, this.reader).flatMap((context) =>
      itemsOf(this.solvedOf(context)).flatMap((item) => {
        const arrivals =
          item.entry === ZERO
            ? [undefined]
            : this.passes.arrivals.at(context, item.entry, this.reader);
        return arrivals.map((arrival) => {
          const length = (arrival?.length ?? 0) + (item.trail?.length ?? 0);
          return { context, item, arrival, token: arrival?.token ?? item.token, length };
        });
      }),
    );
  }

  private faultOf({ context, use, calls }: Harm, token: Token, arrival?: Arrival): Fault {
    const path = joined(
      arrival?.path ?? [],
      ...calls.map(([caller, link]) => this.passes.witnesses.calling(caller, link, this.reader)),
      this.pathWithin(context, use),
    );
    const { node, demand } = use;
    return { procedure: context.procedure, node, demand, certainty: certaintyOf(token), path };
  }

  /** Breadth-first down the links, to the uses of what the first one passes. */
  private harmsOf(caller: Context, first: Link, isElsewhere: (id: ProcedureId) => boolean): Harm[] {
    const harms: Harm[] = [];
    const seen = new Map<Context, Set<Fact>>();
    const pending: [Context, Link][][] = [[[caller, first]]];
    for (const calls of pending) {
      const [from, { call, passed }] = calls[calls.length - 1];
      const context = from.callees[call];
      if (!isElsewhere(context.procedure) || seen.get(context)?.has(passed)) continue;
      seen.set(context, (seen.get(context) ?? new Set<Fact>()).add(passed));
      const { uses, tokenLinks } = this.solvedOf(context);
      for (const use of uses) if (use.entry === passed) harms.push({ context, use, calls });
      for (const link of tokenLinks) {
        if (link.entry === passed) pending.push([...calls, [context, link]]);
      }
    }
    return harms;
  }

  private solvedOf(context: Context): Solved {
    return this.passes.solutions.of(context, this.reader);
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
  program: Declarations,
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
