// What a language tells the incremental parser: where its declarations end, and how to parse one.

import type { Work } from "../../solvers/work";
import type { Diagnostic } from "../diagnostic";
import type { Span } from "../span";
import type { PieceCache } from "./piece-cache";
import type { Lexicon, Tokens } from "./tokens";

export interface Syntax<Declaration> {
  readonly lexicon: Lexicon;
  /** The index behind the last token of the declaration that begins with token 0. At least 1. */
  endOfDeclaration(tokens: Tokens): number;
  /** Whether this declaration means something else when nothing else is in the file. */
  dependsOnBeingAlone?(tokens: Tokens): boolean;
  parse(source: DeclarationSource, cache: PieceCache): Work<Parsed<Declaration>>;
  /** The name under which the work log lists it. */
  nameOf(declaration: Declaration): string;
  /** The one error for a text that is plainly written in some other language. */
  recognizeForeign?(text: string): Problem | undefined;
  /** Errors in the order of declarations, counted from the start of the file. */
  checkOrder?(declarations: readonly PlacedDeclaration<Declaration>[]): Problem[];
}

export interface DeclarationSource {
  /** From its first token to its last. */
  readonly text: string;
  /** It depends on being alone in its file, and it is: TIP statements are then a fragment. */
  readonly isAlone: boolean;
}

export interface Parsed<Declaration> {
  /** None for stray text that declares nothing. */
  readonly declaration?: Declaration;
  /** They count from the declaration's start. */
  readonly problems: readonly Problem[];
}

/** A declaration with its place in the file. The spans inside it count from `start`. */
export interface PlacedDeclaration<Declaration> extends Span {
  readonly declaration: Declaration;
}

export interface ParseResult<Declaration> {
  /** In source order. No object occurs twice, even if its text does. */
  readonly declarations: readonly PlacedDeclaration<Declaration>[];
  /** Syntax errors and passed limits, in source order, counted from the start of the file. */
  readonly diagnostics: readonly Problem[];
}

/** A `syntax-error` or an `analysis-limit`. */
export type Problem = Diagnostic<Span>;
