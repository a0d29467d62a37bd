// Failures inside imported code that this program brings about. The other file is not at fault, so
// each stands at the innermost call of the root file that leads to it, once for each code.

import type { Fault } from "../../../analyses/flows/flows";
import { Ancestors } from "../../../analyses/flows/solving/ancestors";
import {
  mergeHazards,
  type Context,
  type ContextNode,
  type Hazard,
} from "../../../analyses/values";
import type { NodeId } from "../../../ir/instructions";
import type { ProcedureId } from "../../../ir/program";
import { append, cached } from "../../../solvers/collections";
import { Modifiable, type Reader } from "../../../solvers/incremental/modifiable";
import type { Work } from "../../../solvers/work";
import type { Snapshot } from "../../../workspace/snapshot";
import { viewOf } from "../../procedure-view";
import type { Finding } from "../finding";
import { isImported, type Sources } from "../sources";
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

/** Follows one program through its versions. */
export class ImportFindings {
  private readonly libraries = new Map<string, LibraryAlone>();
  /**
   * The imported contexts in or below which there is a harm: a search need enter no others. It is
   * made when the program first imports something.
   */
  private readonly harmful = new Modifiable<Ancestors | undefined>(undefined);

  constructor(private readonly sources: Sources) {}

  /** Makes stale each reader of `atCallsOf` whose answer may have changed. */
  *update(snapshot: Snapshot): Work<void> {
    const { compilation, values, log } = snapshot;
    for (const [uri, library] of this.libraries) {
      if (compilation.files.has(uri)) yield* library.update(snapshot);
      else this.libraries.delete(uri);
    }
    if (!this.harmful.read() && compilation.files.size === 1) return;
    const harmful = this.harmful.read() ?? new Ancestors(values.graph);
    this.harmful.write(harmful);
    yield* harmful.update(
      log,
      (context, reader) => harmsIn(context, snapshot, reader).length > 0,
      ({ procedure }) => isImported(compilation, procedure),
    );
  }

  /** For a procedure of the root file. */
  *atCallsOf(id: ProcedureId, snapshot: Snapshot, reader: Reader): Work<Finding[]> {
    const { compilation, values, flows } = snapshot;
    const harmful = this.harmful.read(reader)?.contexts;
    if (!harmful) return [];
    const isElsewhere = (procedure: ProcedureId): boolean => isImported(compilation, procedure);
    const program = this.sources.seenBy(reader, snapshot);
    const view = viewOf(program, id);

    const findings = new Map<string, Finding>();
    const report = (call: NodeId, finding: Finding | undefined): void => {
      if (finding) cached(findings, `${call} ${finding.code}`, () => finding);
    };
    for (const passed of flows.faultsCausedBy(id, isElsewhere, reader)) {
      report(passed.call, nullIntoImport(program, view, passed));
    }

    const callers = callsOfHarmful(
      view.contexts,
      (caller) => values.graph.get(caller, reader)!,
      (callee) => isElsewhere(callee.procedure) && harmful.get(callee, reader) === true,
    );
    const harms = [...callers.keys()].flatMap((context) => harmsIn(context, snapshot, reader));
    const news = yield* this.withoutLibrariesOwn(harms, snapshot, reader);
    for (const [{ node: call }, harm] of chargeToCalls(news, callers)) {
      const finding =
        "fault" in harm
          ? nullIntoImport(program, view, { call, operand: undefined, fault: harm.fault })
          : hazardInImport(program, view, call, harm);
      report(call, finding);
    }
    return [...findings.values()];
  }

  private *withoutLibrariesOwn(
    harms: readonly Harm[],
    snapshot: Snapshot,
    reader: Reader,
  ): Work<Harm[]> {
    const news: Harm[] = [];
    for (const harm of harms) {
      const { procedure } = "fault" in harm ? harm.fault : harm.context;
      const { uri } = snapshot.compilation.sourceOf(procedure).file;
      const library = cached(this.libraries, uri, () => new LibraryAlone(uri));
      yield* library.update(snapshot);
      const verdict = library.verdictFor(reader);
      if (!verdict || !isKnown(harm, verdict, reader)) news.push(harm);
    }
    return news;
  }
}

/** The harmful contexts that some lead to, nearest first, each with the calls of it. */
function callsOfHarmful(
  starts: readonly Context[],
  nodeOf: (context: Context) => ContextNode,
  isHarmful: (context: Context) => boolean,
): Map<Context, Call[]> {
  const callers = new Map<Context, Call[]>();
  const visit = (caller: Context): void => {
    const { activation, callees } = nodeOf(caller);
    callees.forEach((callee, index) => {
      if (isHarmful(callee))
        append(callers, callee, { caller, node: activation.calls[index].node });
    });
  };
  starts.forEach(visit);
  for (const context of callers.keys()) visit(context);
  return callers;
}

function harmsIn(context: Context, { compilation, flows }: Snapshot, reader: Reader): Harm[] {
  const faults = flows.faultsArisingIn(context, (id) => isImported(compilation, id), reader);
  return [...faults.map((fault) => ({ context, fault })), ...hazardsIn(context)];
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
function isKnown(harm: Harm, { values, flows }: Verdict, reader: Reader): boolean {
  const saysAsMuch = ({ certainty }: Fault | Hazard): boolean =>
    STRENGTH[certainty] >= strengthOf(harm);
  if ("fault" in harm) {
    const { procedure, node, demand } = harm.fault;
    return flows
      .faultsIn(procedure, reader)
      .some((one) => one.node === node && one.demand.kind === demand.kind && saysAsMuch(one));
  }
  const steps = values
    .contextsOf(harm.context.procedure, reader)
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
