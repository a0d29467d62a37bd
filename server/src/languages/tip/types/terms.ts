// TIP's types as terms for the unifier, and when two of them agree. Each constructor remembers the
// place that forced it, which is what lets a type error point at both of its causes.

import type { ProcedureId } from "../../../ir/program";
import { Unifier, type Equate, type Term } from "../../../solvers/unification";
import type { Span } from "../../span";

export type Types = Unifier<Type>;

export type Type = { readonly origin: Origin } & (
  | { readonly kind: "int" }
  | { readonly kind: "pointer"; readonly target: Term }
  | { readonly kind: "function"; readonly parameters: readonly Term[]; readonly result: Term }
  /**
   * A record has a slot for every field name in the file, but lists only some. The others are
   * variables if it is open, as for `e.f`, and absent if it is not, as for a literal. So a
   * function's types do not depend on the field names in other functions.
   */
  | { readonly kind: "record"; readonly fields: ReadonlyMap<string, Term>; readonly open: boolean }
  /** `◇`, the type of a field that a record lacks. */
  | { readonly kind: "absent"; readonly field: string }
  /** A variable that may become anything but `◇`. */
  | { readonly kind: "present"; readonly field: string }
);

export type RecordType = Extract<Type, { kind: "record" }>;

export interface Origin {
  readonly procedure: ProcedureId;
  readonly span: Span;
  /** What follows the code of `span` in a sentence: "is an integer". */
  readonly reason: string;
}

export function newTypes(): Types {
  const types: Types = new Unifier<Type>({
    merge: (left, right, equate) => merge(types, left, right, equate),
    isConstant: (type) => type.kind === "int",
  });
  return types;
}

/** The right side is what was known before, so its origin is the one that is kept. */
function merge(types: Types, left: Type, right: Type, equate: Equate): Type | undefined {
  if (left.kind === "present") return right.kind === "absent" ? undefined : right;
  if (right.kind === "present") return left.kind === "absent" ? undefined : left;
  if (left.kind === "record" && right.kind === "record") {
    return mergeRecords(types, left, right, equate);
  }
  if (left.kind === "pointer" && right.kind === "pointer") {
    equate(left.target, right.target);
  } else if (left.kind === "function" && right.kind === "function") {
    if (left.parameters.length !== right.parameters.length) return undefined;
    left.parameters.forEach((parameter, index) => equate(parameter, right.parameters[index]));
    equate(left.result, right.result);
  }
  return left.kind === right.kind ? right : undefined;
}

function mergeRecords(types: Types, left: RecordType, right: RecordType, equate: Equate): Type {
  const absentFrom = ({ origin }: RecordType, field: string): Term =>
    types.fresh({ kind: "absent", field, origin });
  for (const [field, slot] of left.fields) {
    const other = right.fields.get(field);
    if (other !== undefined) equate(slot, other);
    else if (!right.open) equate(slot, absentFrom(right, field));
  }
  if (!left.open) {
    for (const [field, slot] of right.fields) {
      if (!left.fields.has(field)) equate(absentFrom(left, field), slot);
    }
  }
  if (!right.open) return right;
  if (!left.open || [...right.fields.keys()].every((field) => left.fields.has(field))) return left;
  return { ...right, fields: new Map([...left.fields, ...right.fields]) };
}

export function subtermsOf(type: Type | undefined): readonly Term[] {
  switch (type?.kind) {
    case "pointer":
      return [type.target];
    case "function":
      return [...type.parameters, type.result];
    case "record":
      return [...type.fields.values()];
    default:
      return [];
  }
}

export function mapSubterms(type: Type, rename: (term: Term) => Term): Type {
  const { origin } = type;
  switch (type.kind) {
    case "pointer":
      return { kind: "pointer", target: rename(type.target), origin };
    case "function": {
      const parameters = type.parameters.map(rename);
      return { kind: "function", parameters, result: rename(type.result), origin };
    }
    case "record": {
      const fields = new Map<string, Term>();
      for (const [field, slot] of type.fields) fields.set(field, rename(slot));
      return { kind: "record", fields, open: type.open, origin };
    }
    default:
      return type;
  }
}
