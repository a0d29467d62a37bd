// How an instruction refers to what the program declares.

// An id is the declaration's name (`f`, `Class.m`), made unique by its module or a tie-breaker.
// It never depends on a position.
export type ProcedureId = string;
export type ClassId = string;
export type GlobalId = string;

/** An annotation, with aliases resolved. A type parameter is `any`. */
export interface DeclaredType {
  /** As written. */
  readonly text: string;
  readonly nonnull: boolean;
  readonly base:
    | { readonly kind: "any" | "int" | "string" }
    | { readonly kind: "array"; readonly element: DeclaredType }
    | { readonly kind: "class"; readonly class: ClassId };
}
