import type { FileSpan, Span } from "./span";

export const DIAGNOSTIC_CODES = [
  "syntax-error",
  "name-error",
  "type-error",
  "static-error",
  "null-dereference",
  "null-operand",
  "nonnull-violation",
  "uninitialized",
  "division-by-zero",
  "index-out-of-bounds",
  "assertion-fails",
  "bad-call",
  "escaping-address",
  "dead-store",
  "unused-variable",
  "unused-function",
  "unreachable-code",
  "type-mismatch",
  "dialect",
  "analysis-limit",
  "internal-error",
] as const;

export type DiagnosticCode = (typeof DIAGNOSTIC_CODES)[number];

export type Severity = "error" | "warning" | "info" | "hint";

/** `Where` is a `Span` while it is cached with its declaration, and a `FileSpan` once placed. */
export interface Diagnostic<Where extends Span = FileSpan> {
  readonly code: DiagnosticCode;
  readonly severity: Severity;
  readonly span: Where;
  /** Plain text, with code between backticks. */
  readonly message: string;
  readonly related?: readonly { readonly span: Where; readonly message: string }[];
  readonly fixes?: readonly Fix[];
  /** A run with this fails here. */
  readonly witness?: Witness;
}

/** What the outside world gives to a run. */
export interface Input {
  /** The words after `tealtip run FILE --`. */
  readonly arguments: readonly string[];
  /** The lines of standard input. */
  readonly input: readonly string[];
}

export interface Witness extends Input {
  /** As it follows "fails": "for n = 0", "on the input 2, 0". */
  readonly phrase: string;
}

/** A quick fix. Its edits count from the same place as the diagnostic's own span. */
export interface Fix {
  readonly title: string;
  readonly edits: readonly { readonly span: Span; readonly text: string }[];
}
