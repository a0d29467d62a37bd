// Finds declarations by a few letters of their name.

import type { Compilation } from "../languages/compilation";
import { mapEach, type Work } from "../solvers/work";
import type { Declared } from "./names/occurrences";
import { outlineOf } from "./outline";

export interface WorkspaceSymbol extends Declared {
  /** The name of a member's class. */
  readonly container?: string;
}

/** Those of the root file alone, since each imported file is a program too. */
export function* symbolsOf(compilation: Compilation): Work<WorkspaceSymbol[]> {
  const byItem = yield* mapEach(yield* outlineOf(compilation), ({ members, ...item }) => [
    item,
    ...members.map((member) => ({ ...member, container: item.name })),
  ]);
  return byItem.flat();
}

/** Whether the name has the query's letters in order, in either case. The editor ranks them. */
export function matches(name: string, query: string): boolean {
  const letters = name.toLowerCase();
  let from = 0;
  for (const letter of query.toLowerCase().trim()) {
    from = letters.indexOf(letter, from) + 1;
    if (from === 0) return false;
  }
  return true;
}
