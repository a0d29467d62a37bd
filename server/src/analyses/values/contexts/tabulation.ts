// The functional approach of Sharir and Pnueli: a procedure is analysed once for each input, on
// demand, and a recursion is repeated until its outputs are stable.
//
// A tabulation covers one region, and starts from nothing, which is why no result depends on earlier
// edits. Calls that prove too costly are given up half way, and the fallback answers them instead.

import { mapDefined } from "../../../solvers/collections";
import type { WorkLog } from "../../../solvers/work-log";
import { NEVER_RETURNS, mergeOutputs, outputLeq } from "../calls/outputs";
import { Fallback } from "../fallback/fallback";
import { planOf } from "../plan/plan";
import type { Output } from "../results/activation";
import { ContextSelector } from "./context-selection";
import { ContextTable, type ContextEntry, type Surroundings } from "./context-table";
import { withSignsOnly } from "./recursions";
import { Tracer, type Tracing } from "./tracer";
import type { Exchange, Query, SolvedQuery, Trace } from "./traces";
import { WorkBudget } from "./work-budget";

/** An assumed output is joined at first, then widened to thresholds, and at last to infinity. */
const JOINED_ROUNDS = 2;
const THRESHOLD_ROUNDS = 4;

/** Work that asks for the output of each foreign context. Now and then it only pauses. */
export type Tabulating<Result> = Generator<Query | undefined, Result, Output | undefined>;

/** It names a callee that must be solved before it can go on, or an active context to give up. */
type Solving<Result> = Tracing<Result, ContextEntry | { readonly culprit: ContextEntry }>;

/** One round of a context. */
interface Round {
  /** Who has answered each question, by its key. */
  readonly answerers: Map<string, SolvedQuery>;
  /** Its work is charged at each call, since it may open many other contexts before it ends. */
  charged: number;
}

export class Tabulation {
  private readonly table: ContextTable;
  private readonly budget: WorkBudget;
  private readonly selector: ContextSelector;
  private readonly tracer: Tracer;
  private readonly fallback: Fallback;
  /** The active contexts, callers first. The stack is explicit, since calls can nest deeper than JavaScript's own. */
  private readonly active: ContextEntry[] = [];
  private readonly stack: Solving<void>[] = [];
  /** Tarjan's stack: the active and provisional contexts. */
  private readonly open: ContextEntry[] = [];
  /** The places on that stack whose assumption proved too small. */
  private refuted: number[] = [];

  constructor(surroundings: Surroundings, log: WorkLog) {
    this.table = new ContextTable(surroundings);
    this.budget = new WorkBudget(surroundings.budgetScale);
    this.selector = new ContextSelector(this.table, this.budget);
    this.tracer = new Tracer(surroundings, log);
    this.fallback = new Fallback(this.tracer);
  }

  /** Those of all rounds. */
  get traces(): ReadonlySet<Trace> {
    return this.tracer.traces;
  }

  *solve(query: Query): Tabulating<ContextEntry> {
    const root = this.table.entryOf(query);
    if (root.status === "done") return root;
    this.budget.addRoot();
    this.selector.admitRoot(root);
    const { stack } = this;
    stack.push(this.solveContext(root));
    while (stack.length > 0) {
      const { done, value: wanted } = stack[stack.length - 1].next();
      if (done) stack.pop();
      if (wanted && "culprit" in wanted) this.giveUp(wanted.culprit, root);
      else if (wanted?.family.isForeign) yield* this.import(wanted);
      else if (wanted) stack.push(this.solveContext(wanted));
      yield;
    }
    return root;
  }

  /** Whether it answers for other inputs than its own, because a budget was spent. */
  isStandIn(context: SolvedQuery): boolean {
    return context.query.input.isFallback === true || this.selector.isStandIn(context);
  }

  private *import(context: ContextEntry): Tabulating<void> {
    const output = yield context.query;
    if (!output) throw new Error(`the call of ${context.family.id} got no answer`);
    context.output = output;
    context.status = "done";
  }

  /** Drops a context and all that are open below it. The root has no caller to fall back, and starts again. */
  private giveUp(culprit: ContextEntry, root: ContextEntry): void {
    this.stack.length = this.active.indexOf(culprit);
    while (this.active.length > this.stack.length) this.leave();
    this.closeFrom(culprit, "dropped");
    if (culprit !== root) return;
    root.assumed = NEVER_RETURNS;
    this.stack.push(this.solveContext(root));
  }

