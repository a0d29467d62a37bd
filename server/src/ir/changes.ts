import type { Procedure, Program } from "./program";

export interface Replacement {
  readonly old: Procedure;
  readonly now: Procedure;
}

/** The procedures that differ, provided that both versions have the same ones in the same order. */
export function replacedProcedures(
  previous: Program | undefined,
  program: Program,
): Replacement[] | undefined {
  if (previous?.procedures.size !== program.procedures.size) return undefined;
  const replaced: Replacement[] = [];
  const olds = previous.procedures.values();
  for (const now of program.procedures.values()) {
    const old = olds.next().value;
    if (old === now) continue;
    if (old?.id !== now.id) return undefined;
    replaced.push({ old, now });
  }
  return replaced;
}
