// The findings of the IFDS analyses in one procedure.

import type { Escape, Fault, Flows } from "../../analyses/flows/flows";
import { readsOf } from "../../analyses/flows/reads";
import type { NodeId } from "../../ir/instructions";
import type { GlobalId, Procedure } from "../../ir/program";
import type { Unit } from "../../languages/compilation";
import type { Reader } from "../../solvers/incremental/modifiable";
import type { ReadonlyTable } from "../../solvers/incremental/table";
import type { Work } from "../../solvers/work";
import type { ProcedureView, ProgramView } from "../procedure-view";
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

export function factsAbout(
  { id, instructions }: Procedure,
  flows: Flows,
  unusedGlobals: ReadonlyTable<GlobalId, unknown>,
  reader: Reader,
): Facts {
  const setsUnusedGlobal = (node: NodeId): boolean => {
    const store = instructions[node];
    return (
      store.kind === "store" &&
      store.place.kind === "global" &&
      unusedGlobals.get(store.place.global, reader) !== undefined
    );
  };
  return {
    faults: flows.faultsIn(id, reader),
    escapes: flows.escapesIn(id, reader),
    deadStores: flows.deadStoresIn(id, reader).filter((node) => !setsUnusedGlobal(node)),
  };
}

export function* flowFindings(
  snapshot: ProgramView,
  view: ProcedureView,
  unit: Unit,
  facts: Facts,
): Work<Finding[]> {
  const findings: (Finding | undefined)[] = [];
  for (const fault of facts.faults) {
    const site = nullSiteOf(view, fault);
    if (!site) findings.push(uninitialized(snapshot, view, fault));
    else if (site.code !== "null-operand" || snapshot.compilation.language === "teal") {
      findings.push(nullFinding(snapshot, view, fault, site));
    }
    yield;
  }
  for (const escape of facts.escapes) findings.push(escapingAddress(snapshot, view, escape));

  const unused = yield* unusedVariables(snapshot, view, unit);
  const { unreadVariables } = readsOf(view.procedure);
  const failing = new Set(
    facts.faults.map(({ node, certainty }) => certainty === "certain" && node),
  );
  for (const node of facts.deadStores.filter((one) => !failing.has(one))) {
    const variable = variableWritten(view.procedure.instructions[node]);
    if (!unreadVariables.has(variable ?? -1)) findings.push(deadStore(snapshot, view, node));
    yield;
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
