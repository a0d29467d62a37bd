// `dead-store`: an assignment whose value no run reads.

import type { NodeId } from "../../ir/instructions";
import { LazyTokens } from "../../languages/syntax/scanner";
import { findToken } from "../../languages/syntax/tokens";
import { tealLexicon } from "../../languages/teal/syntax/lexicon";
import type { Edit } from "../fixes/edits";
import { dropAssignment, effectStatements, effectsOf } from "../fixes/statements";
import type { ProcedureView, ProgramView } from "../procedure-view";
import type { Finding } from "./finding";
import { statementAt } from "./paths";

/** Nothing for an assignment that the user did not write, or had no choice but to write. */
export function deadStore(
  snapshot: ProgramView,
  view: ProcedureView,
  node: NodeId,
): Finding | undefined {
  const { assigned, synthetic } = view.sourceMap.instructions[node];
  const statement = statementAt(view, node);
  if (!assigned || synthetic || !statement) return undefined;
  const isDeclaration = statement.kind === "declaration";
  if (isDeclaration && declaresNonnull(snapshot, view, node)) return undefined;

  const isPure = effectsOf(view, node).length === 0;
  const edit = isDeclaration
    ? dropInitializer(snapshot, view, node)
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

function declaresNonnull(
  { compilation }: ProgramView,
  { procedure }: ProcedureView,
  node: NodeId,
): boolean {
  const step = procedure.instructions[node];
  if ("target" in step) return procedure.variables[step.target].type?.nonnull ?? false;
  if (step.kind !== "store" || step.place.kind !== "field") return false;
  const { field } = step.place;
  const fields = compilation.program.classes.get(procedure.owner ?? "")?.fields ?? [];
  return fields.some(({ name, type }) => name === field && type?.nonnull);
}

/** `var x := f();` becomes `f(); var x;`, since `f`'s arguments may mean an outer `x`. */
function dropInitializer(
  snapshot: ProgramView,
  view: ProcedureView,
  node: NodeId,
): Edit | undefined {
  const statement = statementAt(view, node);
  const kept = effectStatements(snapshot, view, node);
  if (!statement || !kept || (kept.length > 0 && !statement.inBlock)) return undefined;

  const { span } = statement;
  const tokens = new LazyTokens(view.text(span), tealLexicon, 0);
  const typeEnd = tokens.at(findToken(tokens, 0, ({ text }) => text === ":=") - 1).end;
  const declaration = `${view.text({ start: span.start, end: span.start + typeEnd })};`;
  return { span, text: [...kept, declaration].join(" ") };
}
