// The functional approach of Sharir and Pnueli: a procedure is analysed once for each input, on
// demand, and a recursion is repeated until its outputs are stable.
//
// A tabulation covers one region, and starts from nothing, which is why no result depends on earlier
// edits. But a context is analysed only if none of its old traces can be replayed: if the body is the
// same and each callee answers as it did, so is the result.

import { mapDefined } from "../../../solvers/collections";
import type { WorkLog } from "../../../solvers/work-log";
import { isSameOutput, mergeOutputs, outputLeq } from "../calls/outputs";
import type { Question } from "../calls/questions";
import { Lookups } from "../linkage/linkage";
import { planOf } from "../plan/plan";
import { analyzeProcedure } from "../procedure/procedure-analysis";
import type { Output } from "../results/activation";
import { START } from "../results/program-values";
import { ContextSelector } from "./context-selection";
import { ContextTable, type ContextEntry, type Surroundings } from "./context-table";
import { withSignsOnly } from "./recursions";
import type { Exchange, Query, Trace } from "./traces";

/** An assumed output is joined at first, then widened to thresholds, and at last to infinity. */
const JOINED_ROUNDS = 2;
const THRESHOLD_ROUNDS = 4;

/** Work that asks for the output of each foreign context. Now and then it only pauses. */
export type Tabulating<Result> = Generator<Query | undefined, Result, Output | undefined>;

/** A step of the walk. It gives a context that must be solved before it can go on, or just pauses. */
type Solving<Result> = Generator<ContextEntry | undefined, Result, void>;

/** The questions of one round of a context, by key. None is put twice, as the answer might differ. */
type Replies = Map<string, { readonly exchange: Exchange; readonly answerer: ContextEntry }>;

export class Tabulation {
  /** Those of all rounds. The next tabulation of this region will most likely want them again. */
  readonly traces = new Set<Trace>();
  private readonly table: ContextTable;
  private readonly selector: ContextSelector;
  /** Tarjan's stack: the active and provisional contexts. */
  private readonly open: ContextEntry[] = [];
  private readonly closed: ContextEntry[] = [];
  /** The places on that stack whose assumption proved too small. */
  private refuted: number[] = [];

  constructor(
    private readonly surroundings: Surroundings,
    private readonly log: WorkLog,
  ) {
    this.table = new ContextTable(surroundings);
    this.selector = new ContextSelector(this.table);
  }

  /** The stack is explicit, since call chains can be deeper than JavaScript's own. */
  *solve(query: Query): Tabulating<ContextEntry> {
    const root = this.table.entryOf(query);
    if (root.status !== "new") return root;
    this.selector.admitRoot(root);
    const stack = [this.solveContext(root)];
    while (stack.length > 0) {
      const { done, value: callee } = stack[stack.length - 1].next();
      if (done) stack.pop();
      if (callee?.family.isForeign) yield* this.import(callee);
      else if (callee) stack.push(this.solveContext(callee));
      yield;
    }
    return root;
  }

  /** Whether it answers for other inputs than its own, because a budget was spent. */
  isStandIn(context: ContextEntry): boolean {
    return this.selector.isStandIn(context);
  }

  private *import(context: ContextEntry): Tabulating<void> {
    const output = yield context.query;
    if (!output) throw new Error(`the call of ${context.family.id} got no answer`);
    context.output = output;
    context.status = "done";
  }

  private *solveContext(context: ContextEntry): Solving<void> {
    context.index = this.open.push(context) - 1;
    const recursion = this.selector.recursionOf(context.family);
    do {
      this.reopen(context);
      recursion?.descend();
      const replies: Replies = new Map();
      const trace =
        (yield* this.replay(context, replies)) ?? (yield* this.analyze(context, replies));
      this.selector.charge(context, trace.cost);
      this.conclude(context, trace, replies);
      if (context.lowlink < context.index) return;
    } while (this.isRefuted(context) && !this.selector.shared.isDoomed(context));
    this.close(context);
  }

  /** Starts a round. What the last round found inside this recursion rested on too small an assumption. */
  private reopen(context: ContextEntry): void {
    this.log.visit();
    while (this.open.length > context.index + 1) this.open.pop()!.status = "new";
    context.status = "active";
    context.lowlink = context.index;
    context.isAssumed = false;
    context.outside = context.family.active;
    context.family.active = context;
  }

  /** Whether the recursion that this context heads must go round again. */
  private isRefuted(head: ContextEntry): boolean {
    if (!this.refuted.some((index) => index >= head.index)) return false;
    this.refuted = this.refuted.filter((index) => index < head.index);
    return true;
  }

