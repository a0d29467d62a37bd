// The syntax tree of one TIP declaration: plain data, whose spans count from the declaration's
// start, so that text which merely moved keeps its tree. It can stand for broken code too.

import type { Span } from "../span";

export type Declaration = FunctionDeclaration | Fragment;

export interface FunctionDeclaration {
  readonly kind: "function";
  readonly span: Span;
  readonly name: Name;
  readonly parameters: readonly Name[];
  /** The header did not parse, so the parameters are a guess. */
  readonly brokenHeader: boolean;
  /** The marker, if it is there. */
  readonly poly?: Span;
  /** With its braces. A well-formed body ends in its only `return`; a broken one may have none. */
  readonly body: Block;
}

/** A whole file of statements with no function around them. Its final `return` is optional. */
export interface Fragment {
  readonly kind: "fragment";
  readonly span: Span;
  readonly body: Block;
}

export interface Name {
  readonly kind: "name";
  readonly span: Span;
  readonly text: string;
}

/** A statement's span includes its `;`. */
export type Statement =
  Var | Block | If | While | Command | Assignment | CallStatement | Return | Hole;

export interface Var {
  readonly kind: "var";
  readonly span: Span;
  readonly names: readonly Name[];
}

export interface Block {
  readonly kind: "block";
  readonly span: Span;
  readonly statements: readonly Statement[];
}

export interface If {
  readonly kind: "if";
  readonly span: Span;
  /** Without the statement's own parentheses. */
  readonly condition: Expression;
  readonly whenTrue: Statement;
  readonly whenFalse?: Statement;
}

export interface While {
  readonly kind: "while";
  readonly span: Span;
  readonly condition: Expression;
  readonly body: Statement;
}

export interface Command {
  readonly kind: "output" | "error" | "assert";
  readonly span: Span;
  readonly value: Expression;
}

export interface Assignment {
  readonly kind: "assignment";
  readonly span: Span;
  /** A place. Anything else is a syntax error, which the parser has reported. */
  readonly target: Expression;
  readonly value: Expression;
}

export interface CallStatement {
  readonly kind: "call-statement";
  readonly span: Span;
  /** A call, perhaps in parentheses. Anything else is a syntax error that has been reported. */
  readonly call: Expression;
}

/** Anywhere but at the end of the body it is a syntax error, which the parser has reported. */
export interface Return {
  readonly kind: "return";
  readonly span: Span;
  readonly value: Expression;
}

/** Text that did not parse, in the place of a statement or of an expression. */
export interface Hole {
  readonly kind: "hole";
  readonly span: Span;
  /** The names in it, in order, without keywords and without those after a `.`. */
  readonly mentions: readonly Name[];
  /** It looks like a `var` declaration, so it declares those of its names that are new. */
  readonly declares: boolean;
  /** It holds the word `return`, so the function may end here. */
  readonly returns: boolean;
}

/** `*p.f` is always built as `*(p.f)`; type inference decides whether to read it otherwise. */
export type Expression =
  | Integer
  | Name
  | Keyword
  | Parenthesized
  | Binary
  | Unary
  | Alloc
  | Call
  | Field
  | RecordLiteral
  | Hole;

export interface Integer {
  readonly kind: "integer";
  /** With the sign, if there is one. */
  readonly span: Span;
  readonly value: bigint;
}

/** `malloc` is no keyword: it is a `Name`, which allocates if nothing declares it. */
export interface Keyword {
  readonly kind: "input" | "null";
  readonly span: Span;
}

export interface Parenthesized {
  readonly kind: "parenthesized";
  readonly span: Span;
  readonly inner: Expression;
}

export type Operator = "+" | "-" | "*" | "/" | ">" | "<" | "==" | "!=";

export interface Binary {
  readonly kind: "binary";
  readonly span: Span;
  readonly operator: Operator;
  readonly left: Expression;
  readonly right: Expression;
}

/** `*e`, `&e` and `!e`. That the operand of `&` is no place is a syntax error. */
export interface Unary {
  readonly kind: "dereference" | "address" | "not";
  readonly span: Span;
  readonly operand: Expression;
}

export interface Alloc {
  readonly kind: "alloc";
  readonly span: Span;
  readonly value?: Expression;
}

export interface Call {
  readonly kind: "call";
  readonly span: Span;
  readonly callee: Expression;
  readonly arguments: readonly Expression[];
}

export interface Field {
  readonly kind: "field";
  readonly span: Span;
  readonly record: Expression;
  readonly field: Name;
}

export interface RecordLiteral {
  readonly kind: "record";
  readonly span: Span;
  readonly fields: readonly { readonly name: Name; readonly value: Expression }[];
}
