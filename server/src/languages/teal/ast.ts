// Teal's syntax tree: plain data for the union of layers 0 to 3.
//
// Spans count from the start of the enclosing top-level declaration, and inside a class's member
// from the start of that member. So a tree stays valid wherever its text moves in the file.

import type { BinaryOperator } from "../../ir/instructions";
import type { Span } from "../span";

interface Node {
  /** A statement's or declaration's span includes its `;`. */
  readonly span: Span;
}

export interface Name extends Node {
  readonly text: string;
}

/** A statement at top level is an error, but lecture slides have them, so they are kept. */
export type Declaration =
  Import | FunctionDeclaration | ClassDeclaration | AliasDeclaration | Statement;

/** `import a::b::c;` has the module `a`, `b` and the name `c`. */
export interface Import extends Node {
  readonly kind: "import";
  readonly module: readonly Name[];
  readonly name: Name;
}

export interface FunctionDeclaration extends Node {
  readonly kind: "function";
  readonly name: Name;
  readonly parameters: readonly Binding[];
  readonly resultType?: Type;
  /** An abstract function has none. */
  readonly body?: Statement;
  /** The header did not parse, so the parameters are a guess. */
  readonly brokenHeader?: boolean;
}

/** A record `type P(x);`, or `type`, `class` or `qualifier` with a body. */
export interface ClassDeclaration extends Node {
  readonly kind: "class";
  readonly keyword: "type" | "class" | "qualifier";
  readonly name: Name;
  readonly typeParameters: readonly Name[];
  /** The constructor's parameters, which are fields too. */
  readonly parameters: readonly Binding[];
  readonly supertypes: readonly Type[];
  /** A record has no body. */
  readonly members?: readonly PlacedMember[];
  /** The header did not parse, so the parameters and supertypes are a guess. */
  readonly brokenHeader?: boolean;
}

export interface PlacedMember {
  /** Where the member starts, counted from the start of its class. */
  readonly offset: number;
  readonly member: Member;
}

/** A method, a field (`var`), a hole, or a statement that runs during construction. */
export type Member = FunctionDeclaration | Statement;

/** `type A[T] = B[T];` */
export interface AliasDeclaration extends Node {
  readonly kind: "alias";
  readonly name: Name;
  readonly typeParameters: readonly Name[];
  readonly type: Type;
}

/** `x` or `x : T` */
export interface Binding extends Node {
  readonly name: Name;
  readonly type?: Type;
}

/** `nonnull Above(3) int` has two qualifiers and the base `int`. */
export interface Type extends Node {
  readonly qualifiers: readonly Qualifier[];
  readonly base: NamedType;
}

export interface Qualifier extends Node {
  readonly type: NamedType;
  /** None if there are no parentheses. */
  readonly arguments?: readonly Expression[];
}

/** `Box` or `Box[int]` */
export interface NamedType extends Node {
  readonly name: Name;
  readonly arguments: readonly Type[];
}

export type Statement =
  | VariableDeclaration
  | Assignment
  | ExpressionStatement
  | Block
  | Return
  | Assert
  | If
  | While
  | For
  | Hole;

/** A local, a field or a global. */
export interface VariableDeclaration extends Node {
  readonly kind: "var";
  readonly binding: Binding;
  readonly initializer?: Expression;
}

/** The grammar takes any expression as the target. */
export interface Assignment extends Node {
  readonly kind: "assignment";
  readonly target: Expression;
  readonly value: Expression;
}

export interface ExpressionStatement extends Node {
  readonly kind: "expression";
  readonly expression: Expression;
}

export interface Block extends Node {
  readonly kind: "block";
  readonly statements: readonly Statement[];
}

export interface Return extends Node {
  readonly kind: "return";
  readonly value: Expression;
}

/** Also `assert(e);`: name resolution makes that a call where something is named `assert`. */
export interface Assert extends Node {
  readonly kind: "assert";
  readonly condition: Expression;
}

export interface If extends Node {
  readonly kind: "if";
  readonly condition: Expression;
  readonly whenTrue: Block;
  readonly whenFalse?: Block;
}

export interface While extends Node {
  readonly kind: "while";
  readonly condition: Expression;
  readonly body: Block;
}

export interface For extends Node {
  readonly kind: "for";
  readonly binding: Binding;
  readonly range: Expression;
  readonly body: Block;
}

/** Text that did not parse, in place of a declaration, a member, a statement or a condition. */
export interface Hole extends Node {
  readonly kind: "hole";
  /** Every name in it that is not a reserved word, in order; `self` is one. */
  readonly mentions: readonly Name[];
  /** The name that it seems to declare, as in a broken `var x …`. */
  readonly declares?: Name;
  /** Whether the word `return` occurs in it. */
  readonly returns: boolean;
}

export type Expression =
  | IntegerLiteral
  | StringLiteral
  | NullLiteral
  | Variable
  | ArrayLiteral
  | Parenthesized
  | Not
  | Binary
  | Index
  | FieldAccess
  | Call
  | MethodCall
  | New
  | Hole;

/** The sign is part of it. The value may be out of range, which is a static error. */
export interface IntegerLiteral extends Node {
  readonly kind: "integer";
  readonly value: bigint;
}

export interface StringLiteral extends Node {
  readonly kind: "string";
  /** The raw text between the quotes. */
  readonly value: string;
}

export interface NullLiteral extends Node {
  readonly kind: "null";
}

/** A bare name. `self` is one too, since a file may declare something of that name. */
export interface Variable extends Node {
  readonly kind: "variable";
  readonly name: Name;
}

export interface ArrayLiteral extends Node {
  readonly kind: "array";
  readonly elements: readonly Expression[];
}

/** `(e)`, or the ascription `(e : T)`. */
export interface Parenthesized extends Node {
  readonly kind: "parenthesized";
  readonly expression: Expression;
  readonly type?: Type;
}

export interface Not extends Node {
  readonly kind: "not";
  readonly operand: Expression;
}

/** A long sum nests deeply to the left, so walk `left` in a loop. */
export interface Binary extends Node {
  readonly kind: "binary";
  readonly operator: BinaryOperator;
  readonly operatorSpan: Span;
  readonly left: Expression;
  readonly right: Expression;
}

export interface Index extends Node {
  readonly kind: "index";
  readonly array: Expression;
  readonly index: Expression;
}

export interface FieldAccess extends Node {
  readonly kind: "field";
  readonly object: Expression;
  readonly name: Name;
}

export interface Call extends Node {
  readonly kind: "call";
  readonly name: Name;
  readonly arguments: readonly Expression[];
}

export interface MethodCall extends Node {
  readonly kind: "method-call";
  readonly receiver: Expression;
  readonly name: Name;
  readonly arguments: readonly Expression[];
}

export interface New extends Node {
  readonly kind: "new";
  readonly type: NamedType;
  readonly arguments: readonly Expression[];
}
