// Who calls whom in one program, kept from version to version by change propagation. A procedure is
// looked at again only if its body or its analysis has changed. Nothing here has a position.

import type { Context, ProgramValues } from "../../analyses/values";
import type { Procedure, ProcedureId } from "../../ir/program";
import { cached } from "../../solvers/collections";
import { Agenda } from "../../solvers/incremental/agenda";
import type { Reader } from "../../solvers/incremental/modifiable";
import { instantly, type Work } from "../../solvers/work";
import type { Settings } from "../../workspace/settings";
import type { Snapshot } from "../../workspace/snapshot";
import { analysedCalls, type AnalysedCall } from "../calls";

/** An index lives as long as the analysis that it follows. It is made when it is first needed. */
const indices = new WeakMap<ProgramValues["graph"], CallIndex>();

export function* callIndexOf(snapshot: Snapshot): Work<CallIndex> {
  const { graph } = snapshot.values;
  const index = cached(indices, graph, () => new CallIndex(graph));
  yield* index.update(snapshot);
  return index;
}

export class CallIndex {
  private readonly agenda = new Agenda<ProcedureId>();
  private readonly calls = new Map<ProcedureId, readonly AnalysedCall[]>();
  /** The procedures that have a call filed under each heading: see `headingsOf`. */
  private readonly callers = new Map<string, Set<ProcedureId>>();
  /** Of procedures that are not indexed yet. One that goes before the next update leaves no trace. */
  private readonly arrivals = new Set<Context>();

  constructor(graph: ProgramValues["graph"]) {
    graph.watch((context) => {
      if (graph.get(context) && !this.calls.has(context.procedure)) this.arrivals.add(context);
      else this.arrivals.delete(context);
    });
  }

  *update(snapshot: Snapshot): Work<void> {
    for (const { procedure } of this.arrivals) this.agenda.add(procedure);
    this.arrivals.clear();
    yield* this.agenda.propagate(snapshot.log, (id, reader) =>
      instantly(this.index(snapshot, id, reader)),
    );
  }

  callsFrom(id: ProcedureId): readonly AnalysedCall[] {
    return this.calls.get(id) ?? [];
  }

  /** All that may enter the procedure by this algorithm, and perhaps some more. In no fixed order. */
  possibleCallersOf(
    { id, kind, name }: Procedure,
    algorithm: Settings["callGraph"],
  ): ProcedureId[] {
    const selector = kind === "method" ? name.slice(name.lastIndexOf(".")) : ANY_POINTER;
    const byName = algorithm === "points-to" ? `open ${selector}` : `dynamic ${selector}`;
    return [...(this.callers.get(`to ${id}`) ?? []), ...(this.callers.get(byName) ?? [])];
  }

  private index({ compilation, values, log }: Snapshot, id: ProcedureId, reader: Reader): void {
    for (const heading of this.callsFrom(id).flatMap(headingsOf)) {
      const callers = this.callers.get(heading);
      if (callers?.delete(id) && callers.size === 0) this.callers.delete(heading);
    }
    const procedure = compilation.program.procedures.get(id);
    if (!procedure) {
      this.calls.delete(id);
      this.agenda.remove(id);
      return;
    }
    // A new body brings new activations, so the reader hears of that too.
    const calls = analysedCalls(procedure, values.contextsOf(id, reader));
    this.calls.set(id, calls);
    for (const heading of calls.flatMap(headingsOf)) {
      cached(this.callers, heading, () => new Set()).add(id);
    }
    log.record("lenses", procedure.name);
  }
}

const ANY_POINTER = "*";

/**
 * A call is filed under each of its targets. The targets of an open call, and those that a textbook
 * algorithm gives, depend on the whole program. So a dynamic call is filed under its name too.
 */
function headingsOf({ callee, targets, isOpen }: AnalysedCall): string[] {
  const headings = targets.map((target) => `to ${target}`);
  if (callee.kind === "direct") return headings;
  const selector = callee.kind === "method" ? `.${callee.name}` : ANY_POINTER;
  return [...headings, `dynamic ${selector}`, ...(isOpen ? [`open ${selector}`] : [])];
}
