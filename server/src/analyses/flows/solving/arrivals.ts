// Each context was solved for all that it could be passed. This top-down pass follows the links to
// find what it really is passed, and the shortest way by which that comes.

import { cached } from "../../../solvers/collections";
import type { Reader } from "../../../solvers/incremental/modifiable";
import { Table, type ReadonlyTable } from "../../../solvers/incremental/table";
import { instantly, type Work } from "../../../solvers/work";
import type { WorkLog } from "../../../solvers/work-log";
import { START, kindOf, originOf, type Context } from "../../values";
import { ZERO, type Fact } from "../shared/facts";
import { ComponentAgenda, isMember, type CallGraph } from "./component-agenda";
import { Offers, sameArrival, type Arrival, type Offer } from "./offers";
import type { Solutions } from "./solutions";
import { joined, stepAt, type Witnesses } from "./witness";

type ByFact = Map<Fact, Arrival[]>;

/** Longer ways count as equally long, or one more step would change all lengths down a deep chain. */
const LONGEST = 64;

/** Liveness needs no witness. */
const LIVE: Arrival = { token: "live", length: 0, path: [] };

export class Arrivals {
  private readonly table = new Table<Context, ByFact>(areEqual);
  private readonly agenda: ComponentAgenda;
  private readonly offers = new Offers((callee) => this.agenda.add(callee));

  constructor(
    private readonly graph: CallGraph,
    private readonly solutions: Solutions,
    private readonly witnesses: Witnesses,
    private readonly opaque: ReadonlyTable<Context, true>,
  ) {
    this.agenda = new ComponentAgenda(graph, "callers first");
  }

  at(context: Context, fact: Fact, reader: Reader | undefined): readonly Arrival[] {
    return this.table.get(context, reader)?.get(fact) ?? [];
  }

  update(log: WorkLog): Work<void> {
    return this.agenda.propagate(log, {
      redo: (members, reader) => instantly(this.redo(members, reader)),
      forget: (context) => {
        this.table.set(context, undefined);
        this.offers.replace(context, []);
      },
    });
  }

  /** Takes the best offers from outside, and passes them round until no member finds a shorter way. */
  private redo(members: readonly Context[], reader: Reader): void {
    const found = new Map<Context, ByFact>();
    for (const member of members) {
      const { isReached, isRoot } = this.graph.get(member)!;
      if (isRoot) found.set(member, this.assumedAtRoot(member, reader));
      for (const offer of this.offers.bestFor(member)) {
        // Code that the entry does not reach has no say in code that it does reach.
        if (offer.isReached || !isReached) accept(offer, found);
      }
    }

    const outgoing = new Map<Context, Offer[]>();
    const pending = new Set(members);
    for (const member of pending) {
      pending.delete(member);
      const leaving: Offer[] = [];
      for (const offer of this.offersOf(member, found.get(member), reader)) {
        if (!isMember(this.graph, members, offer.callee)) leaving.push(offer);
        else if (accept(offer, found)) pending.add(offer.callee);
      }
      outgoing.set(member, leaving);
    }

    for (const [member, offers] of outgoing) {
      this.table.set(member, found.get(member));
      this.offers.replace(member, offers);
    }
  }

  /** A root's caller is not known, so it may pass anything and, unless the program ends, read anything. */
  private assumedAtRoot(root: Context, reader: Reader): ByFact {
    const { tokens, liveness } = this.solutions.summariesOf(root, reader);
    const assumed: ByFact = new Map();
    for (const fact of tokens.relevant) {
      const origin = originOf(fact.cell);
      const path =
        origin.kind === "global" ? [stepAt(root, 0, fact, { kind: "origin", origin })] : [];
      assumed.set(fact, [{ token: fact.token, length: 0, path }]);
    }
    if (root.procedure !== START) for (const fact of liveness.relevant) assumed.set(fact, [LIVE]);
    return assumed;
  }

  private offersOf(caller: Context, arrived: ByFact | undefined, reader: Reader): Offer[] {
    const { isReached } = this.graph.get(caller)!;
    const offers: Offer[] = [];
    for (const link of this.solutions.of(caller, reader).tokenLinks) {
      const { entry, call, passed: fact, token, trail } = link;
      const arrivals = entry === ZERO ? [{ token, length: 0, path: [] }] : arrived?.get(entry);
      for (const from of arrivals ?? []) {
        const length = Math.min(LONGEST, from.length + (trail?.length ?? 0) + 1);
        const path = joined(from.path, this.witnesses.calling(caller, link, reader));
        const arrival = { token: from.token, length, path };
        offers.push({ caller, isReached, callee: caller.callees[call], fact, arrival });
      }
    }
    for (const [callee, facts] of this.readAfterCalls(caller, arrived, reader)) {
      for (const fact of facts) offers.push({ caller, isReached, callee, fact, arrival: LIVE });
    }
    return offers;
  }

  /** For each callee, what the caller may read of all that it stores. */
  private readAfterCalls(
    caller: Context,
    arrived: ByFact | undefined,
    reader: Reader,
  ): Map<Context, Set<Fact>> {
    const live = new Map<Context, Set<Fact>>();
    const add = (callee: Context, fact: Fact): unknown =>
      cached(live, callee, () => new Set()).add(fact);
    for (const { entry, call, passed } of this.solutions.of(caller, reader).livenessLinks) {
      if (entry === ZERO || arrived?.has(entry)) add(caller.callees[call], passed);
    }
    for (const callee of caller.callees) {
      for (const fact of this.solutions.summariesOf(callee, reader).liveness.relevant) {
        if (live.get(callee)?.has(fact)) continue;
        // The entry's result is shown, but its globals end with it.
        const isShown = caller.procedure === START && kindOf(fact.cell) !== "global";
        // This is asked last, so that a syntax error far below concerns few callers.
        if (isShown || this.opaque.get(caller, reader)) add(callee, fact);
      }
    }
    return live;
  }
}

/** Says whether it is better than what its callee had. */
function accept({ callee, fact, arrival }: Offer, found: Map<Context, ByFact>): boolean {
  const byFact = cached(found, callee, (): ByFact => new Map());
  const known = byFact.get(fact) ?? [];
  const rival = known.find(({ token }) => token === arrival.token);
  if (rival && rival.length <= arrival.length) return false;
  byFact.set(fact, [...known.filter((one) => one !== rival), arrival]);
  return true;
}

function areEqual(left: ByFact, right: ByFact): boolean {
  if (left.size !== right.size) return false;
  for (const [fact, arrivals] of left) {
    const others = right.get(fact) ?? [];
    if (arrivals.length !== others.length) return false;
    if (!arrivals.every((one, index) => sameArrival(one, others[index]))) return false;
  }
  return true;
}
