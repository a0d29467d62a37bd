// What callers pass to their callees. A callee hears only of a change to the best offer of a fact,
// so a helper with thousands of callers is left alone when one of them is edited.

import { cached } from "../../../solvers/collections";
import type { Context } from "../../values";
import type { Fact, Token } from "../shared/facts";
import { samePath, type Steps } from "./witness";

/** An entry fact holds in a context. A callee's `null` may arrive as `null` and as `unfilled`. */
export interface Arrival {
  readonly token: Token;
  /** The number of steps since the token arose. */
  readonly length: number;
  /** From the token's origin down the calls to the context's entry. */
  readonly path: Steps;
}

export interface Offer {
  readonly caller: Context;
  /** Whether the entry reaches the caller. */
  readonly isReached: boolean;
  readonly callee: Context;
  readonly fact: Fact;
  readonly arrival: Arrival;
}

/** The offers of one fact, with one token, to one callee. */
interface Rivals {
  readonly all: Set<Offer>;
  /** Nothing if it has been withdrawn, until it is asked for. */
  best: Offer | undefined;
}

export class Offers {
  private readonly byCaller = new Map<Context, readonly Offer[]>();
  private readonly byCallee = new Map<Context, Map<string, Rivals>>();

  constructor(private readonly onNewBest: (callee: Context) => void) {}

  /** For each fact and token, in an order that does not depend on history. */
  bestFor(callee: Context): Offer[] {
    const received = this.byCallee.get(callee);
    if (!received) return [];
    return [...received.keys()].sort().map((key) => {
      const rivals = received.get(key)!;
      return (rivals.best ??= [...rivals.all].reduce(betterOf));
    });
  }

  replace(caller: Context, offers: readonly Offer[]): void {
    const old = this.byCaller.get(caller) ?? [];
    if (old.length === offers.length && old.every((one, at) => areEqual(one, offers[at]))) return;
    if (offers.length > 0) this.byCaller.set(caller, offers);
    else this.byCaller.delete(caller);
    for (const offer of offers) this.add(offer);
    for (const offer of old) this.withdraw(offer);
  }

  private add(offer: Offer): void {
    const received = cached(this.byCallee, offer.callee, () => new Map<string, Rivals>());
    const rivals = cached(received, keyOf(offer), (): Rivals => ({ all: new Set(), best: offer }));
    rivals.all.add(offer);
    rivals.best &&= betterOf(rivals.best, offer);
    if (rivals.best === offer) this.onNewBest(offer.callee);
  }

  private withdraw(offer: Offer): void {
    const received = this.byCallee.get(offer.callee)!;
    const rivals = received.get(keyOf(offer))!;
    rivals.all.delete(offer);
    if (rivals.all.size === 0) received.delete(keyOf(offer));
    if (received.size === 0) this.byCallee.delete(offer.callee);
    if (rivals.best && rivals.best !== offer) return;
    rivals.best = undefined;
    this.onNewBest(offer.callee);
  }
}

function keyOf({ fact, arrival: { token } }: Offer): string {
  return token === fact.token ? fact.key : `${fact.key} ${token}`;
}

/** Code that can run wins, then the shorter way, then the caller's key, and last its earlier link. */
function betterOf(earlier: Offer, later: Offer): Offer {
  if (earlier.isReached !== later.isReached) return earlier.isReached ? earlier : later;
  const saving = earlier.arrival.length - later.arrival.length;
  if (saving !== 0) return saving > 0 ? later : earlier;
  return later.caller.key < earlier.caller.key ? later : earlier;
}

/** For two offers of one caller. */
function areEqual(left: Offer, right: Offer): boolean {
  const isSameSlot = left.callee === right.callee && left.fact === right.fact;
  return (
    isSameSlot && left.isReached === right.isReached && sameArrival(left.arrival, right.arrival)
  );
}

export function sameArrival(left: Arrival, right: Arrival): boolean {
  return (
    left.token === right.token && left.length === right.length && samePath(left.path, right.path)
  );
}
