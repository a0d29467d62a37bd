// The name errors whose wording or position depends on the other functions of the file.

import type { Diagnostic } from "../../diagnostic";
import type { Roster } from "../../roster";
import { replacement } from "../../syntax/problems";
import type { PlacedDeclaration } from "../../syntax/syntax";
import type { Declaration } from "../ast";
import type { Placement } from "../placement";
import { MAX_SEARCHES, type Resolved, type Undeclared } from "./resolved";

export function undeclaredNames(
  functions: readonly Resolved[],
  /** Finds a function whose name is like this one. */
  similarTo: (name: string) => string | undefined,
  placement: Placement,
  /** Names that broken code may have been meant to declare. */
  excused: ReadonlySet<string>,
): Diagnostic[] {
  const errors: Diagnostic[] = [];
  const searched = new Set<string>();
  const similarFunction = (name: string): string | undefined => {
    if (searched.size < MAX_SEARCHES) searched.add(name);
    return searched.has(name) ? similarTo(name) : undefined;
  };
  for (const resolved of functions) {
    for (const use of resolved.undeclared) {
      const { text } = use.name;
      if (excused.has(text)) continue;
      const span = placement.place(resolved.id, use.name.span);
      const similar = use.similarLocal ?? similarFunction(text);
      const advice = similar ? `did you mean \`${similar}\`?` : adviceFor(use, resolved);
      errors.push({
        code: "name-error",
        severity: "error",
        span,
        message: `\`${text}\` is not declared here; ${advice}`,
        fixes: similar ? [replacement(span, similar)] : undefined,
      });
    }
  }
  return errors;
}

export function repeatedFunctions(
  declarations: readonly PlacedDeclaration<Declaration>[],
  roster: Roster,
  placement: Placement,
): Diagnostic[] {
  const errors: Diagnostic[] = [];
  for (const index of roster.repeated) {
    const { declaration } = declarations[index];
    if (declaration.kind !== "function") continue;
    const { text, span } = declaration.name;
    const first = declarations[roster.indexOf(text) ?? 0].declaration;
    const firstName = first.kind === "function" ? first.name.span : first.span;
    errors.push({
      code: "name-error",
      severity: "error",
      span: placement.place(roster.ids[index], span),
      message: `there is already a function \`${text}\`; give this one a different name`,
      related: [
        { span: placement.place(text, firstName), message: `\`${text}\` is first defined here` },
      ],
    });
  }
  return errors;
}

const HABITS: ReadonlyMap<string, string> = new Map([
  ["true", "TIP has no booleans: write `1`"],
  ["false", "TIP has no booleans: write `0`"],
  ["NULL", "write `null`"],
  ["print", "to print an integer, write `output e;`"],
  ["free", "TIP never frees a cell"],
]);

function adviceFor({ name }: Undeclared, { locals }: Resolved): string {
  const elsewhere = locals.find((local) => local.name === name.text);
  if (!elsewhere) {
    return HABITS.get(name.text) ?? "declare it with `var`, or define a function of that name";
  }
  return elsewhere.span.start > name.span.start
    ? "its `var` comes later: move that up"
    : "its `var` is in a block that has ended: move that out of the block";
}
