// `escaping-address`: the address of a local can still be reached after its function has returned.

import type { Escape } from "../../analyses/flows/flows";
import { viewOf, type ProcedureView, type ProgramView } from "../procedure-view";
import type { Finding, Note } from "./finding";
import { pathNotes, statementAt } from "./paths";

export function escapingAddress(
  snapshot: ProgramView,
  view: ProcedureView,
  escape: Escape,
): Finding {
  const { variable, node, path, uses } = escape;
  const { name, variables, instructions } = view.procedure;
  const source = view.sourceMap.instructions[node];
  const { kind } = instructions[node];
  const route =
    kind === "return"
      ? "through the result"
      : `through ${kind === "call" ? "the call " : ""}${view.quote(source.span)}`;
  const local = `\`${variables[variable].name}\``;

  const laterUses = uses.map(({ procedure, node: use }): Note => {
    const user = viewOf(snapshot, procedure);
    const { span, dereference = span } = user.sourceMap.instructions[use];
    return {
      procedure,
      span: dereference,
      message: `${user.quote(dereference)} uses the address after ${local} is gone`,
    };
  });
  return {
    code: "escaping-address",
    severity: "warning",
    span: kind === "call" ? source.span : (statementAt(view, node) ?? source).span,
    message: `the address of ${local} escapes ${route}, but ${local} is gone once \`${name}\` returns`,
    notes: [...pathNotes(snapshot, path, "the address"), ...laterUses],
    suspicion: {
      isCertain: false,
      goals: uses.map((use) => ({ ...use, code: "escaping-address" })),
      claim: `the address of ${local} is never used after \`${name}\` has returned`,
      local: { procedure: view.procedure.id, variable },
    },
  };
}
