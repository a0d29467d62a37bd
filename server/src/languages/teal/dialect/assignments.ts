// The assignments that the course's tool crashes on, or gives another effect than the language does.

import { contains } from "../../span";
import type * as ast from "../ast";
import type { Reference, Resolution } from "../resolve/resolution";
import { unwrapped } from "../trees";
import { tool, type CourseLayer, type Node, type Remark } from "./remark";

/** A local's index, or the symbol of a global or a field. */
type Variable = number | string;

/** `nodes` are all those of one declaration. */
export function assignmentDepartures(
  nodes: readonly Node[],
  resolution: Resolution,
  layer: CourseLayer,
): Remark[] {
  const variableOf = (name: ast.Name): Variable | undefined =>
    idOf(resolution.references.get(name));
  const named = (expression: ast.Expression): Variable | undefined => {
    const inner = unwrapped(expression);
    return inner.kind === "variable" ? variableOf(inner.name) : undefined;
  };
  const isNonnull = (value: ast.Expression): boolean =>
    resolution.staticTypes.get(value)?.nonnull ?? false;
  const isUsers = ({ type }: ast.Qualifier): boolean => resolution.instantiated.has(type);

  const loops = nodes.filter((node) => node.kind === "for");
  const parameters = nodes.flatMap((node) => (node.kind === "function" ? node.parameters : []));
  const qualified = parameters
    .filter(({ type }) => layer === "3" && type?.qualifiers.some(isUsers))
    .map(({ name }) => variableOf(name));
  const copyingNonnull = nodes
    .filter((node) => node.kind === "var")
    .filter(({ binding, initializer }) => !binding.type && initializer && isNonnull(initializer))
    .map(({ binding }) => variableOf(binding.name));

  return nodes.flatMap((node): Remark[] => {
    if (node.kind !== "assignment") return [];
    const { target, value } = node;
    if (hasAscription(target)) return tool(target.span, "crashes on assigning to an ascription");
    const variable = named(target);
    if (variable === undefined) return [];
    if (qualified.includes(variable))
      return tool(target.span, "fails on assigning to a parameter that has a user's qualifier");
    if (
      loops.some(({ range, body }) => contains(body.span, node.span) && named(range) === variable)
    )
      return tool(
        target.span,
        "reads this variable again in each round of the `for`, so the loop goes on in the new array",
      );
    const mayBeNull = !NEVER_NULL.includes(unwrapped(value).kind) && !isNonnull(value);
    if (!copyingNonnull.includes(variable) || !mayBeNull) return [];
    const does =
      "makes this variable `nonnull` like its initial value, and fails on null here; give it a type";
    return tool(target.span, does);
  });
}

const NEVER_NULL: readonly ast.Expression["kind"][] = [
  "integer",
  "string",
  "array",
  "new",
  "not",
  "binary",
];

function idOf(reference: Reference | undefined): Variable | undefined {
  if (reference?.kind === "local") return reference.local;
  return reference?.kind === "global" || reference?.kind === "field" ? reference.symbol : undefined;
}

function hasAscription(expression: ast.Expression): boolean {
  if (expression.kind !== "parenthesized") return false;
  return expression.type !== undefined || hasAscription(expression.expression);
}
