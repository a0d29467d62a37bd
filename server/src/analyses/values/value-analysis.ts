// The editor's analysis of values, pointers and calls, over successive versions of one program.

import type { ProcedureId, Program } from "../../ir/program";
import { stronglyConnectedComponents } from "../../solvers/graph";
import type { Work } from "../../solvers/work";
import type { WorkLog } from "../../solvers/work-log";
import { Reruns } from "./contexts/rerun";
import { TraceStore, type Query, type Trace } from "./contexts/traces";
import { Linker } from "./linkage/linker";
import { CallGraph } from "./regions/call-graph";
import { startInput } from "./regions/inputs";
import { TooManyRegions, type Division } from "./regions/region-graph";
import { Solution } from "./regions/solution";
import type { Context } from "./results/activation";
import { START, type ProgramValues } from "./results/program-values";

/**
 * A program up to this weight, some 500 lines, is not split. To replay all of it costs next to
 * nothing, and budgets that all its calls share keep a hard recursion cheapest.
 */
const SMALL_PROGRAM = 6000;

export class ValueAnalysis {
  private readonly linker = new Linker();
  private readonly traces = new TraceStore();
  private readonly callGraph = new CallGraph();
  private readonly solutions = new Map<Division, Solution>();
  private latest: { readonly program: Program; readonly values: ProgramValues } | undefined;

  /** Tests set these low, to treat a small program as a large or a costly one. */
  constructor(
    private readonly smallProgram = SMALL_PROGRAM,
    private readonly budgetScale = 1,
  ) {}

  *analyze(program: Program, log: WorkLog): Work<ProgramValues> {
    if (this.latest?.program === program) return this.latest.values;
    this.latest = undefined;
    yield* this.linker.update(program, log);

    const isSplit = this.linker.weight > this.smallProgram && (yield* this.split(program, log));
    this.discard(isSplit ? "whole" : "split");
    if (!isSplit) yield* this.solve("whole", program, log);

    yield* this.callGraph.update(log);
    this.traces.sweep();
    this.latest = { program, values: this.valuesOf(program) };
    return this.latest.values;
  }

  /** False if that takes too many regions. */
  private *split(program: Program, log: WorkLog): Work<boolean> {
    const isFresh = !this.solutions.has("split");
    try {
      yield* this.solve("split", program, log);
      return true;
    } catch (error) {
      if (isFresh && error instanceof TooManyRegions) return false;
      if (isFresh) throw error;
      // Propagation passes through mixtures of old and new: regions that are about to go still weigh,
      // and their inputs may name what is gone. So only a fresh start has the last word.
      this.discard("split");
      return yield* this.split(program, log);
    }
  }

  private solve(division: Division, program: Program, log: WorkLog): Work<void> {
    const { linker, traces, callGraph } = this;
    const solution =
      this.solutions.get(division) ??
      new Solution(division, this.budgetScale, linker, traces, (region) =>
        callGraph.regionChanged(region),
      );
    this.solutions.set(division, solution);
    return solution.update(program, this.startOf(program), log);
  }

  private discard(division: Division): void {
    this.solutions.get(division)?.dispose();
    this.solutions.delete(division);
  }

  private startOf(program: Program): Query | undefined {
    const input = startInput(program);
    return input && this.traces.queryFor(START, input);
  }

  private valuesOf(program: Program): ProgramValues {
    const { callGraph } = this;
    const tracesOf = (procedure: ProcedureId): Trace[] =>
      callGraph.contextsOf(procedure).map(({ trace }) => trace);
    const reruns = new Reruns(program, this.linker.linkageFor());
    const rootsOf = (id: ProcedureId): Context[] =>
      callGraph.contextsOf(id).filter((context) => callGraph.nodes.get(context)?.isRoot);
    let roots: Context[] | undefined;
    let components: Context[][] | undefined;
    return {
      graph: callGraph.nodes,
      unreached: callGraph.unreached.items,
      overBudget: callGraph.overBudget.items,
      get roots() {
        return (roots ??= [START, ...program.procedures.keys()].flatMap(rootsOf));
      },
      get components() {
        return (components ??= stronglyConnectedComponents(this.roots, ({ callees }) => callees));
      },
      isReached: (context) => callGraph.isReached(context),
      contextsOf: (procedure, reader) => callGraph.contextsOf(procedure, reader),
      callersOf: (context) => callGraph.callersOf(context),
      relationsAt: (procedure, moments) => reruns.relationsAt(tracesOf(procedure), moments),
      costOf: (procedure) => tracesOf(procedure).reduce((sum, { cost }) => sum + cost, 0),
    };
  }
}
