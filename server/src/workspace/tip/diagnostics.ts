// Gathers the syntax, name, type and dialect diagnostics of a TIP file, and places them in its text.

import type { Diagnostic } from "../../languages/diagnostic";
import type { Span } from "../../languages/span";
import { fileLimits } from "../../languages/tip/dialects/aarhus-parser";
import { checkDialect, missingMain } from "../../languages/tip/dialects/check";
import { comparisonsIn, recordComparisonWarnings } from "../../languages/tip/dialects/records";
import type { Comparison } from "../../languages/tip/dialects/records";
import type { Dialect, Warning } from "../../languages/tip/dialects/warning";
import { repeatedFunctions, undeclaredNames } from "../../languages/tip/names/file-errors";
import { sameSignature } from "../../languages/tip/names/function-table";
import type { Resolved } from "../../languages/tip/names/resolved";
import { explainConflict, explainOversized } from "../../languages/tip/types/explain";
import type { Work } from "../../solvers/work";
import type { Environment } from "../front-end";
import type { CheckedFile } from "./compilation";
import { Stage } from "./stage";

interface DialectFindings {
  readonly warnings: readonly Warning[];
  readonly comparisons: readonly Comparison[];
}

export class TipDiagnostics {
  private dialect: Dialect | "any" = "any";
  private findings = new Stage<Resolved, DialectFindings>(sameSignature);

  /** Ordered by start. */
  *collect(file: CheckedFile, environment: Environment): Work<Diagnostic[]> {
    const { parse, table, typing, placement } = file;
    const { functions, problems } = typing;
    const dialect = environment.tipDialect;
    if (dialect !== this.dialect) this.findings = new Stage(sameSignature);
    this.dialect = dialect;

    const faulty = functions.filter(
      ({ errors, undeclared }) => errors.length + undeclared.length > 0,
    );
    const nameErrors = faulty.flatMap(({ id, errors }) =>
      errors.map((error) => placement.diagnostic(error, placement.offsetOf(id))),
    );
    const diagnostics = [
      ...parse.diagnostics.map((problem) => placement.diagnostic(problem, 0)),
      ...nameErrors,
      ...repeatedFunctions(functions, table, placement),
      ...(faulty.length > 0
        ? undeclaredNames(faulty, table, placement, namesInStrayText(file))
        : []),
      ...problems.conflicts.map((conflict) => explainConflict(conflict, placement)),
      ...problems.oversized.map((resolved) => explainOversized(resolved, placement)),
      ...(dialect === "any" ? [] : yield* this.dialectWarnings(file, dialect)),
    ];
    if (dialect === "aarhus") {
      const limits = fileLimits(placement.text, environment.isMarked?.(placement.uri) ?? false);
      diagnostics.push(...limits.map((warning) => placement.diagnostic(warning, 0)));
    }
    return diagnostics.sort((a, b) => a.span.start - b.span.start);
  }

  private *dialectWarnings(file: CheckedFile, dialect: Dialect): Work<Diagnostic[]> {
    const { parse, table, typing, placement } = file;
    const { functions } = typing;
    const textOf = ({ start, end }: Span): string => placement.text.slice(start, end);
    const findings = yield* this.findings.update(table, functions, (index, scope) => ({
      warnings: checkDialect(dialect, functions[index], scope, textOf(parse.declarations[index])),
      comparisons: dialect === "tipc" ? comparisonsIn(functions[index]) : [],
    }));
    const placed = findings.flatMap(({ warnings, comparisons }, index) =>
      [...warnings, ...recordComparisonWarnings(typing, index, comparisons)].map((warning) =>
        placement.diagnostic(warning, parse.declarations[index].start),
      ),
    );
    const last = parse.declarations.at(-1);
    if (last?.declaration.kind === "function" && !table.lookUp("main")) {
      placed.push(
        placement.diagnostic(missingMain(dialect, last.declaration.name.span), last.start),
      );
    }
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
