// What name resolution finds out about one declaration. Typing and lowering start from here.

import type { ProcedureId } from "../../../ir/program";
import type { Local, Occurrence } from "../../compilation";
import type { Diagnostic } from "../../diagnostic";
import type { Span } from "../../span";
import type { Declaration, Expression, Name } from "../ast";
import type { Ambiguity, Reading } from "../star-first";

export interface Resolved {
  readonly id: ProcedureId;
  readonly declaration: Declaration;
  /** For every name but a field's and the function's own. */
  readonly bindings: ReadonlyMap<Name, Binding>;
  /** The parameters come first. */
  readonly locals: readonly Local[];
  /** The locals whose address is taken or whose field is assigned. */
  readonly inMemory: ReadonlySet<number>;
  readonly occurrences: readonly Occurrence[];
  /** The names in it that stand for functions, in order, apart from those in holes. */
  readonly mentions: readonly Name[];
  /** In order, with repetitions. */
  readonly fieldNames: readonly string[];
  /** Its name errors, apart from the undeclared names. */
  readonly errors: readonly Diagnostic<Span>[];
  readonly undeclared: readonly Undeclared[];
  /** It has a hole, or a `return` is missing or out of place. */
  readonly broken: boolean;
  readonly ambiguities: ReadonlyMap<Expression, Ambiguity>;
  readonly reading: Reading;
  /** The same declaration under the star-first reading, if that makes a difference. */
  readonly starFirst?: Resolved;
}

export type Binding =
  | {
      readonly kind: "local";
      readonly local: number;
      /** The name was declared twice, so the user may have meant the other one. */
      readonly disputed?: boolean;
    }
  /** The first function of that name, whose id the name is. */
  | { readonly kind: "function" }
  | { readonly kind: "malloc" }
  | { readonly kind: "unresolved" };

export interface Undeclared {
  readonly name: Name;
  /** A visible local with a name like it. */
  readonly similarLocal: string | undefined;
}

/** Each search for a similar name reads all names, so only the first few errors get one. */
export const MAX_SEARCHES = 20;

export const UNRESOLVED: Binding = { kind: "unresolved" };

/** No function's id looks like this. */
export const MALLOC_SYMBOL = "builtin:malloc";

export function bindingOf(resolved: Resolved, name: Name): Binding {
  return resolved.bindings.get(name) ?? UNRESOLVED;
}

export function underReading(resolved: Resolved, reading: Reading): Resolved {
  return (reading === "star-first" && resolved.starFirst) || resolved;
}

/** What an expression means, once its parentheses are dropped and the reading is applied. */
export function meaningOf(
  resolved: Resolved,
  expression: Expression,
): Exclude<Expression, { kind: "parenthesized" }> {
  if (expression.kind === "parenthesized") return meaningOf(resolved, expression.inner);
  const ambiguity = resolved.reading === "star-first" && resolved.ambiguities.get(expression);
  return ambiguity ? meaningOf(resolved, ambiguity.starFirst) : expression;
}

/** A fragment has no name, but it does what `main` does. */
export function nameOf(declaration: Declaration): string {
  return declaration.kind === "function" ? declaration.name.text : "main";
}

export function parametersOf(declaration: Declaration): readonly Name[] {
  return declaration.kind === "function" ? declaration.parameters : [];
}
