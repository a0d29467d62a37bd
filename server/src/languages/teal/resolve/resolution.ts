// What name resolution finds out about one declaration or method, for lowering and for the editor.

import type { ClassId, DeclaredType } from "../../../ir/program";
import type { Local, Occurrence } from "../../compilation";
import type { Diagnostic } from "../../diagnostic";
import type { Span } from "../../span";
import type * as ast from "../ast";
import type { ClassMeaning, Meaning } from "../names/meaning";

export interface Resolution {
  /** By each use of a name, and each declaration of a local. An undeclared name is `unknown`. */
  readonly references: Map<ast.Name, Reference>;
  /** By each annotation, and each type after `new`. */
  readonly types: Map<ast.Type | ast.NamedType, DeclaredType>;
  /** By each expression that has a static type, and each annotated name in a declaration. */
  readonly staticTypes: Map<ast.Expression | ast.Name, DeclaredType>;
  /** The class that a `new` or a user qualifier instantiates. */
  readonly instantiated: Map<ast.NamedType, ClassMeaning>;
  /** Where something is named `assert`, the statement `assert(e);` calls it. */
  readonly assertCalls: Map<ast.Assert, ast.Call>;
  /** Every qualifier in an annotation. */
  readonly qualifiers: ast.Qualifier[];
  /** Every `-` between two operands. */
  readonly subtractions: Span[];
  readonly occurrences: Occurrence[];
  readonly locals: Local[];
  readonly diagnostics: Diagnostic<Span>[];
  readonly undeclared: UndeclaredName[];
}

export type Reference = Meaning | LocalReference | { readonly kind: "self" };

export interface LocalReference {
  readonly kind: "local";
  /** An index into `locals`. */
  readonly local: number;
  readonly type?: DeclaredType;
}

/** How a name is used, which decides what it may refer to. */
export type Use = "variable" | "function" | "type" | "qualifier" | "field" | "method";

/**
 * A name that refers to nothing. Its diagnostic is worded later, because a suggestion depends on
 * every name in the file, and a declaration must not.
 */
export interface UndeclaredName {
  readonly name: ast.Name;
  readonly use: Use;
  /** The class whose members were searched. */
  readonly class?: ClassId;
}
