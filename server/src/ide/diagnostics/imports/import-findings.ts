// Failures inside imported code that this program brings about. The other file is not at fault, so
// each stands at the innermost call of the root file that leads to it, once for each code.

import type { Fault } from "../../../analyses/flows/flows";
import { mergeHazards, type Activation, type Context, type Hazard } from "../../../analyses/values";
import type { NodeId } from "../../../ir/instructions";
import type { ProcedureId } from "../../../ir/program";
import { append, cached } from "../../../solvers/collections";
import type { Work } from "../../../solvers/work";
import type { Snapshot } from "../../../workspace/snapshot";
import { viewOf, viewsOf, type ProcedureView } from "../../procedure-view";
import type { Finding } from "../finding";
import { hazardInImport, type ImportedHazard } from "./hazard-in-import";
import { LibraryAlone, type Verdict } from "./library-alone";
import { nullIntoImport } from "./null-into-import";

/** A way in which an imported context fails, other than on a null that it is passed. */
type Harm = ImportedHazard | { readonly context: Context; readonly fault: Fault };

interface Call {
  readonly caller: Context;
  readonly node: NodeId;
}

const STRENGTH = { unproven: 0, unfilled: 1, possible: 2, certain: 3 } as const;

const knownHazards = new WeakMap<Activation, readonly ImportedHazard[]>();

/** Follows one program through its versions. */
export class ImportFindings {
  private readonly libraries = new Map<string, LibraryAlone>();

  /** By the procedure of the root file that makes the call. */
  *find(snapshot: Snapshot): Work<ReadonlyMap<ProcedureId, readonly Finding[]>> {
    const { compilation, flows } = snapshot;
    const findings = new Map<ProcedureId, Finding[]>();
    for (const uri of this.libraries.keys()) {
      if (!compilation.files.has(uri)) this.libraries.delete(uri);
    }
    if (compilation.files.size === 1) return findings;

    const reported = new Set<string>();
    const report = ({ procedure }: ProcedureView, call: NodeId, finding?: Finding): void => {
      const key = `${call} ${finding?.code} ${procedure.id}`;
      if (finding && !reported.has(key)) append(findings, procedure.id, finding);
      reported.add(key);
    };

    const views = [...viewsOf(snapshot, compilation.root)];
    const own = new Set(views.map(({ procedure }) => procedure.id));
    const isImported = (id: ProcedureId): boolean => !own.has(id);
    for (const view of views) {
      for (const passed of flows.faultsCausedBy(view.procedure.id, isImported)) {
        report(view, passed.call, nullIntoImport(snapshot, view, passed));
      }
    }

    const callers = callsIntoImports(views, isImported);
    const harms = [...callers.keys()].flatMap((context): Harm[] => [
      ...flows.faultsArisingIn(context, isImported).map((fault) => ({ context, fault })),
      ...cached(knownHazards, context.activation, () => hazardsIn(context)),
    ]);
    const news = yield* this.withoutLibrariesOwn(snapshot, harms);
    for (const [{ caller, node: call }, harm] of chargeToCalls(news, callers)) {
      const view = viewOf(snapshot, caller.procedure);
      const finding =
        "fault" in harm
          ? nullIntoImport(snapshot, view, { call, operand: undefined, fault: harm.fault })
          : hazardInImport(snapshot, view, call, harm);
      report(view, call, finding);
    }
    return findings;
  }

  private *withoutLibrariesOwn(snapshot: Snapshot, harms: readonly Harm[]): Work<Harm[]> {
    const verdicts = new Map<string, Verdict | undefined>();
    const news: Harm[] = [];
    for (const harm of harms) {
      const { procedure } = "fault" in harm ? harm.fault : harm.context;
      const { file } = snapshot.compilation.sourceOf(procedure);
      if (!verdicts.has(file.uri)) {
        const library = cached(this.libraries, file.uri, () => new LibraryAlone());
        verdicts.set(file.uri, yield* library.judge(snapshot, file));
      }
      const verdict = verdicts.get(file.uri);
      if (!verdict || !isKnown(harm, verdict)) news.push(harm);
    }
    return news;
  }
}

/** The imported contexts that the root file leads to, nearest first, each with the calls of it. */
function callsIntoImports(
  views: readonly ProcedureView[],
  isImported: (id: ProcedureId) => boolean,
): Map<Context, Call[]> {
  const callers = new Map<Context, Call[]>();
  const visit = (caller: Context): void =>
    caller.callees.forEach((callee, index) => {
      const { node } = caller.activation.calls[index];
      if (isImported(callee.procedure)) append(callers, callee, { caller, node });
    });
  for (const { contexts } of views) contexts.forEach(visit);
  for (const context of callers.keys()) visit(context);
  return callers;
}

/** What is merely unproved is so for the library by itself too, and strict mode tells it there. */
function hazardsIn(context: Context): ImportedHazard[] {
  return context.activation.steps.flatMap((step, node) =>
    (step?.hazards ?? [])
      .filter(({ kind, certainty }) => kind !== "annotation" && certainty !== "unproven")
      .map((hazard) => ({ context, node, hazard })),
  );
}

/** Whether the library's own finding at that place says as much. */
function isKnown(harm: Harm, { values, flows }: Verdict): boolean {
  const saysAsMuch = ({ certainty }: Fault | Hazard): boolean =>
    STRENGTH[certainty] >= strengthOf(harm);
  if ("fault" in harm) {
    const { procedure, node, demand } = harm.fault;
    return flows
      .faultsIn(procedure)
      .some((one) => one.node === node && one.demand.kind === demand.kind && saysAsMuch(one));
  }
  const steps = values
    .contextsOf(harm.context.procedure)
    .flatMap(({ activation }) => activation.steps[harm.node] ?? []);
  return mergeHazards(steps.map(({ hazards }) => hazards)).some(
    (one) => one.kind === harm.hazard.kind && saysAsMuch(one),
  );
}

/** Climbs from each harm to the root file. A context passes on only its strongest of each kind. */
function* chargeToCalls(
  harms: readonly Harm[],
  callers: ReadonlyMap<Context, readonly Call[]>,
): Iterable<[Call, Harm]> {
  const climbedByKind = new Map<string, Set<Context>>();
  for (const harm of harms.toSorted((left, right) => strengthOf(right) - strengthOf(left))) {
    const { kind } = "fault" in harm ? harm.fault.demand : harm.hazard;
    const climbed = cached(climbedByKind, kind, () => new Set<Context>());
    const pending = [harm.context];
    for (const context of pending) {
      if (climbed.has(context)) continue;
      climbed.add(context);
      for (const call of callers.get(context) ?? []) {
        if (callers.has(call.caller)) pending.push(call.caller);
        else yield [call, harm];
      }
    }
  }
}

function strengthOf(harm: Harm): number {
  return STRENGTH[("fault" in harm ? harm.fault : harm.hazard).certainty];
}
