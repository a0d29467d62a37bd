// The findings of the IFDS analyses. A procedure's are worded again only when its text, the facts
// about it or the text along their paths has changed.

import type { Escape, Fault, PathStep } from "../../analyses/flows/flows";
import { readsOf } from "../../analyses/flows/reads";
import type { NodeId } from "../../ir/instructions";
import type { GlobalId, Procedure, ProcedureId } from "../../ir/program";
import type { Unit } from "../../languages/compilation";
import type { SourceMap } from "../../languages/source-map";
import { sameItems } from "../../solvers/collections";
import type { Snapshot } from "../../workspace/snapshot";
import type { ProcedureView } from "../procedure-view";
import { deadStore } from "./dead-store";
import { escapingAddress } from "./escaping-address";
import type { Finding } from "./finding";
import { nonnullViolation } from "./nonnull-violation";
import { nullDereference } from "./null-dereference";
import { nullFinding, type NullSite } from "./null-finding";
import { nullOperand } from "./null-operand";
import { uninitialized } from "./uninitialized";
import { unusedVariables, variableWritten } from "./unused-variable";

/** What the analyses say about one procedure. */
interface Facts {
  readonly faults: readonly Fault[];
  readonly escapes: readonly Escape[];
  readonly deadStores: readonly NodeId[];
}

const worded = new WeakMap<
  SourceMap,
  { inputs: readonly unknown[]; findings: readonly Finding[] }
>();

export function flowFindings(
  snapshot: Snapshot,
  view: ProcedureView,
  unit: Unit,
  unusedGlobals: ReadonlyMap<GlobalId, unknown>,
): readonly Finding[] {
  const { procedure, sourceMap } = view;
  const facts = factsAbout(snapshot, procedure, unusedGlobals);
  const inputs = inputsOf(snapshot, procedure, facts);
  const entry = worded.get(sourceMap);
  if (entry && sameItems(entry.inputs, inputs)) return entry.findings;
  snapshot.log.record("findings", procedure.name);
  const findings = word(snapshot, view, unit, facts);
  worded.set(sourceMap, { inputs, findings });
  return findings;
}

function factsAbout(
  { flows }: Snapshot,
  { id, instructions }: Procedure,
  unusedGlobals: ReadonlyMap<GlobalId, unknown>,
): Facts {
  const setsUnusedGlobal = (node: NodeId): boolean => {
    const store = instructions[node];
    return (
      store.kind === "store" &&
      store.place.kind === "global" &&
      unusedGlobals.has(store.place.global)
    );
  };
  return {
    faults: flows.faultsIn(id),
    escapes: flows.escapesIn(id),
    deadStores: flows.deadStoresIn(id).filter((node) => !setsUnusedGlobal(node)),
  };
}

/** All that the wording depends on, as a list to be compared item by item. */
function inputsOf(
  { compilation, settings }: Snapshot,
  procedure: Procedure,
  facts: Facts,
): unknown[] {
  const inputs: unknown[] = [procedure, settings.tipDialect, ...facts.deadStores];
  const addPlace = (id: ProcedureId, node: NodeId): void => {
    const isWritten = compilation.program.procedures.has(id);
    inputs.push(
      compilation.program.procedures.get(id),
      isWritten && compilation.sourceOf(id).sourceMap,
      node,
    );
  };
  const addPath = (path: readonly PathStep[]): void => {
    for (const step of path) {
      addPlace(step.procedure, step.node);
      inputs.push(step.kind, "outcome" in step && step.outcome, "callee" in step && step.callee);
      if (step.kind === "origin") inputs.push(JSON.stringify(step.origin));
      if (step.kind === "return") inputs.push(step.asResult);
    }
  };
  for (const { demand, certainty, path } of facts.faults) {
    inputs.push(JSON.stringify(demand), certainty);
    addPath(path);
  }
  for (const { variable, node, path, uses } of facts.escapes) {
    inputs.push("escape", variable, node);
    addPath(path);
    for (const use of uses) addPlace(use.procedure, use.node);
  }
  return inputs;
}

function word(snapshot: Snapshot, view: ProcedureView, unit: Unit, facts: Facts): Finding[] {
  const findings: (Finding | undefined)[] = [];
  for (const fault of facts.faults) {
    const site = nullSiteOf(view, fault);
    if (!site) findings.push(uninitialized(snapshot, view, fault));
    else if (site.code !== "null-operand" || snapshot.compilation.language === "teal") {
      findings.push(nullFinding(snapshot, view, fault, site));
    }
  }
  for (const escape of facts.escapes) findings.push(escapingAddress(snapshot, view, escape));

  const unused = unusedVariables(snapshot, view, unit);
  const { unreadVariables } = readsOf(view.procedure);
  const failing = new Set(
    facts.faults.map(({ node, certainty }) => certainty === "certain" && node),
  );
  for (const node of facts.deadStores.filter((one) => !failing.has(one))) {
    const variable = variableWritten(view.procedure.instructions[node]);
    if (!unreadVariables.has(variable ?? -1)) findings.push(deadStore(snapshot, view, node));
  }
  return [...findings.filter((finding) => finding !== undefined), ...unused];
}

export function nullSiteOf(view: ProcedureView, { node, demand }: Fault): NullSite | undefined {
  switch (demand.kind) {
    case "dereference":
      return nullDereference(view, node);
    case "operand":
      return nullOperand(view, node, demand.operand);
    case "nonnull":
      return nonnullViolation(view, node, demand);
    default:
      return undefined;
  }
}
