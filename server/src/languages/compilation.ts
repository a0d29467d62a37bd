// What either front end makes of a program. Everything after this point is the same for both.

import type { ClassId, GlobalId, Procedure, ProcedureId, Program } from "../ir/program";
import type { Work } from "../solvers/work";
import type { Derivation } from "./derivation";
import type { Diagnostic } from "./diagnostic";
import type { SourceMap } from "./source-map";
import type { FileSpan, Span } from "./span";
import type { ParseResult } from "./syntax/syntax";
import type * as Teal from "./teal/ast";
import type * as Tip from "./tip/ast";

export type LanguageId = "tip" | "teal";

export interface Compilation {
  readonly language: LanguageId;
  readonly root: CompiledFile;
  /** The root and all that it imports, by URI. */
  readonly files: ReadonlyMap<string, CompiledFile>;
  readonly program: Program;
  sourceOf(procedure: ProcedureId): PlacedProcedure;
  /** The `offset` of its source. Each edit asks this for each finding, and it reads far less memory. */
  offsetOf(procedure: ProcedureId): number;
  /** A declaration that is not local to a unit, built-ins included. */
  declarationOf(symbol: SymbolId): Declaration | undefined;
  /** The names that are not local and can be written bare at this offset of the root file, one by one. */
  visibleAt(offset: number): Iterable<Declaration>;
  /** The inferred (TIP) or annotated (Teal) type of the name or expression with exactly this span. */
  typeAt(span: FileSpan): string | undefined;
  /** In a language that infers types: solves them with pauses, or else `typeAt` must without. */
  prepareTypes?(): Work<void>;
  /** In a language that infers types: that of each function `f` and of each variable `f.x`. */
  inferredTypes?(): ReadonlyMap<string, string>;
  /** In a language that infers types: the equations, and their unification step by step. */
  typeDerivation?(): Work<Derivation>;
  /** In a language whose course tools have one: a procedure's normalised form. */
  normalized?(procedure: ProcedureId): readonly ListedLine[];
}

/** A line of generated code, with the source that it stands for. */
export interface ListedLine {
  readonly text: string;
  readonly source: FileSpan;
}

export interface CompiledFile {
  readonly uri: string;
  readonly text: string;
  readonly parse: ParseResult<Tip.Declaration | Teal.Declaration>;
  /** Ordered by start. A method's unit lies inside its class's. */
  readonly units: readonly PlacedUnit[];
  /** Its syntax, name, type, static and dialect diagnostics. */
  readonly diagnostics: readonly Diagnostic[];
}

export interface PlacedUnit extends Span {
  readonly unit: Unit;
}

/**
 * One resolved and lowered declaration or method. Its spans count from its own start, so it stays
 * the same object while its text, and the meaning of the names in it, stay the same.
 */
export interface Unit {
  readonly procedures: readonly LoweredProcedure[];
  /** Every name in it, declaring ones too, ordered by start. */
  readonly occurrences: readonly Occurrence[];
  readonly locals: readonly Local[];
}

export interface LoweredProcedure {
  readonly procedure: Procedure;
  readonly sourceMap: SourceMap;
}

export interface PlacedProcedure extends LoweredProcedure {
  readonly file: CompiledFile;
  /** Where in the file the source map's spans count from. */
  readonly offset: number;
}

/** A procedure's, class's or global's id is its symbol too. Other symbols are made up alike. */
export type SymbolId = ProcedureId | ClassId | GlobalId;

export interface Occurrence {
  readonly span: Span;
  readonly name: string;
  readonly role: "declaration" | "read" | "write" | "import";
  readonly refersTo:
    | { readonly kind: "local"; /** An index into the unit's `locals`. */ readonly local: number }
    | { readonly kind: "symbol"; readonly symbol: SymbolId }
    /** A name after `.` or in a record literal. `symbol` is what the annotations suggest. */
    | { readonly kind: "field" | "method"; readonly symbol?: SymbolId }
    | { readonly kind: "unresolved" };
}

export interface Local {
  readonly name: string;
  readonly kind: "parameter" | "variable" | "type-parameter";
  /** The name in its declaration. */
  readonly span: Span;
  /** Where it is visible. */
  readonly scope: Span;
  /** The text to delete to remove just this declaration, unless it has an initialiser. */
  readonly removal?: Span;
}

export interface Declaration {
  readonly symbol: SymbolId;
  readonly name: string;
  readonly kind:
    "function" | "global" | "class" | "alias" | "method" | "field" | "builtin" | "type";
  /** The class of a member. */
  readonly owner?: ClassId;
  /** Its header, such as `fun area(scale : int) : int`. */
  readonly signature: string;
  /** For what can be called or constructed: each parameter as it stands in `signature`. */
  readonly parameters?: readonly string[];
  /** Predeclared names have none. */
  readonly source?: { readonly name: FileSpan; readonly whole: FileSpan };
}
