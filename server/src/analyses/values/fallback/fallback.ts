// What answers a call once its budget is spent: a context-insensitive analysis with one global store
// (0-CFA with store widening; Shivers, 1991).
//
// Each procedure has one context, and all share one memory, which has a summary cell for each kind and
// only ever grows. So no memory has to be cut out for a call, or pasted back after it.
// The procedures are solved in passes, callees on demand, until a pass makes nothing grow.

import type { ProcedureId } from "../../../ir/program";
import { cached, mapDefined } from "../../../solvers/collections";
import { NEVER_RETURNS } from "../calls/outputs";
import type { Tracer, Tracing } from "../contexts/tracer";
import type { Exchange, Query, SolvedQuery, Trace } from "../contexts/traces";
import type { Input, Output } from "../results/activation";
import { NO_MEMORY, type Memory } from "../state/memory";
import { asOrdinaryOutput, inSharedNames } from "./boundary";
import { grownInput, grownMemory, grownOutput } from "./growth";

/** A procedure's one context. */
export class Member implements SolvedQuery {
  /** What its callers have passed, and what they are told. Neither has any memory. */
  input: Input;
  output: Output = NEVER_RETURNS;
  trace: Trace | undefined;
  callees: readonly Member[] = [];

  /** `query` is at last what it was solved for: its input, with the store. */
  constructor(public query: Query) {
    this.input = { ...query.input, memory: NO_MEMORY };
  }
}

export interface Reply {
  readonly member: Member;
  /** It has the caller's cells under their shared names. */
  readonly output: Output;
  /** What it took to solve procedures again, because this call has made something grow. */
  readonly repeatedWork: number;
}

export class Fallback {
  private store: Memory = NO_MEMORY;
  private readonly members = new Map<ProcedureId, Member>();
  /** Those that the running pass has entered. */
  private readonly entered = new Set<Member>();
  /** Those of the passes since anything last grew. */
  private readonly stable = new Set<Member>();
  private hasGrown = false;
  private readonly ordinaryOutputs = new Map<Member, Output>();

  constructor(private readonly tracer: Tracer) {}

  /** For a call from an ordinary context. */
  *answer(query: Query): Tracing<Reply, never> {
    const isFirst = this.members.size === 0;
    const member = this.admit({ ...query, input: inSharedNames(query) });
    let work = 0;
    while (!this.stable.has(member)) work += yield* this.pass(member);
    const output = cached(this.ordinaryOutputs, member, () =>
      asOrdinaryOutput(member.input, member.output, this.store),
    );
    return { member, output, repeatedWork: isFirst ? 0 : work };
  }

  /** Gives its cost. The stack is explicit, since call chains can be deeper than JavaScript's own. */
  private *pass(first: Member): Tracing<number, never> {
    this.hasGrown = false;
    this.entered.clear();
    const stack = [this.solve(first)];
    while (stack.length > 0) {
      const { done, value: callee } = stack[stack.length - 1].next();
      if (done) stack.pop();
      if (callee) stack.push(this.solve(callee));
      yield;
    }

    let cost = 0;
    for (const member of this.entered) {
      cost += member.trace?.cost ?? 0;
      if (!this.hasGrown) this.stable.add(member);
    }
    return cost;
  }

  private *solve(member: Member): Tracing<void, Member> {
    this.entered.add(member);
    const id = member.query.procedure;
    member.query = this.tracer.queryFor(id, { ...member.input, memory: this.store });
    const trace = yield* this.tracer.traceOf(member.query, (query, cost) => this.ask(query, cost));
    member.trace = trace;
    member.callees = mapDefined(trace.calls, ({ procedure }) => this.members.get(procedure));

    const { output } = trace.activation;
    for (const { memory } of output.outcomes) this.write(memory);
    const grown = grownOutput(member.output, output);
    if (grown !== member.output) this.noteGrowth();
    member.output = grown;
  }

  private *ask(query: Query, cost: number): Tracing<Exchange, Member> {
    const callee = this.admit(query);
    if (!this.entered.has(callee) && !this.stable.has(callee)) yield callee;
    return { asked: query, cost, output: callee.output, isFallback: true, store: this.store };
  }

  /** Makes the store, and the callee's context, cover a call. */
  private admit(query: Query): Member {
    const member = cached(this.members, query.procedure, () => new Member(query));
    const grown = grownInput(member.input, query.input);
    if (grown !== member.input) this.noteGrowth();
    member.input = grown;
    this.write(query.input.memory);
    return member;
  }

  private write(cells: Memory): void {
    const grown = grownMemory(this.store, cells);
    if (grown !== this.store) this.noteGrowth();
    this.store = grown;
  }

  private noteGrowth(): void {
    this.hasGrown = true;
    this.stable.clear();
    this.ordinaryOutputs.clear();
  }
}
