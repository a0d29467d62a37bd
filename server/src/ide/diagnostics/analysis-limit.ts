import { MAX_LOOP_DEPTH } from "../../analyses/values";
import type { Diagnostic } from "../../languages/diagnostic";
import type { Span } from "../../languages/span";
import type { ProcedureView } from "../procedure-view";

export function mergedContexts({ procedure, sourceMap }: ProcedureView): Diagnostic<Span> {
  const message =
    `to analyse \`${procedure.name}\` in full would take too long, so some calls were analysed together; ` +
    "its values are still sound, but may be wider than they need to be";
  return { code: "analysis-limit", severity: "hint", span: sourceMap.name, message };
}

export function deepLoops({ procedure, sourceMap, contexts }: ProcedureView): Diagnostic<Span>[] {
  if (!contexts.some(({ activation }) => activation.hurried)) return [];
  const message =
    `the loops of \`${procedure.name}\` took too long, and were analysed without relations; ` +
    `an integer that changes more than ${MAX_LOOP_DEPTH} loops deep is taken to have any value`;
  return [{ code: "analysis-limit", severity: "hint", span: sourceMap.name, message }];
}
