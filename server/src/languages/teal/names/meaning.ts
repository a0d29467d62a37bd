// All that a declaration may know about the rest of its program. Answers are plain data, so a table
// can tell whether a new one equals the old one, and spare those who asked.

import type { BinaryOperator, BuiltinName } from "../../../ir/instructions";
import type { ClassId, DeclaredType } from "../../../ir/program";
import type { SymbolId } from "../../compilation";

export interface Surroundings {
  lookUp(question: Question): Meaning | undefined;
}

export type Question =
  /** A name of the file, or a predeclared one. */
  | { readonly kind: "name"; readonly name: string }
  /** A field or method, inherited ones included. */
  | { readonly kind: "member"; readonly class: ClassId; readonly name: string }
  | { readonly kind: "type-parameter"; readonly owner: SymbolId; readonly name: string }
  /** The class behind an alias, which the file may have no name for. */
  | { readonly kind: "class"; readonly class: ClassId };

export type Meaning =
  | VariableMeaning
  | FunctionMeaning
  | BuiltinMeaning
  | ClassMeaning
  | { readonly kind: "alias"; readonly symbol: SymbolId; readonly type: TypeTemplate }
  | { readonly kind: PredeclaredType | "nonnull" | "type-parameter"; readonly symbol: SymbolId }
  | Unknown;

export type PredeclaredType = "any" | "int" | "string" | "array";

export interface VariableMeaning {
  readonly kind: "global" | "field";
  readonly symbol: SymbolId;
  readonly type?: DeclaredType;
}

export interface FunctionMeaning {
  readonly kind: "function" | "method";
  readonly symbol: SymbolId;
  /** Without `self`. */
  readonly arity: number;
  readonly abstract: boolean;
}

export interface BuiltinMeaning {
  readonly kind: "builtin";
  readonly symbol: SymbolId;
  readonly operation:
    | { readonly kind: "builtin"; readonly name: BuiltinName }
    | { readonly kind: "binary"; readonly operator: BinaryOperator };
}

export interface ClassMeaning {
  readonly kind: "class";
  readonly symbol: ClassId;
  readonly typeParameterCount: number;
  /** Whether its own body has initialisers or statements. */
  readonly hasConstructor: boolean;
}

/** Broken code may have declared the name. That code has its error, so a use gets none. */
export interface Unknown {
  readonly kind: "unknown";
}

export const UNKNOWN: Unknown = { kind: "unknown" };

/** The right side of an alias, in which some parts stand for the alias's type parameters. */
export interface TypeTemplate extends DeclaredType {
  readonly parameter?: number;
}
