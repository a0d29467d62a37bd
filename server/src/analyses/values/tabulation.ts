// The functional approach of Sharir and Pnueli: a procedure is analysed once for each input, on
// demand, and a recursion is repeated until its outputs are stable.
//
// Every edit starts this walk afresh, which is why no result depends on earlier edits. But a context
// is analysed only if none of its old traces can be replayed: if the body is the same and each callee
// answers as it did, so is the result. Work therefore stops where an output did not change.

import type { Procedure } from "../../ir/program";
import type { Work } from "../../solvers/work";
import type { WorkLog } from "../../solvers/work-log";
import type { Output } from "./activation";
import type { Answer, Question } from "./calls";
import type { ContextSelector } from "./context-selection";
import type { ContextEntry, ContextTable, Exchange, Trace } from "./context-table";
import { RecordingLinkage, type Linkage } from "./linkage";
import { isSameOutput, mergeOutputs, outputLeq } from "./outputs";
import { planOf } from "./plan";
import { analyzeProcedure } from "./procedure-analysis";
import { START } from "./program-values";
import { join, widening } from "./value-lattice";

/** An assumed output is joined at first, then widened to thresholds, and at last to infinity. */
const JOINED_ROUNDS = 2;
const THRESHOLD_ROUNDS = 8;

/** A step of the walk. It gives a context that must be solved before it can go on, or just pauses. */
type Solving<Result> = Generator<ContextEntry | undefined, Result, void>;

/** One run over one version of the program. */
export class Tabulation {
  /** The contexts that are done, grouped by recursion, callees first. */
  readonly components: ContextEntry[][] = [];
  /** Tarjan's stack: the active and provisional contexts. */
  private readonly open: ContextEntry[] = [];
  /** Whether an assumption proved too small, by place on that stack. */
  private readonly refuted: boolean[] = [];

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
      let trace: Trace | undefined;
      for (const old of context.traces) {
        if (old.activation.procedure !== procedure || !old.lookups.agreesWith(this.linkage))
          continue;
        if (old.dialogue.length > 0 && !(yield* this.replay(context, old))) continue;
        trace = old;
        break;
      }
      this.conclude(context, trace ?? (yield* this.analyze(context, procedure)));
      if (context.lowlink < context.index) return;
    } while (this.refuted.includes(true, context.index));

    const component = this.open.splice(context.index);
    for (const member of component) member.status = "done";
    this.components.push(component);
  }

  /** Starts a round. What the last round found inside this recursion rested on too small an assumption. */
  private reopen(context: ContextEntry): void {
    while (this.open.length > context.index + 1) this.open.pop()!.status = "new";
    this.refuted.length = context.index;
    context.status = "active";
    context.lowlink = context.index;
    context.isAssumed = false;
    context.family.active.push(context);
  }

  /** Asks a trace's questions again. Up to the first new answer, an analysis would ask the same. */
  private *replay(context: ContextEntry, { dialogue }: Trace): Solving<boolean> {
    for (const exchange of dialogue) {
      const callee = this.selector.select(exchange.asked);
      if (callee.status === "new") yield callee;
      const output = this.outputFor(context, callee);
      if (exchange.collapsed !== exchange.asked.collapsed || !isSameOutput(exchange.output, output))
        return false;
      exchange.output = output;
    }
    return true;
  }

  private *analyze(context: ContextEntry, procedure: Procedure): Solving<Trace> {
    if (procedure.id !== START) this.log.record("values", procedure.name);
    const lookups = new RecordingLinkage(this.linkage);
    const dialogue = new Map<ContextEntry, Exchange>();
    const entries = new Map<Question, ContextEntry>();

    const analysis = analyzeProcedure(procedure, context.input, lookups);
    let step = analysis.next();
    while (!step.done) {
      let answer: Answer | undefined;
      if (step.value) {
        const asked = this.table.entryFor(step.value.procedure, step.value.input);
        const callee = this.selector.select(asked);
        if (callee.status === "new") yield callee;
        const exchange = {
          asked,
          output: this.outputFor(context, callee),
          collapsed: asked.collapsed,
        };
        entries.set(step.value, asked);
        dialogue.set(asked, exchange);
        answer = exchange;
      } else {
        yield;
      }
      step = analysis.next(answer);
    }

    const { activation, questions } = step.value;
    const calls = questions.flatMap((question) => entries.get(question) ?? []);
    const trace = {
      activation,
      lookups,
      dialogue: [...dialogue.values()],
      calls,
      lastRun: this.table.run,
    };
    context.traces.unshift(trace);
    yield;
    return trace;
  }

  private outputFor(caller: ContextEntry, callee: ContextEntry): Output {
    if (callee.status === "done") return callee.activation.output;
    caller.lowlink = Math.min(caller.lowlink, callee.lowlink);
    if (callee.status === "provisional") return callee.activation.output;
    callee.isAssumed = true;
    return callee.assumed;
  }

  private conclude(context: ContextEntry, trace: Trace): void {
    const { activation, calls } = trace;
    trace.lastRun = this.table.run;
    context.family.active.pop();
    context.status = "provisional";
    const isSame =
      context.activation === activation &&
      calls.every((asked, i) => asked.selected === context.callees[i]);
    if (!isSame) context.callees = calls.map((asked) => asked.selected ?? asked);
    context.activation = activation;

    if (!context.isAssumed || outputLeq(activation.output, context.assumed)) return;
    const round = context.growth++;
    const thresholds = round < THRESHOLD_ROUNDS ? planOf(activation.procedure).limits.literals : [];
    context.assumed = mergeOutputs(
      context.assumed,
      activation.output,
      round < JOINED_ROUNDS ? join : widening(thresholds),
    );
    this.refuted[context.index] = true;
  }
}
