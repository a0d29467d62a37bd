// The three-address code that both languages are lowered to. It holds no source positions, so code
// that merely moved is equal code; `languages/source-map.ts` keeps the positions beside it.

import type { ClassId, DeclaredType, GlobalId, ProcedureId } from "./references";

/** An index into `Procedure.variables`; in SSA form, into `Ssa.names`. */
export type VariableId = number;

/** An index into `Procedure.instructions`, and so a node of the control flow graph. */
export type NodeId = number;

export type Operand =
  | { readonly kind: "variable"; readonly variable: VariableId }
  | { readonly kind: "integer"; readonly value: bigint }
  | { readonly kind: "string"; readonly value: string }
  | { readonly kind: "function"; readonly procedure: ProcedureId }
  | { readonly kind: "null"; readonly reason: NullReason }
  /** Stands for broken code, such as an undeclared name. It never causes a finding. */
  | { readonly kind: "unknown" };

/** Written out, the start value of `var x;`, or the result of running off a function's end. */
export type NullReason = "literal" | "unassigned" | "no-return";

/** Somewhere in memory. A `path` selects nested fields of a record that is stored by value. */
export type Place =
  | { readonly kind: "local"; readonly variable: VariableId; readonly path: readonly string[] }
  | { readonly kind: "global"; readonly global: GlobalId }
  | { readonly kind: "pointee"; readonly pointer: Operand; readonly path: readonly string[] }
  | { readonly kind: "field"; readonly object: Operand; readonly field: string }
  | { readonly kind: "element"; readonly array: Operand; readonly index: Operand };

export type Callee =
  | { readonly kind: "direct"; readonly procedure: ProcedureId }
  | { readonly kind: "pointer"; readonly pointer: Operand }
  | {
      readonly kind: "method";
      /** Becomes the method's first parameter. */
      readonly receiver: Operand;
      readonly name: string;
      /** The receiver's annotated class. Nothing checks it at run time. */
      readonly declaredClass?: ClassId;
    };

export type Arithmetic = "+" | "-" | "*" | "/" | "%";
export type Comparison = "==" | "!=" | "<" | "<=" | ">" | ">=";
/** `and` and `or` are plain operators on two integers: both sides have been evaluated. */
export type BinaryOperator = Arithmetic | Comparison | "and" | "or";

export type BuiltinName =
  | "input"
  | "output"
  | "print"
  | "read"
  | "concat"
  | "int_to_string"
  | "string_to_int"
  | "can_convert_to_int"
  | "array_length"
  | "time";

interface Defines {
  /** Never a variable that is `inMemory`. */
  readonly target: VariableId;
}

/** `target = source` */
export interface Copy extends Defines {
  readonly kind: "copy";
  readonly source: Operand;
}

/** `target = left operator right` */
export interface Binary extends Defines {
  readonly kind: "binary";
  readonly operator: BinaryOperator;
  readonly left: Operand;
  readonly right: Operand;
}

/** 1 if the operand is the integer 0, else 0. */
export interface Not extends Defines {
  readonly kind: "not";
  readonly operand: Operand;
}

/** Builds a record, which is a value: copying it copies its fields. */
export interface MakeRecord extends Defines {
  readonly kind: "record";
  readonly fields: readonly { readonly name: string; readonly value: Operand }[];
}

/** Takes a field out of a record value. */
export interface Select extends Defines {
  readonly kind: "select";
  readonly record: Operand;
  readonly field: string;
}

export interface Load extends Defines {
  readonly kind: "load";
  readonly place: Place;
}

/** Fails on null where the field, or the array as it was created, is `nonnull`. */
export interface Store {
  readonly kind: "store";
  readonly place: Place;
  readonly value: Operand;
}

/** `target = &place`, for a local or a pointee. It reads nothing, but fails on a null pointer. */
export interface Address extends Defines {
  readonly kind: "address";
  readonly place: Place;
}

/** A new heap cell, uninitialised if there is no value. */
export interface Alloc extends Defines {
  readonly kind: "alloc";
  readonly value?: Operand;
}

/** A new object: the arguments fill the class's parameter fields, the others hold null. */
export interface NewObject extends Defines {
  readonly kind: "new-object";
  readonly class: ClassId;
  readonly arguments: readonly Operand[];
}

/** A new array of nulls. */
export interface NewArray extends Defines {
  readonly kind: "new-array";
  readonly length: Operand;
  readonly element: DeclaredType;
}

export interface ArrayLiteral extends Defines {
  readonly kind: "array-literal";
  readonly elements: readonly Operand[];
}

/** The length of the array that a `for` loop is about to walk. */
export interface LoopLength extends Defines {
  readonly kind: "loop-length";
  readonly array: Operand;
}

/** Fails on a wrong argument count, an abstract callee, or null for a `nonnull` parameter. */
export interface Call extends Defines {
  readonly kind: "call";
  readonly callee: Callee;
  readonly arguments: readonly Operand[];
}

/** Always has the number of arguments that `BUILTINS` gives. */
export interface Builtin extends Defines {
  readonly kind: "builtin";
  readonly name: BuiltinName;
  readonly arguments: readonly Operand[];
}

/** A value meets an annotation. Only `nonnull` can fail; the rest is there to be warned about. */
export interface Check {
  readonly kind: "check";
  readonly value: Operand;
  readonly type: DeclaredType;
  /** What carries the annotation, as a message would say it: "variable `x`", "the result of `f`". */
  readonly subject: string;
}

/** Fails unless the condition is an integer other than 0. */
export interface Assert {
  readonly kind: "assert";
  readonly condition: Operand;
}

/** TIP's `error`: ends the run on purpose, and has no successor. */
export interface Abort {
  readonly kind: "abort";
  readonly code: Operand;
}

/** A call of a built-in with the wrong number of arguments. It fails whenever it runs. */
export interface BadCall extends Defines {
  readonly kind: "bad-call";
  readonly message: string;
  readonly arguments: readonly Operand[];
}

/** Code that did not parse. It may read and change whatever its operands can reach. */
export interface Hole {
  readonly kind: "hole";
  readonly mentions: readonly Operand[];
}

/** Only the integer 0 is false. The two successors always differ. */
export interface Branch {
  readonly kind: "branch";
  readonly condition: Operand;
  readonly whenTrue: NodeId;
  readonly whenFalse: NodeId;
}

export interface Jump {
  readonly kind: "jump";
  readonly to: NodeId;
}

/** Goes to `exit`. */
export interface Return {
  readonly kind: "return";
  readonly value: Operand;
}

/** `entry` is first and `exit` last, once each. `skip` is a statement that does nothing, or a label. */
export interface Marker {
  readonly kind: "entry" | "exit" | "skip";
}

export type Instruction =
  | Copy
  | Binary
  | Not
  | MakeRecord
  | Select
  | Load
  | Store
  | Address
  | Alloc
  | NewObject
  | NewArray
  | ArrayLiteral
  | LoopLength
  | Call
  | Builtin
  | Check
  | Assert
  | Abort
  | BadCall
  | Hole
  | Branch
  | Jump
  | Return
  | Marker;
