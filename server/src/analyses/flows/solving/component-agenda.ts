// The stale part of one pass over the call graph. Its subjects are whole strongly connected
// components, each redone from nothing, so a cycle cannot keep up facts that have lost their source.

import { Agenda } from "../../../solvers/incremental/agenda";
import type { Reader } from "../../../solvers/incremental/modifiable";
import type { Work } from "../../../solvers/work";
import type { WorkLog } from "../../../solvers/work-log";
import type { Context, ProgramValues } from "../../values";

export type CallGraph = ProgramValues["graph"];

export interface Pass {
  /** It is also redone whenever a member's place in the graph changes. */
  redo(members: readonly Context[], reader: Reader): Work<void>;
  /** The context has left the graph. */
  forget(context: Context): void;
}

const CONTEXTS_BETWEEN_PAUSES = 1024;

export class ComponentAgenda {
  /** A component is known by its first member. */
  private readonly agenda: Agenda<Context>;
  /** The graph is read only once the value analysis has finished with it. */
  private readonly changed = new Set<Context>();

  constructor(
    private readonly graph: CallGraph,
    order: "callees first" | "callers first",
  ) {
    const sign = order === "callees first" ? 1 : -1;
    this.agenda = new Agenda((context) => sign * (graph.get(context)?.height ?? 0));
    graph.watch((context) => this.changed.add(context));
  }

  add(context: Context): void {
    const node = this.graph.get(context);
    if (node) this.agenda.add(node.component[0]);
  }

  *propagate(log: WorkLog, pass: Pass): Work<void> {
    for (const context of this.changed) {
      const node = this.graph.get(context);
      if (node?.component[0] !== context) this.agenda.remove(context);
      if (node) this.add(context);
      else pass.forget(context);
      this.changed.delete(context);
      if (this.changed.size % CONTEXTS_BETWEEN_PAUSES === 0) yield;
    }
    yield* this.agenda.propagate(log, (first, reader) =>
      pass.redo(this.graph.get(first)!.component, reader),
    );
  }
}

/** Whether a member of a component calls another, or itself, by this edge. */
export function isMember(graph: CallGraph, members: readonly Context[], callee: Context): boolean {
  return members.length === 1 ? callee === members[0] : graph.get(callee)?.component === members;
}
