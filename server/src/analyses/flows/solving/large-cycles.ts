// Solves a large cycle one member at a time, against the others' summaries so far, until none grows.
// That is more work than solving it as one problem. But each attempt is remembered, so after an edit
// the iteration is replayed, and only a member whose body or callees' summaries differ is solved again.

import { append } from "../../../solvers/collections";
import type { Work } from "../../../solvers/work";
import type { WorkLog } from "../../../solvers/work-log";
import type { Context } from "../../values";
import { byKey } from "../shared/facts";
import { fits, solveAndRemember, type Memo } from "./memo";
import {
  NO_SUMMARIES,
  sameSummaries,
  type Solved,
  type Summaries,
  type Surroundings,
} from "./solve-component";

export class LargeCycles {
  /** Each member's attempts in the last iteration. Each builds on the one before. */
  private readonly attempts = new WeakMap<Context, readonly Memo[]>();

  *solve(members: readonly Context[], outside: Surroundings, log: WorkLog): Work<Solved[]> {
    const made = new Map(members.map((member): [Context, Memo[]] => [member, []]));
    const latest = (member: Context): Solved | undefined => made.get(member)?.at(-1)?.results[0];
    const summariesOf = (callee: Context): Summaries =>
      made.has(callee) ? (latest(callee)?.summaries ?? NO_SUMMARIES) : outside.summariesOf(callee);
    const surroundings = { ...outside, summariesOf };
    const callers = new Map<Context, Context[]>();
    for (const member of members) {
      for (const callee of member.callees) append(callers, callee, member);
    }

    // A component lists callers first, as a rule.
    const pending = new Set(members.toReversed());
    for (const member of pending) {
      pending.delete(member);
      const before = summariesOf(member);
      const earlier = made.get(member)!;
      earlier.push(yield* this.attempt(member, earlier, surroundings, log));
      const hasGrown = !sameSummaries(before, summariesOf(member));
      if (hasGrown) for (const caller of callers.get(member) ?? []) pending.add(caller);
      yield;
    }
    for (const [member, attempts] of made) this.attempts.set(member, attempts);
    return members.map((member) => latest(member)!);
  }

  private *attempt(
    member: Context,
    earlier: readonly Memo[],
    surroundings: Surroundings,
    log: WorkLog,
  ): Work<Memo> {
    const old = this.attempts.get(member) ?? [];
    const [last, known] = [earlier.at(-1), old.at(earlier.length)];
    const isReplay = last === old[earlier.length - 1];
    if (isReplay && known && fits(known, [member], surroundings)) return known;

    const memo = yield* solveAndRemember([member], surroundings, log);
    return last ? { ...memo, results: [merged(last.results[0], memo.results[0])] } : memo;
  }
}

function merged(before: Solved, now: Solved): Solved {
  // An end keeps its first trail, which goes only through ends that were found before it.
  const endTrails = now.endTrails.map(
    (one) =>
      before.endTrails.find(({ entry, end }) => entry === one.entry && end === one.end) ?? one,
  );
  // A store may turn out to be read. Its facts stay relevant, so that summaries only ever grow.
  const { tokens, liveness } = now.summaries;
  const facts = [...before.summaries.liveness.relevant, ...liveness.relevant];
  const relevant = new Set(facts.sort(byKey));
  return { ...now, endTrails, summaries: { tokens, liveness: { ...liveness, relevant } } };
}
