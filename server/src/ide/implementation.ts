// Go to Implementation: from a call to what it can enter, and from a method to those that override it.

import type { Class, ClassId, ProcedureId } from "../ir/program";
import { touches, type FileSpan } from "../languages/span";
import type { Snapshot } from "../workspace/snapshot";
import { callAt, declarationsOf } from "./calls";
import { viewsAt } from "./procedure-view";

export function implementation(snapshot: Snapshot, offset: number): FileSpan[] {
  const targets =
    callAt(snapshot, offset, snapshot.settings.callGraph)?.call.targets ??
    overridesAt(snapshot, offset);
  return declarationsOf(snapshot, targets).map(({ span }) => span);
}

function overridesAt(snapshot: Snapshot, offset: number): ProcedureId[] {
  const view = viewsAt(snapshot, offset).find((one) =>
    touches(one.sourceMap.name, offset - one.offset),
  );
  if (!view) return [];
  const { id, kind, owner } = view.procedure;
  if (kind !== "method" || owner === undefined) return kind === "function" ? [id] : [];

  const { classes, procedures } = snapshot.compilation.program;
  const name = view.text(view.sourceMap.name);
  const methods = [...classes.values()]
    .filter((declared) => descendsFrom(declared, owner, classes))
    .flatMap((declared) => declared.methods.get(name) ?? []);
  return [...new Set(methods)].filter((method) => !procedures.get(method)?.abstract);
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
