// All that lenses and hierarchies need to know of one analysed program. It holds on to no analysis,
// so it can be kept for each file of a workspace.

import type { Call } from "../../ir/instructions";
import type { Class, ClassId, Procedure, ProcedureId } from "../../ir/program";
import type { FileSpan } from "../../languages/span";
import { modulePrefix } from "../../languages/teal/names/symbols";
import type { Work } from "../../solvers/work";
import type { SourceFile } from "../../workspace/front-end";
import type { Snapshot } from "../../workspace/snapshot";
import { callsIn, type SourceCall } from "../calls";
import { viewsOf, type ProcedureView } from "../procedure-view";
import { usageIn, type Usage } from "./usage";

export interface CallSummary {
  readonly root: string;
  readonly procedures: ReadonlyMap<ProcedureId, SummarizedProcedure>;
  readonly classes: ReadonlyMap<ClassId, Class>;
}

export interface Callable extends Pick<Procedure, "name" | "kind" | "owner" | "abstract"> {
  /** The same in every program that has the file, which its id is not, and from edit to edit. */
  readonly key: string;
  readonly file: SourceFile;
  readonly nameSpan: FileSpan;
  readonly span: FileSpan;
}

export interface SummarizedProcedure extends Callable {
  readonly usage: Usage;
  readonly calls: SummarizedCall[];
}

export interface SummarizedCall {
  readonly kind: Call["callee"]["kind"];
  /** As written. */
  readonly callee: string;
  readonly span: FileSpan;
  readonly isReached: boolean;
  readonly analysed: Dispatch;
  /** By the algorithm that the settings pick for the lenses. */
  readonly shown: Dispatch;
}

export interface Dispatch {
  readonly targets: readonly Callable[];
  /** It may also enter code that the program does not have. */
  readonly isOpen: boolean;
}

export function* summarize(snapshot: Snapshot): Work<CallSummary> {
  const { root, files, program } = snapshot.compilation;
  const usageOf = usageIn(snapshot);
  const procedures = new Map<ProcedureId, SummarizedProcedure>();
  const views: ProcedureView[] = [];
  for (const compiled of files.values()) {
    const file = { uri: compiled.uri, text: compiled.text };
    // The ids of the root file alone leave out their module.
    const prefix = file.uri === root.uri ? modulePrefix(file.uri) : "";
    for (const view of viewsOf(snapshot, compiled)) {
      const { id, name, kind, owner, abstract } = view.procedure;
      const [nameSpan, span] = [view.place(view.sourceMap.name), view.place(view.sourceMap.span)];
      const [key, usage] = [prefix + id, usageOf(id)];
      procedures.set(id, {
        key,
        name,
        kind,
        owner,
        abstract,
        file,
        nameSpan,
        span,
        usage,
        calls: [],
      });
      views.push(view);
      yield;
    }
  }
  for (const view of views) {
    const { calls } = procedures.get(view.procedure.id)!;
    for (const call of callsOf(snapshot, view, procedures)) calls.push(call);
    yield;
  }
  return { root: root.uri, procedures, classes: program.classes };
}

function callsOf(
  snapshot: Snapshot,
  view: ProcedureView,
  procedures: CallSummary["procedures"],
): SummarizedCall[] {
  const dispatchOf = ({ targets, isOpen }: SourceCall): Dispatch => ({
    targets: targets.flatMap((target) => procedures.get(target) ?? []),
    isOpen,
  });
  const { callGraph } = snapshot.settings;
  const byOther = callGraph === "points-to" ? undefined : callsIn(snapshot, view, callGraph);
  return callsIn(snapshot, view).map((call, index) => {
    const analysed = dispatchOf(call);
    return {
      kind: call.kind,
      callee: view.text(call.span),
      span: view.place(call.span),
      isReached: view.isReached(call.node),
      analysed,
      shown: byOther ? dispatchOf(byOther[index]) : analysed,
    };
  });
}
