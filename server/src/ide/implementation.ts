// Go to Implementation: from a call to what it can enter, and from a method to those that override it.

import type { Class, ClassId } from "../ir/program";
import type { Compilation } from "../languages/compilation";
import { callAt, declaredAt } from "./call-hierarchy";
import { inOrder, type CallGraph } from "./project/call-graph";
import type { Callable, CallSummary } from "./project/call-summary";

export function implementation(
  graph: CallGraph,
  compilation: Compilation,
  offset: number,
): Callable[] {
  const call = callAt(graph, compilation, offset);
  if (call) return inOrder(call.targets);
  const declared = declaredAt(graph, compilation, offset).at(0);
  if (declared?.kind !== "method") return declared?.kind === "function" ? [declared] : [];

  const overrides = graph.programs.flatMap(({ summary }) => overridesIn(summary, declared.key));
  const found = overrides.flatMap((key) => graph.callable(key) ?? []);
  return inOrder(found.filter(({ abstract }) => !abstract));
}

/** By key. */
function overridesIn(summary: CallSummary, key: string): string[] {
  const method = summary.callable(key);
  if (method?.owner === undefined) return [];
  const { classes } = summary;
  const { owner, name: fullName } = method;
  const name = fullName.slice(fullName.lastIndexOf(".") + 1);
  return [...classes.values()]
    .filter((declared) => descendsFrom(declared, owner, classes))
    .flatMap((declared) => declared.methods.get(name) ?? [])
    .map((id) => summary.keyOf(id));
}

function descendsFrom(
  declared: Class,
  ancestor: ClassId,
  classes: ReadonlyMap<ClassId, Class>,
): boolean {
  const ancestors = new Set([declared.id]);
  for (const id of ancestors)
    classes.get(id)?.supertypes.forEach((supertype) => ancestors.add(supertype));
  return ancestors.has(ancestor);
}
