// Where the analysis starts, and with what.

import type { Instruction, Operand } from "../../../ir/instructions";
import type { ClassId, Entry, Procedure, Program, Variable } from "../../../ir/program";
import { cached } from "../../../solvers/collections";
import { Relations } from "../../domains/relational/relations";
import type { Input } from "../results/activation";
import { boundaryCell, globalCell, type Cell } from "../state/cells";
import { NO_GUARDS } from "../calls/guarded-fields";
import type { Linkage } from "../linkage/linkage";
import type { CellState } from "../state/memory";
import { START } from "../results/program-values";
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

/** Calls the initialisers, and then the entry with its own parameters. */
export function startProcedure(entry: Entry, arity: number): Procedure {
  const parameters = Array.from({ length: arity }, (_, index) => index);
  const operands = parameters.map((variable): Operand => ({ kind: "variable", variable }));
  const call = (procedure: string, actuals: Operand[]): Instruction => ({
    kind: "call",
    target: arity,
    callee: { kind: "direct", procedure },
    arguments: actuals,
  });
  const variable = (kind: Variable["kind"]): Variable => ({ name: "", kind, inMemory: false });
  return {
    id: START,
    name: START,
    kind: "initializer",
    parameters,
    variables: [...parameters.map(() => variable("parameter")), variable("temporary")],
    abstract: false,
    broken: false,
    instructions: [
      { kind: "entry" },
      ...entry.initializers.map((initializer) => call(initializer, [])),
      call(entry.procedure, operands),
      { kind: "return", value: { kind: "integer", value: 0n } },
      { kind: "exit" },
    ],
  };
}

export function startInput(program: Program, entry: Entry, arity: number): Input {
  const memory = new Map<Cell, CellState>();
  for (const { id, undeclared } of program.globals.values()) {
    memory.set(globalCell(id), { content: undeclared ? UNKNOWN_VALUE : NULL_VALUE, unique: true });
  }
  const parameters = Array.from({ length: arity }, () => ARGUMENTS[entry.arguments]);
  return { parameters, memory, guarded: NO_GUARDS, relations: Relations.TOP };
}

/** For a procedure that nothing calls yet. All that is known is the class of `self`, or a superclass of it. */
export function unknownInput(program: Program, procedure: Procedure, linkage: Linkage): Input {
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
    const isOpen = procedure.kind === "method" && mayBeExtended(program, owner.id);
    const self = boundaryCell("in", isOpen ? `open:${owner.id}` : `object:${owner.id}`, 0);
    memory.set(self, {
      content: ofFields(owner.fields.map(({ name }) => [name, UNKNOWN_VALUE])),
      unique: true,
    });
    parameters[0] = pointingTo([self]);
  }
  return { parameters, memory, guarded: NO_GUARDS, relations: Relations.TOP };
}

/** A file that is not a program by itself is a library, whose importers may extend any class. */
function mayBeExtended(program: Program, id: ClassId): boolean {
  return !program.entry || program.entry.imported === true || supertypesOf(program).has(id);
}

const supertypes = new WeakMap<Program["classes"], Set<ClassId>>();

function supertypesOf({ classes }: Program): Set<ClassId> {
  return cached(
    supertypes,
    classes,
    () => new Set([...classes.values()].flatMap((one) => one.supertypes)),
  );
}
