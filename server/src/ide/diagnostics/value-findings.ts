// The findings that come from the value analysis alone.

import { mergeHazards } from "../../analyses/values";
import type { NodeId } from "../../ir/instructions";
import type { Compilation } from "../../languages/compilation";
import type { Diagnostic } from "../../languages/diagnostic";
import type { ProcedureView } from "../procedure-view";
import { deepLoops } from "./analysis-limit";
import { assertionFails } from "./assertion-fails";
import { badCall } from "./bad-call";
import { divisionByZero } from "./division-by-zero";
import type { Finding } from "./finding";
import type { HazardSite } from "./hazard-site";
import { indexOutOfBounds, negativeLength } from "./index-out-of-bounds";
import { contradictedAnnotation, missingField, wrongOperand } from "./type-mismatch";
import { unreachableCode } from "./unreachable-code";

export function valueFindings(view: ProcedureView, strict: boolean): Finding[] {
  return [...hazardFindings(view, strict), ...unreachableCode(view), ...deepLoops(view)];
}

function hazardFindings(view: ProcedureView, strict: boolean): Finding[] {
  const shown = hazardSitesOf(view).filter(
    ({ hazard }) => strict || hazard.certainty !== "unproven",
  );
  return shown.flatMap((site) => findingFor(site) ?? []);
}

export function hazardSitesOf(view: ProcedureView): HazardSite[] {
  const nodes = new Set<NodeId>();
  for (const { activation } of view.contexts) {
    activation.steps.forEach((step, node) => step?.hazards.length && nodes.add(node));
  }
  return [...nodes]
    .sort((left, right) => left - right)
    .flatMap((node) => {
      const source = view.sourceMap.instructions[node];
      const hazards = mergeHazards(view.stepsAt(node).map((step) => step.hazards));
      return hazards.map((hazard) => ({ view, node, source, hazard }));
    });
}

export function findingFor(site: HazardSite): Finding | undefined {
  const { hazard } = site;
  switch (hazard.kind) {
    case "division":
      return divisionByZero(site);
    case "bounds":
      return indexOutOfBounds({ ...site, hazard });
    case "negative-length":
      return negativeLength(site);
    case "assertion":
      return assertionFails(site);
    case "bad-call":
      return badCall({ ...site, hazard });
    case "operand-kind":
      return wrongOperand({ ...site, hazard });
    case "missing-field":
      return missingField({ ...site, hazard });
    case "dangling":
      // It is reported where the address escapes, with this use as related information.
      return undefined;
    case "annotation":
      return contradictedAnnotation({ ...site, hazard });
  }
}

/** TIP's types leave no room for a mismatch, and a member that is missing statically has its error. */
export function addsToStaticErrors(
  { code, severity, span }: Diagnostic,
  { language, root }: Compilation,
): boolean {
  if (code !== "bad-call" && code !== "type-mismatch") return true;
  if (language === "tip") return code === "bad-call" && severity === "error";
  const isInside = (error: Diagnostic): boolean =>
    span.start <= error.span.start && error.span.end <= span.end;
  return !root.diagnostics.some((error) => error.code === "static-error" && isInside(error));
}
