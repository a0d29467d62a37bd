// The positions that the IR leaves out. All spans count from the start of the enclosing unit.

import type { NodeId } from "../ir/instructions";
import type { Span } from "./span";

export interface SourceMap {
  /** The declared name. */
  readonly name: Span;
  /** The whole declaration. */
  readonly span: Span;
  /** By instruction. */
  readonly instructions: readonly InstructionSource[];
  /** By variable: the name in its declaration. Temporaries and `self` have none. */
  readonly variables: readonly (Span | undefined)[];
  /** In source order. */
  readonly statements: readonly StatementSource[];
}

export interface InstructionSource {
  /** The expression that it computes; for a store, the assigned place; else its statement. */
  readonly span: Span;
  /** The expression behind each operand, in the order of `operandsOf`. */
  readonly operands: readonly Span[];
  /**
   * By operand, the first instruction to run after its expression. It is given only if that makes a
   * difference: the first `p` of `p != p.next` is read before the load, which fails if it is null.
   */
  readonly readBefore?: readonly NodeId[];
  /** The left side, if this instruction completes an assignment or initialisation that the user wrote. */
  readonly assigned?: Span;
  /** In a call or `new`: the callee's name or variable, without parentheses. */
  readonly callee?: Span;
  /** For a pointee: the `*e` alone, where `span` may be `(*e).f`. */
  readonly dereference?: Span;
  /** An index into `statements`. Labels, jumps, `entry` and `exit` have none. */
  readonly statement?: number;
  /** Lowering made it up, such as a `for` loop's counter, so it has no hover and is no dead store. */
  readonly synthetic?: boolean;
}

/** A simple statement, or the header of a compound one. It has at least one instruction. */
export interface StatementSource {
  readonly kind:
    "declaration" | "assignment" | "return" | "if" | "while" | "for" | "hole" | "other";
  /** A simple statement with its `;`; the condition of an `if` or `while`; the `x in e` of a `for`. */
  readonly span: Span;
  /** The whole statement, with its keyword and bodies. */
  readonly whole: Span;
  /** It stands directly between braces, so it can be removed, or wrapped in an `if`, as text. */
  readonly inBlock: boolean;
}
