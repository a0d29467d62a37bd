// Each context was solved for all that it could be passed. This top-down pass follows the links to
// find what it really is passed, and the shortest way by which that comes.

import { append } from "../../../solvers/collections";
import type { Work } from "../../../solvers/work";
import type { Context, ProgramValues } from "../../values";
import { ZERO, type Fact, type Token } from "../shared/facts";
import type { Link } from "./links";

/** An entry fact holds in a context. A callee's `null` may arrive as `null` and as `unfilled`. */
export interface Arrival {
  readonly context: Context;
  readonly fact: Fact;
  readonly token: Token;
  /** The number of steps since the token arose. */
  length: number;
  /** Nothing if the fact is assumed to hold. */
  way: Way | undefined;
}

export interface Way {
  readonly caller: Context;
  readonly link: Link;
  /** Nothing if the token arises in the caller or its other callees. */
  readonly from: Arrival | undefined;
}

const ARRIVALS_BETWEEN_PAUSES = 4096;

export class Arrivals {
  /** By fact first, since there are few facts and many contexts. */
  private readonly byFact = new Map<Fact, Map<Context, Arrival[]>>();
  private readonly worklist: Arrival[] = [];

  constructor(
    private readonly values: ProgramValues,
    private readonly linksOf: (context: Context) => readonly Link[],
  ) {}

  at(context: Context, fact: Fact): readonly Arrival[] {
    return this.byFact.get(fact)?.get(context) ?? [];
  }

  assume(context: Context, fact: Fact): void {
    this.arrive(context, fact, fact.token, 0, undefined);
  }

  /** Follows the links that depend on no entry fact. */
  startFrom(caller: Context, links: readonly Link[]): void {
    for (const link of links) if (link.entry === ZERO) this.follow(caller, link, undefined);
  }

  *propagate(): Work<void> {
    let count = 0;
    for (const arrival of this.worklist) {
      for (const link of this.linksOf(arrival.context)) {
        if (link.entry === arrival.fact) this.follow(arrival.context, link, arrival);
      }
      if (++count % ARRIVALS_BETWEEN_PAUSES === 0) yield;
    }
  }

  private follow(caller: Context, link: Link, from: Arrival | undefined): void {
    const callee = caller.callees[link.call];
    // Code that the entry does not reach has no say in code that it does reach.
    if (!this.values.isReached(caller) && this.values.isReached(callee)) return;
    const length = link.token === "live" ? 0 : (from?.length ?? 0) + (link.trail?.length ?? 0) + 1;
    this.arrive(callee, link.passed, from?.token ?? link.token, length, { caller, link, from });
  }

  private arrive(context: Context, fact: Fact, token: Token, length: number, way?: Way): void {
    let byContext = this.byFact.get(fact);
    if (!byContext) this.byFact.set(fact, (byContext = new Map()));
    let arrival = byContext.get(context)?.find((known) => known.token === token);
    if (arrival && arrival.length <= length) return;
    if (arrival) Object.assign(arrival, { length, way });
    else append(byContext, context, (arrival = { context, fact, token, length, way }));
    this.worklist.push(arrival);
  }
}
