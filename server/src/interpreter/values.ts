// The values and the memory of a run: the concrete side of what the analyses approximate.

import type { NodeId, VariableId } from "../ir/instructions";
import type { Class, GlobalId, Procedure, ProcedureId } from "../ir/program";

export type Value =
  null | bigint | string | FunctionValue | Pointer | RecordValue | ArrayCell | ObjectCell;

export interface FunctionValue {
  readonly kind: "function";
  readonly procedure: ProcedureId;
}

export interface Pointer {
  readonly kind: "pointer";
  readonly cell: Box;
  /** The nested fields that lead from the cell's record to what is pointed at. */
  readonly path: readonly string[];
}

/** Never changed, so sharing one is as good as copying it. */
export interface RecordValue {
  readonly kind: "record";
  readonly fields: ReadonlyMap<string, Value>;
}

/** Anything that has an identity and can be written to. */
export type Cell = Box | ArrayCell | ObjectCell;

/** A cell with room for one value, which is `undefined` until it is initialised. */
export type Box = { content: Value | undefined } &
  /** It dies with its frame. */
  (
    | { readonly kind: "stack"; readonly frame: Owner; readonly variable: VariableId }
    | { readonly kind: "heap"; readonly site: Site }
    | { readonly kind: "global"; readonly global: GlobalId }
  );

/** What a stack cell knows of its frame. */
export interface Owner {
  readonly id: number;
  readonly procedure: Procedure;
  readonly returned: boolean;
}

export interface ArrayCell {
  readonly kind: "array";
  readonly site: Site;
  readonly elements: Value[];
  /** It was created as an `array[nonnull T]`. */
  readonly nonnull: boolean;
}

export interface ObjectCell {
  readonly kind: "object";
  readonly site: Site;
  readonly class: Class;
  /** What `print` shows for it. */
  readonly serial: number;
  readonly fields: Map<string, Value>;
}

/** The instruction that made a cell, and the call and step in which it did. */
export interface Site {
  readonly procedure: ProcedureId;
  readonly node: NodeId;
  /** A frame's `id`. The frame itself would keep a finished call's memory alive. */
  readonly frame: number;
  /** Counts the run's steps from 1. */
  readonly step: number;
}

/** A cell or a part of it. The path holds field names, or an array's index in decimal. */
export interface Location {
  readonly cell: Cell;
  readonly path: readonly string[];
}

export interface ValueOfKind {
  null: null;
  integer: bigint;
  string: string;
  function: FunctionValue;
  pointer: Pointer;
  record: RecordValue;
  array: ArrayCell;
  object: ObjectCell;
}

export type ValueKind = keyof ValueOfKind;

export function kindOf(value: Value): ValueKind {
  if (value === null) return "null";
  if (typeof value === "bigint") return "integer";
  if (typeof value === "string") return "string";
  return value.kind;
}

export function is<Kind extends ValueKind>(kind: Kind, value: Value): value is ValueOfKind[Kind] {
  return kindOf(value) === kind;
}

/** What `==` computes. */
export function equal(left: Value, right: Value): boolean {
  if (left === right) return true;
  if (is("function", left) && is("function", right)) return left.procedure === right.procedure;
  if (is("record", left) && is("record", right)) return equalRecords(left, right);
  if (is("pointer", left) && is("pointer", right)) {
    return left.cell === right.cell && left.path.join(".") === right.path.join(".");
  }
  return false;
}

/** It does not recurse, since an ill-typed loop can nest records to any depth. */
function equalRecords(left: RecordValue, right: RecordValue): boolean {
  const pending: [RecordValue, RecordValue][] = [[left, right]];
  const comparedWith = new Map<RecordValue, RecordValue>();
  for (const [one, other] of pending) {
    if (comparedWith.get(one) === other) continue;
    comparedWith.set(one, other);
    if (one.fields.size !== other.fields.size) return false;
    for (const [name, mine] of one.fields) {
      const theirs = other.fields.get(name);
      if (theirs === undefined) return false;
      if (is("record", mine) && is("record", theirs)) pending.push([mine, theirs]);
      else if (!equal(mine, theirs)) return false;
    }
  }
  return true;
}