  private close(head: ContextEntry): void {
    for (const member of this.open.splice(head.index)) {
      member.status = "done";
      this.closed.push(member);
    }
  }

  /** Finds a trace whose questions get the same answers. Up to the first new answer, an analysis would ask the same. */
  private *replay(context: ContextEntry, replies: Replies): Solving<Trace | undefined> {
    const { traces, linkage } = this.surroundings;
    const { procedure } = context.family;
    search: for (const trace of traces.tracesOf(context.query)) {
      if (trace.procedure !== procedure || !trace.lookups.agreeWith(linkage)) continue;
      for (const old of trace.dialogue) {
        const now = yield* this.ask(context, old.asked, replies);
        if (old.collapsed !== now.collapsed || !isSameOutput(old.output, now.output))
          continue search;
      }
      return trace;
    }
    return undefined;
  }

  private *analyze(context: ContextEntry, replies: Replies): Solving<Trace> {
    const { traces, linkage } = this.surroundings;
    const { procedure } = context.family;
    if (procedure.id !== START) this.log.record("values", procedure.name);
    const lookups = new Lookups();
    const queries = new Map<Question, Query>();

    const analysis = analyzeProcedure(procedure, context.input, lookups.recording(linkage));
    let step = analysis.next();
    while (!step.done) {
      let answer: Exchange | undefined;
      if (step.value) {
        const query = traces.queryFor(step.value.procedure, step.value.input);
        answer = yield* this.ask(context, query, replies);
        queries.set(step.value, answer.asked);
      } else {
        yield;
      }
      step = analysis.next(answer);
    }

    const { activation, questions, cost } = step.value;
    const dialogue = [...replies.values()].map(({ exchange }) => exchange);
    const calls = mapDefined(questions, (question) => queries.get(question));
    const trace = { query: context.query, procedure, activation, cost, lookups, dialogue, calls };
    traces.add(trace);
    return trace;
  }

  private *ask(caller: ContextEntry, query: Query, replies: Replies): Solving<Exchange> {
    const earlier = replies.get(query.key);
    if (earlier) return earlier.exchange;

    const asked = this.table.entryOf(query);
    let answerer = this.selector.select(asked);
    if (answerer.status === "new" && asked.collapsed) answerer = yield* this.solveShared(asked);
    else if (answerer.status === "new") yield answerer;

    const output = this.outputFor(caller, answerer);
    const exchange = { asked: asked.query, output, collapsed: asked.collapsed };
    replies.set(query.key, { exchange, answerer });
    return exchange;
  }

  /** Gives the shared context that answers in the end. */
  private *solveShared(asked: ContextEntry): Solving<ContextEntry> {
    const { shared } = this.selector;
    for (let callee = shared.select(asked); ; callee = shared.select(asked)) {
      const [depth, closed] = [this.open.length, this.closed.length];
      const startsPass = callee.status === "new" && shared.enter(callee);
      if (callee.status === "new") yield callee;
      if (!startsPass || shared.finishPass(callee)) return callee;

      const { recursion } = callee.family;
      for (const context of this.open.splice(depth)) context.status = "new";
      for (const context of this.closed.splice(closed)) {
        if (context.family.recursion === recursion) context.status = "new";
        else this.closed.push(context);
      }
      this.refuted = this.refuted.filter((index) => index < depth);
    }
  }

  private outputFor(caller: ContextEntry, callee: ContextEntry): Output {
    if (callee.status === "done") return callee.output;
    caller.lowlink = Math.min(caller.lowlink, callee.lowlink);
    if (callee.status === "provisional") return callee.output;
    callee.isAssumed = true;
    return callee.assumed;
  }

  private conclude(context: ContextEntry, trace: Trace, replies: Replies): void {
    this.traces.add(trace);
    context.family.active = context.outside;
    context.status = "provisional";
    context.trace = trace;
    const { output } = trace.activation;
    const isInCycle = context.lowlink < context.index;
    const recursion = isInCycle ? this.selector.recursionOf(context.family) : undefined;
    context.output = recursion?.isAtWideningPoint ? withSignsOnly(output) : output;
    context.callees = mapDefined(trace.calls, ({ key }) => replies.get(key)?.answerer);

    if (!context.isAssumed || outputLeq(context.output, context.assumed)) return;
    const round = context.input.isPlain ? Infinity : context.growth++;
    const thresholds = round < THRESHOLD_ROUNDS ? planOf(trace.procedure).limits.literals : [];
    context.assumed = mergeOutputs(
      context.assumed,
      context.output,
      round < JOINED_ROUNDS ? undefined : thresholds,
    );
    this.refuted.push(context.index);
  }
}