  private *solveContext(context: ContextEntry): Solving<void> {
    context.index = this.open.push(context) - 1;
    this.budget.enter(context);
    do {
      this.reopen(context);
      const round: Round = { answerers: new Map(), charged: 0 };
      const trace = yield* this.tracer.traceOf(context.query, (query, cost) =>
        this.ask(context, round, query, cost),
      );
      this.leave();
      this.budget.charge(context.family, trace.cost - round.charged);
      context.callees = mapDefined(trace.calls, ({ key }) => round.answerers.get(key));
      this.conclude(context, trace);
      if (context.successor) return this.handOver(context);
      if (context.lowlink < context.index) return;
    } while (this.isRefuted(context));
    this.closeFrom(context, "done");
  }

  /** Takes a context off Tarjan's stack, with all that were opened after it. */
  private closeFrom(head: ContextEntry, status: ContextEntry["status"]): void {
    for (const member of this.open.splice(head.index)) member.status = status;
    this.refuted = this.refuted.filter((index) => index < head.index);
  }

  /** Its round was told too little about a wider call, so it only serves its heir as a first guess. */
  private handOver(context: ContextEntry): void {
    this.closeFrom(context, "new");
    const { heir } = context;
    if (heir.status === "new") heir.assumed = mergeOutputs(heir.assumed, context.assumed);
  }

  /** Starts a round. What the last round found inside this recursion rested on too small an assumption. */
  private reopen(context: ContextEntry): void {
    while (this.open.length > context.index + 1) this.open.pop()!.status = "new";
    context.status = "active";
    context.lowlink = context.index;
    context.isAssumed = false;
    context.outside = context.family.active;
    context.family.active = context;
    this.active.push(context);
    this.selector.recursionOf(context.family)?.descend();
  }

  private leave(): void {
    const context = this.active.pop()!;
    context.family.active = context.outside;
    this.selector.recursionOf(context.family)?.ascend();
  }

  /** Whether the recursion that this context heads must go round again. */
  private isRefuted(head: ContextEntry): boolean {
    if (!this.refuted.some((index) => index >= head.index)) return false;
    this.refuted = this.refuted.filter((index) => index < head.index);
    return true;
  }

  private *ask(caller: ContextEntry, round: Round, query: Query, cost: number): Solving<Exchange> {
    const entry = this.table.entryOf(query);
    const asked = entry.query;
    this.budget.charge(caller.family, cost - round.charged);
    round.charged = cost;
    // Another region's work is not ours to save.
    const culprit = entry.family.isForeign ? undefined : this.budget.blame(this.active);
    // That ends this round too, so it is never resumed.
    if (culprit) yield { culprit };

    const selected = this.selector.select(entry);
    const callee = selected && (yield* this.answererFor(selected));
    if (callee && callee.status !== "dropped") {
      round.answerers.set(asked.key, callee);
      return { asked, cost, output: this.outputFor(caller, callee), isFallback: false };
    }
    const { member, output, repeatedWork } = yield* this.fallback.answer(asked);
    this.budget.charge(caller.family, repeatedWork);
    round.answerers.set(asked.key, member);
    return { asked, cost, output, isFallback: true };
  }

  /** Has a context solved, or else whichever takes its place meanwhile. */
  private *answererFor(selected: ContextEntry): Solving<ContextEntry> {
    while (selected.heir.status === "new") {
      const forerunner = forerunnerOf(selected.heir);
      if (forerunner) return forerunner;
      yield selected.heir;
    }
    return selected.heir;
  }

  private outputFor(caller: ContextEntry, callee: ContextEntry): Output {
    if (callee.status === "done") return callee.output;
    caller.lowlink = Math.min(caller.lowlink, callee.lowlink);
    if (callee.status === "provisional") return callee.output;
    callee.isAssumed = true;
    return callee.assumed;
  }

  private conclude(context: ContextEntry, trace: Trace): void {
    context.status = "provisional";
    context.trace = trace;
    const { output } = trace.activation;
    const isInCycle = context.lowlink < context.index;
    const recursion = isInCycle ? this.selector.recursionOf(context.family) : undefined;
    context.output = recursion?.isAtWideningPoint ? withSignsOnly(output) : output;

    if (!context.isAssumed || outputLeq(context.output, context.assumed)) return;
    const round = context.growth++;
    const thresholds = round < THRESHOLD_ROUNDS ? planOf(trace.procedure).limits.literals : [];
    context.assumed = mergeOutputs(
      context.assumed,
      context.output,
      round < JOINED_ROUNDS ? undefined : thresholds,
    );
    this.refuted.push(context.index);
  }
}

/** The active context that this one is going to replace, once that has finished its round. */
function forerunnerOf(context: ContextEntry): ContextEntry | undefined {
  let { active } = context.family;
  while (active && active.heir !== context) active = active.outside;
  return active;
}
