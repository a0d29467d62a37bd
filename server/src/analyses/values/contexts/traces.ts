// Finished analyses. One is a pure function of its body, its input and the answers that it got, so it
// can be used again whenever those are the same: in another region, or after an edit.

import type { Procedure, ProcedureId } from "../../../ir/program";
import type { Answer, Question } from "../calls/questions";
import { snapshotKey } from "../calls/snapshots";
import type { Lookups } from "../linkage/linkage";
import type { Activation, Input } from "../results/activation";

/** What is unused for this many versions is dropped. Until then, undoing an edit finds it again. */
const KEPT_VERSIONS = 8;

/** A question, with a key that is the same for equal ones. */
export interface Query extends Question {
  readonly key: string;
}

export interface Trace {
  readonly query: Query;
  readonly procedure: Procedure;
  readonly activation: Activation;
  /** What it took. A replay is charged the same, so that no budget depends on what is cached. */
  readonly cost: number;
  readonly lookups: Lookups;
  /** Each question that it asked, in the order in which it first did, with the answer that it got. */
  readonly dialogue: readonly Exchange[];
  /** What each of the activation's calls asked. */
  readonly calls: readonly Query[];
}

export interface Exchange extends Answer {
  readonly asked: Query;
  /** What the analysis had cost when it asked. */
  readonly cost: number;
}

/** A node of a region's call graph. */
export interface SolvedQuery {
  readonly query: Query;
  /** It has none if another region answers it. */
  readonly trace: Trace | undefined;
  readonly callees: readonly SolvedQuery[];
}

export function keyOfQuestion({ procedure, input }: Question): string {
  return `${procedure} ${input.isFallback ? "fallback " : ""}${snapshotKey(input, "exact")}`;
}

export class TraceStore {
  private readonly byKey = new Map<string, readonly Trace[]>();
  private readonly users = new Map<Trace, number>();
  /** Those without a user, with the version since which they have had none. Oldest first. */
  private readonly idle = new Map<Trace, number>();
  private version = 0;

  /** It shares its input with an equal query, if there has been one. */
  queryFor(procedure: ProcedureId, input: Input): Query {
    const key = keyOfQuestion({ procedure, input });
    return this.byKey.get(key)?.[0].query ?? { procedure, input, key };
  }

  /** Newest first. */
  tracesOf({ key }: Query): readonly Trace[] {
    return this.byKey.get(key) ?? [];
  }

  add(trace: Trace): void {
    this.byKey.set(trace.query.key, [trace, ...this.tracesOf(trace.query)]);
    this.idle.set(trace, this.version);
  }

  retain(trace: Trace): void {
    this.users.set(trace, (this.users.get(trace) ?? 0) + 1);
    this.idle.delete(trace);
  }

  release(trace: Trace): void {
    const users = (this.users.get(trace) ?? 0) - 1;
    if (users > 0) {
      this.users.set(trace, users);
    } else {
      this.users.delete(trace);
      this.idle.set(trace, this.version);
    }
  }

  /** Call it when a version is done. */
  sweep(): void {
    this.version++;
    for (const [trace, since] of this.idle) {
      if (since + KEPT_VERSIONS >= this.version) break;
      this.idle.delete(trace);
      const others = this.tracesOf(trace.query).filter((other) => other !== trace);
      if (others.length > 0) this.byKey.set(trace.query.key, others);
      else this.byKey.delete(trace.query.key);
    }
  }
}
