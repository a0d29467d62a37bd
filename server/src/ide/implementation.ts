// Go to Implementation: from a call to what it can enter, and from a method to those that override it.

import type { Class, ClassId } from "../ir/program";
import { callAt, declaredAt } from "./call-hierarchy";
import { inOrder, type CallGraph } from "./project/call-graph";
import type { Callable, CallSummary } from "./project/call-summary";

export function implementation(graph: CallGraph, uri: string, offset: number): Callable[] {
  const call = callAt(graph, uri, offset);
  if (call) return inOrder(call.targets);
  const declared = declaredAt(graph, uri, offset).at(0);
  if (declared?.kind !== "method") return declared?.kind === "function" ? [declared] : [];

  const overrides = graph.programs.flatMap(({ summary }) => overridesIn(summary, declared.key));
  return inOrder(overrides.flatMap(({ key }) => graph.nodes.get(key)?.callable ?? []));
}

function overridesIn({ procedures, classes }: CallSummary, key: string): Callable[] {
  const method = [...procedures.values()].find((procedure) => procedure.key === key);
  if (method?.owner === undefined) return [];
  const { owner, name: fullName } = method;
  const name = fullName.slice(fullName.lastIndexOf(".") + 1);
  return [...classes.values()]
    .filter((declared) => descendsFrom(declared, owner, classes))
    .flatMap((declared) => procedures.get(declared.methods.get(name) ?? "") ?? [])
    .filter(({ abstract }) => !abstract);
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
