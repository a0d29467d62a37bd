// Gets the trace of one context. It is analysed only if none of its old traces can be replayed: if the
// body is the same and each callee answers as it did, so is the result.

import type { Procedure, ProcedureId } from "../../../ir/program";
import { mapDefined } from "../../../solvers/collections";
import type { WorkLog } from "../../../solvers/work-log";
import { isSameOutput } from "../calls/outputs";
import type { Answer, Question } from "../calls/questions";
import { Lookups } from "../linkage/linkage";
import { analyzeProcedure } from "../procedure/procedure-analysis";
import type { Input } from "../results/activation";
import { START } from "../results/program-values";
import { isSameMemory } from "../state/memory";
import type { Surroundings } from "./context-table";
import type { Exchange, Query, Trace } from "./traces";

/** Work that gives each callee that must be solved before it can go on. Now and then it only pauses. */
export type Tracing<Result, Callee> = Generator<Callee | undefined, Result, void>;

/** `cost` is that of the asking context so far. */
type Ask<Callee> = (query: Query, cost: number) => Tracing<Exchange, Callee>;

/** The questions that one context has put, by key. None is put twice, as the answer might differ. */
type Dialogue = Map<string, Exchange>;

export class Tracer {
  /** All that it has given. The next tabulation of this region will most likely want them again. */
  readonly traces = new Set<Trace>();

  constructor(
    private readonly surroundings: Surroundings,
    private readonly log: WorkLog,
  ) {}

  queryFor(procedure: ProcedureId, input: Input): Query {
    return this.surroundings.traces.queryFor(procedure, input);
  }

  *traceOf<Callee>(query: Query, ask: Ask<Callee>): Tracing<Trace, Callee> {
    this.log.visit();
    const procedure = this.surroundings.procedureOf(query.procedure);
    const dialogue: Dialogue = new Map();
    const trace =
      (yield* this.replay(query, procedure, dialogue, ask)) ??
      (yield* this.analyze(query, procedure, dialogue, ask));
    this.traces.add(trace);
    return trace;
  }

  /** Finds a trace whose questions get the same answers. Up to the first new answer, an analysis would ask the same. */
  private *replay<Callee>(
    query: Query,
    procedure: Procedure,
    dialogue: Dialogue,
    ask: Ask<Callee>,
  ): Tracing<Trace | undefined, Callee> {
    const { traces, linkage } = this.surroundings;
    search: for (const trace of traces.tracesOf(query)) {
      if (trace.procedure !== procedure || !trace.lookups.agreeWith(linkage)) continue;
      for (const old of trace.dialogue) {
        const now = dialogue.get(old.asked.key) ?? (yield* ask(old.asked, old.cost));
        dialogue.set(old.asked.key, now);
        if (!isSameAnswer(old, now)) continue search;
      }
      return trace;
    }
    return undefined;
  }

  private *analyze<Callee>(
    query: Query,
    procedure: Procedure,
    dialogue: Dialogue,
    ask: Ask<Callee>,
  ): Tracing<Trace, Callee> {
    const { traces, linkage } = this.surroundings;
    if (procedure.id !== START) this.log.record("values", procedure.name);
    const lookups = new Lookups();
    const queries = new Map<Question, Query>();

    const meter = { cost: 0 };
    const analysis = analyzeProcedure(procedure, query.input, lookups.recording(linkage), meter);
    let step = analysis.next();
    while (!step.done) {
      let answer: Exchange | undefined;
      if (step.value) {
        const asked = traces.queryFor(step.value.procedure, step.value.input);
        answer = dialogue.get(asked.key) ?? (yield* ask(asked, meter.cost));
        dialogue.set(asked.key, answer);
        queries.set(step.value, answer.asked);
      } else {
        yield;
      }
      step = analysis.next(answer);
    }

    const { activation, questions } = step.value;
    const { cost } = meter;
    const calls = mapDefined(questions, (question) => queries.get(question));
    const exchanges = [...dialogue.values()];
    const trace = { query, procedure, activation, cost, lookups, dialogue: exchanges, calls };
    traces.add(trace);
    return trace;
  }
}

function isSameAnswer(old: Answer, now: Answer): boolean {
  if (old.isFallback !== now.isFallback || !isSameOutput(old.output, now.output)) return false;
  return !old.store || !now.store || isSameMemory(old.store, now.store);
}
