// The functional approach of Sharir and Pnueli: a procedure is analysed once for each input, on
// demand, and a recursion is repeated until its outputs are stable.
//
// Every edit starts this walk afresh, which is why no result depends on earlier edits. But a context
// is analysed only if none of its old traces can be replayed: if the body is the same and each callee
// answers as it did, so is the result. Work therefore stops where an output did not change.

import type { Procedure } from "../../../ir/program";
import type { Work } from "../../../solvers/work";
import type { WorkLog } from "../../../solvers/work-log";
import type { Output } from "../results/activation";
import type { Answer, Question } from "../calls/questions";
import type { ContextSelector } from "./context-selection";
import type { ContextEntry, ContextTable, Exchange, Trace } from "./context-table";
import { Lookups, type Linkage } from "../linkage/linkage";
import { isSameOutput, mergeOutputs, outputLeq } from "../calls/outputs";
import { planOf } from "../plan/plan";
import { analyzeProcedure } from "../procedure/procedure-analysis";
import { START } from "../results/program-values";

/** An assumed output is joined at first, then widened to thresholds, and at last to infinity. */
const JOINED_ROUNDS = 2;
const THRESHOLD_ROUNDS = 4;

/** A step of the walk. It gives a context that must be solved before it can go on, or just pauses. */
type Solving<Result> = Generator<ContextEntry | undefined, Result, void>;

/** One run over one version of the program. */
export class Tabulation {
  /** The contexts that are done, grouped by recursion, callees first. */
  readonly components: (readonly ContextEntry[])[] = [];
  /** Tarjan's stack: the active and provisional contexts. */
  private readonly open: ContextEntry[] = [];
  /** The places on that stack whose assumption proved too small. */
  private refuted: number[] = [];

  constructor(
    private readonly table: ContextTable,
    private readonly selector: ContextSelector,
    private readonly linkage: Linkage,
    private readonly log: WorkLog,
  ) {}

  /** The stack is explicit, since call chains can be deeper than JavaScript's own. */
  *solve(root: ContextEntry): Work<void> {
    const stack = root.status === "new" ? [this.solveContext(root)] : [];
    while (stack.length > 0) {
      const { done, value: callee } = stack[stack.length - 1].next();
      if (done) stack.pop();
      else if (callee) stack.push(this.solveContext(callee));
      if (done ? this.components.length % 512 === 0 : !callee) yield;
    }
  }

  private *solveContext(context: ContextEntry): Solving<void> {
    const { family } = context;
    const procedure = family.procedure;
    if (!procedure) throw new Error(`the procedure ${family.id} does not exist`);
    context.index = this.open.push(context) - 1;
    do {
      this.reopen(context);
      const trace =
        (yield* this.replay(context, procedure)) ?? (yield* this.analyze(context, procedure));
      this.conclude(context, trace);
      if (context.lowlink < context.index) return;
    } while (this.isRefuted(context) && !this.selector.shared.isDoomed(context));
    this.close(context);
  }

  /** Starts a round. What the last round found inside this recursion rested on too small an assumption. */
  private reopen(context: ContextEntry): void {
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
    const isAlone = this.open.length === head.index + 1;
    const component = isAlone ? this.open.pop()!.alone : this.open.splice(head.index);
    for (const member of component) member.status = "done";
    this.components.push(component);
  }

  /** Finds a trace whose questions get the same answers. Up to the first new answer, an analysis would ask the same. */
  private *replay(context: ContextEntry, procedure: Procedure): Solving<Trace | undefined> {
    search: for (const trace of context.traces) {
      if (trace.procedure !== procedure) continue;
      if (trace.linkage !== this.linkage && !trace.lookups.agreeWith(this.linkage)) continue;
      trace.linkage = this.linkage;
      for (const exchange of trace.dialogue) {
        const { asked } = exchange;
        let callee = this.selector.select(asked);
        if (callee.status === "new" && asked.collapsed) callee = yield* this.solveShared(asked);
        else if (callee.status === "new") yield callee;
        const output = this.outputFor(context, callee);
        if (exchange.collapsed !== asked.collapsed || !isSameOutput(exchange.output, output))
          continue search;
        // Another context may give the same answer, and then the callees must be looked up anew.
        if (exchange.callee !== callee) context.trace = undefined;
        exchange.callee = callee;
        exchange.output = output;
      }
      return trace;
    }
    return undefined;
  }

  private *analyze(context: ContextEntry, procedure: Procedure): Solving<Trace> {
    if (procedure.id !== START) this.log.record("values", procedure.name);
    const lookups = new Lookups();
    const dialogue = new Map<ContextEntry, Exchange>();
    const entries = new Map<Question, Exchange>();

    const analysis = analyzeProcedure(procedure, context.input, lookups.recording(this.linkage));
    let step = analysis.next();
    while (!step.done) {
      let answer: Answer | undefined;
      if (step.value) {
        const asked = this.table.entryFor(step.value.procedure, step.value.input);
        const exchange = dialogue.get(asked) ?? (yield* this.exchangeFor(context, asked));
        entries.set(step.value, exchange);
        dialogue.set(asked, exchange);
        answer = exchange;
      } else {
        yield;
      }
      step = analysis.next(answer);
    }

    const { activation, questions, cost } = step.value;
    const calls = questions.flatMap((question) => entries.get(question) ?? []);
    const trace = {
      procedure,
      activation,
      cost,
      lookups,
      linkage: this.linkage,
      dialogue: [...dialogue.values()],
      calls,
      lastRun: this.table.run,
    };
    context.traces = [trace, ...context.traces];
    yield;
    return trace;
  }

  private *exchangeFor(caller: ContextEntry, asked: ContextEntry): Solving<Exchange> {
    let callee = this.selector.select(asked);
    if (callee.status === "new" && asked.collapsed) callee = yield* this.solveShared(asked);
    else if (callee.status === "new") yield callee;
    return { asked, callee, output: this.outputFor(caller, callee), collapsed: asked.collapsed };
  }

  /** Gives the shared context that answers in the end. */
  private *solveShared(asked: ContextEntry): Solving<ContextEntry> {
    const { shared } = this.selector;
    for (let callee = shared.select(asked); ; callee = shared.select(asked)) {
      const [depth, closed] = [this.open.length, this.components.length];
      const startsPass = callee.status === "new" && shared.enter(callee);
      if (callee.status === "new") yield callee;
      if (!startsPass || shared.finishPass(callee)) return callee;

      const isVoid = ([{ family }]: readonly ContextEntry[]): boolean =>
        family.recursion === callee.family.recursion;
      const later = this.components.splice(closed);
      for (const context of [...this.open.splice(depth), ...later.filter(isVoid).flat()])
        context.status = "new";
      this.components.push(...later.filter((component) => !isVoid(component)));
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

  private conclude(context: ContextEntry, trace: Trace): void {
    trace.lastRun = this.table.run;
    this.selector.recursionOf(context.family)?.charge(context, trace.cost);
    context.family.active = context.outside;
    context.status = "provisional";
    if (context.trace !== trace) {
      context.trace = trace;
      context.activation = trace.activation;
      context.output = trace.activation.output;
      context.callees = trace.calls.map(({ callee }) => callee);
      this.table.changed.add(context.procedure);
    }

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
