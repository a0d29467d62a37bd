// Gathers the syntax, name, type and dialect diagnostics of a TIP file, and places them in its text.

import type { ProcedureId } from "../ir/program";
import type { Diagnostic } from "../languages/diagnostic";
import { checkDialect, missingMain } from "../languages/tip/dialects/check";
import { comparisonsIn, recordComparisonWarnings } from "../languages/tip/dialects/records";
import type { Comparison } from "../languages/tip/dialects/records";
import type { Dialect, Warning } from "../languages/tip/dialects/warning";
import { repeatedFunctions, undeclaredNames } from "../languages/tip/names/file-errors";
import { sameSignature, type Signature } from "../languages/tip/names/function-table";
import { explainConflict, explainOversized } from "../languages/tip/types/explain";
import type { Work } from "../solvers/work";
import { Memo } from "./memo";
import type { CheckedFile } from "./tip-compilation";

interface DialectFindings {
  readonly warnings: readonly Warning[];
  readonly comparisons: readonly Comparison[];
}

type DialectMemo = Memo<ProcedureId, string, Signature | undefined, DialectFindings>;

const DECLARATIONS_PER_PAUSE = 50;

export class TipDiagnostics {
  private dialect: Dialect | "any" = "any";
  private findings: DialectMemo = new Memo(sameSignature);

  /** Ordered by start. */
  *collect(file: CheckedFile, dialect: Dialect | "any"): Work<Diagnostic[]> {
    const { parse, table, typing, placement } = file;
    const { functions, solution } = typing;
    if (dialect !== this.dialect) this.findings = new Memo(sameSignature);
    this.dialect = dialect;

    const nameErrors = functions
      .filter(({ errors }) => errors.length > 0)
      .flatMap(({ id, errors }) =>
        errors.map((error) => placement.diagnostic(error, placement.offsetOf(id))),
      );
    const diagnostics = [
      ...parse.diagnostics.map((problem) => placement.diagnostic(problem, 0)),
      ...nameErrors,
      ...repeatedFunctions(functions, table, placement),
      ...undeclaredNames(functions, table, placement, namesInStrayText(file)),
      ...solution.conflicts.map((conflict) => explainConflict(conflict, placement)),
      ...solution.oversized.map((resolved) => explainOversized(resolved, placement)),
      ...(dialect === "any" ? [] : yield* this.dialectWarnings(file, dialect)),
    ];
    return diagnostics.sort((a, b) => a.span.start - b.span.start);
  }

  private *dialectWarnings(file: CheckedFile, dialect: Dialect): Work<Diagnostic[]> {
    const { parse, table, typing, placement } = file;
    const placed: Diagnostic[] = [];
    for (const [index, resolved] of typing.functions.entries()) {
      const { id, declaration } = resolved;
      const findings = this.findings.get(id, resolved, table, (scope) => ({
        warnings: checkDialect(dialect, resolved, scope),
        comparisons: dialect === "tipc" ? comparisonsIn(resolved) : [],
      }));
      const warnings = [
        ...findings.warnings,
        ...recordComparisonWarnings(typing, index, findings.comparisons),
      ];
      const isLast = index === typing.functions.length - 1;
      if (isLast && declaration.kind === "function" && !table.lookUp("main")) {
        warnings.push(missingMain(dialect, declaration.name.span));
      }
      const { start } = parse.declarations[index];
      for (const warning of warnings) placed.push(placement.diagnostic(warning, start));
      if (index % DECLARATIONS_PER_PAUSE === 0) yield;
    }
    this.findings.sweep();
    return placed;
  }
}

/** The words of the broken text between declarations, any of which may be a function's name. */
function namesInStrayText({ parse, placement }: CheckedFile): Set<string> {
  const names = new Set<string>();
  const { declarations, diagnostics } = parse;
  if (diagnostics.length === 0) return names;
  let next = 0;
  for (let index = 0; index <= declarations.length; index++) {
    const start = index > 0 ? declarations[index - 1].end : 0;
    const end = index < declarations.length ? declarations[index].start : placement.text.length;
    while (next < diagnostics.length && diagnostics[next].span.start < start) next++;
    if (next === diagnostics.length) break;
    if (diagnostics[next].span.start >= end) continue;
    for (const [word] of placement.text.slice(start, end).matchAll(/\w+/g)) names.add(word);
  }
  return names;
}
