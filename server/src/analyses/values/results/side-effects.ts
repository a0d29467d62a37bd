// What a procedure may read and write of the memory that its callers can see, callees included.

import type { ProcedureId } from "../../../ir/program";
import { stronglyConnectedComponents } from "../../../solvers/graph";
import type { Context } from "./activation";
import { cellOf, isInherited, movedTo, type Location } from "../state/cells";
import type { ProgramValues } from "./program-values";
import { partsAt, type InContext, type SitePart } from "./sites";

export interface SideEffects {
  readonly reads: readonly SitePart[];
  readonly writes: readonly SitePart[];
}

export function sideEffectsOf(values: ProgramValues, procedure: ProcedureId): SideEffects {
  const contexts = values.contextsOf(procedure);
  const reads = readsBelow(contexts);
  const parts = (locationsOf: (context: Context) => Iterable<Location>): SitePart[] => {
    const located = contexts.flatMap((context) =>
      [...locationsOf(context)]
        .filter(isInherited)
        .map((location): InContext<Location> => [context, location]),
    );
    return partsAt(values, located);
  };
  return {
    reads: parts((context) => reads.get(context) ?? []),
    writes: parts((context) => context.activation.output.writes),
  };
}

/** The inherited locations that each context reads, for these contexts and all that they call. */
function readsBelow(tops: readonly Context[]): Map<Context, Set<Location>> {
  const reads = new Map<Context, Set<Location>>();
  for (const members of stronglyConnectedComponents(tops, ({ callees }) => callees)) {
    for (const context of members) reads.set(context, ownReads(context));
    while (members.filter((context) => addCalleeReads(context, reads)).length > 0);
  }
  return reads;
}

function ownReads({ activation: { procedure, steps } }: Context): Set<Location> {
  const loads = steps.filter((_, node) => procedure.instructions[node].kind === "load");
  return new Set(loads.flatMap((step) => step?.access?.locations ?? []).filter(isInherited));
}

/** Says whether that added any. */
function addCalleeReads(context: Context, reads: ReadonlyMap<Context, Set<Location>>): boolean {
  const own = reads.get(context) ?? new Set();
  const before = own.size;
  context.activation.calls.forEach(({ binding }, call) => {
    for (const location of reads.get(context.callees[call]) ?? []) {
      // Inside the fallback, both sides of a call use the same names.
      const cell = cellOf(location);
      const cells = context.input.isFallback ? [cell] : (binding.get(cell) ?? []);
      for (const ours of cells.filter(isInherited)) own.add(movedTo(ours, location));
    }
  });
  return own.size > before;
}
