// Where the analysis starts, and with what.

import type { Entry, Procedure, Program } from "../../../ir/program";
import type { Reader } from "../../../solvers/incremental/modifiable";
import { Relations } from "../../domains/relational/relations";
import type { Input } from "../results/activation";
import { boundaryCell, globalCell, type Cell } from "../state/cells";
import { NO_GUARDS } from "../calls/guarded-fields";
import type { Linker } from "../linkage/linker";
import type { CellState } from "../state/memory";
import { partOfKind } from "../transfer/requirements";
import {
  ANY_INTEGER_VALUE,
  NULL_VALUE,
  UNKNOWN_VALUE,
  WORD,
  ofFields,
  pointingTo,
  withFlags,
  type Value,
} from "../state/value";

const ARGUMENTS: Record<Entry["arguments"], Value> = {
  integers: ANY_INTEGER_VALUE,
  words: withFlags(ANY_INTEGER_VALUE, WORD),
  unknown: UNKNOWN_VALUE,
};

export function startInput({ entry, procedures, globals }: Program): Input | undefined {
  const main = entry && procedures.get(entry.procedure);
  if (!entry || !main) return undefined;
  const memory = new Map<Cell, CellState>();
  for (const { id, undeclared } of globals.values()) {
    memory.set(globalCell(id), { content: undeclared ? UNKNOWN_VALUE : NULL_VALUE, unique: true });
  }
  const parameters = main.parameters.map(() => ARGUMENTS[entry.arguments]);
  return { parameters, memory, guarded: NO_GUARDS, relations: Relations.TOP };
}

/** For a procedure that nothing calls yet. All that is known is the class of `self`, or a superclass of it. */
export function unknownInput(procedure: Procedure, linker: Linker, reader: Reader): Input {
  const linkage = linker.linkageFor(reader);
  const signature = linkage.signatureOf(procedure.id);
  const parameters = (signature?.parameters ?? []).map(({ type }) =>
    partOfKind(UNKNOWN_VALUE, type?.nonnull ? "nonnull" : "any"),
  );
  const memory = new Map<Cell, CellState>();
  for (const id of signature?.globals ?? [])
    memory.set(globalCell(id), { content: UNKNOWN_VALUE, unique: true });

  const owner = procedure.owner === undefined ? undefined : linkage.classOf(procedure.owner);
  if (owner) {
    // A subclass never runs its supertypes' constructors.
    const isOpen = procedure.kind === "method" && linker.mayBeExtended(owner.id, reader);
    const self = boundaryCell("in", isOpen ? `open:${owner.id}` : `object:${owner.id}`, 0);
    memory.set(self, {
      content: ofFields(owner.fields.map(({ name }) => [name, UNKNOWN_VALUE])),
      unique: true,
    });
    parameters[0] = pointingTo([self]);
  }
  return { parameters, memory, guarded: NO_GUARDS, relations: Relations.TOP };
}
