// `dead-store`: an assignment whose value no run reads.

import type { NodeId } from "../../ir/instructions";
import { targetOf } from "../../ir/operands";
import type { Span } from "../../languages/span";
import type { Snapshot } from "../../workspace/snapshot";
import type { ProcedureView } from "../procedure-view";
import type { Finding } from "./finding";
import { statementAt } from "./paths";
import { dropAssignment, effectStatements, effectsOf, type Edit } from "./statement-edits";

/** Nothing for an assignment that the user did not write. */
export function deadStore(
  snapshot: Snapshot,
  view: ProcedureView,
  node: NodeId,
): Finding | undefined {
  const { assigned, synthetic } = view.sourceMap.instructions[node];
  const statement = statementAt(view, node);
  if (!assigned || synthetic || !statement) return undefined;

  const isPure = effectsOf(view, node).length === 0;
  const isDeclaration = statement.kind === "declaration";
  const edit = isDeclaration
    ? dropInitializer(snapshot, view, node, assigned)
    : dropAssignment(snapshot, view, node);
  const title = `Remove the ${isDeclaration ? "initial value" : "assignment"}${isPure ? "" : ", but keep its calls"}`;
  return {
    code: "dead-store",
    severity: "hint",
    // Editors fade the range out, which would be wrong for a call.
    span: isPure
      ? { start: isDeclaration ? assigned.start : statement.span.start, end: statement.span.end }
      : assigned,
    message: `the value assigned to ${view.quote(assigned)} is never read`,
    fixes: edit && [{ title, edits: [edit] }],
  };
}

/** `var x := f();` becomes `f(); var x;`, since `f`'s arguments may mean an outer `x`. */
function dropInitializer(
  snapshot: Snapshot,
  view: ProcedureView,
  node: NodeId,
  name: Span,
): Edit | undefined {
  const statement = statementAt(view, node);
  const kept = effectStatements(snapshot, view, node);
  const variable = targetOf(view.procedure.instructions[node]);
  if (!statement || !kept || (kept.length > 0 && !statement.inBlock)) return undefined;
  if (variable !== undefined && view.procedure.variables[variable].type?.nonnull) return undefined;

  const { span } = statement;
  const annotation = /^([^"/]*?)\s*:=/.exec(view.text({ start: name.end, end: span.end }))?.[1];
  if (annotation === undefined) return undefined;
  const declaration = `${view.text({ start: span.start, end: name.end })}${annotation};`;
  return { span, text: [...kept, declaration].join(" ") };
}
