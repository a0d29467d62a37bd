// Gathers the syntax, name, type and dialect diagnostics of a TIP file, and places them in its text.

import type { ProcedureId } from "../../ir/program";
import type { Diagnostic } from "../../languages/diagnostic";
import type { Roster } from "../../languages/roster";
import { didYouMean } from "../../languages/suggest";
import { fileLimits } from "../../languages/tip/dialects/aarhus-parser";
import { checkDialect, missingMain } from "../../languages/tip/dialects/check";
import { comparisonsIn, recordComparisonWarnings } from "../../languages/tip/dialects/records";
import type { Comparison } from "../../languages/tip/dialects/records";
import type { Dialect, Warning } from "../../languages/tip/dialects/warning";
import { repeatedFunctions, undeclaredNames } from "../../languages/tip/names/file-errors";
import type { Functions } from "../../languages/tip/names/functions";
import type { Resolved } from "../../languages/tip/names/resolved";
import { explainConflict, explainOversized } from "../../languages/tip/types/explain";
import { cached } from "../../solvers/collections";
import { Modifiable, type Reader } from "../../solvers/incremental/modifiable";
import type { ReadonlyTable } from "../../solvers/incremental/table";
import type { Work } from "../../solvers/work";
import type { WorkLog } from "../../solvers/work-log";
import type { Environment } from "../front-end";
import { Derived, selection } from "../tables/derived";
import type { CheckedFile } from "./compilation";

/** A function under the reading that was chosen, and what it can see of the others. */
type View = (written: Resolved, reader: Reader) => { resolved: Resolved; functions: Functions };

interface DialectFindings {
  readonly warnings: readonly Warning[];
  readonly comparisons: readonly Comparison[];
}

export class TipDiagnostics {
  private readonly faulty: ReadonlyTable<ProcedureId, Resolved>;
  private readonly dialect = new Modifiable<Dialect | "any">("any");
  /** Made when a dialect is first chosen. It has entries only where there is something to say. */
  private findings: Derived<ProcedureId, Resolved, DialectFindings> | undefined;
  private readonly suggestions = new WeakMap<Roster, Map<string, string | undefined>>();

  constructor(
    private readonly functions: ReadonlyTable<ProcedureId, Resolved>,
    private readonly view: View,
  ) {
    this.faulty = selection(functions, (one) => one.errors.length + one.undeclared.length > 0);
  }

  /** Ordered by start. */
  *collect(file: CheckedFile, environment: Environment, log: WorkLog): Work<Diagnostic[]> {
    const { parse, roster, typing, placement } = file;
    const dialect = environment.tipDialect;
    yield* this.checkDialect(file, dialect, log);

    const faulty = roster.valuesOf(this.faulty);
    const nameErrors = faulty.flatMap(({ id, errors }) =>
      errors.map((error) => placement.diagnostic(error, placement.offsetOf(id))),
    );
    const similarTo = (name: string): string | undefined => this.similarFunction(name, file);
    const diagnostics = [
      ...parse.diagnostics.map((problem) => placement.diagnostic(problem, 0)),
      ...nameErrors,
      ...repeatedFunctions(parse.declarations, roster, placement),
      ...(faulty.length > 0
        ? undeclaredNames(faulty, similarTo, placement, namesInStrayText(file))
        : []),
      ...typing.problems.conflicts.map((conflict) => explainConflict(conflict, placement)),
      ...typing.problems.oversized.map((resolved) => explainOversized(resolved, placement)),
      ...(dialect === "any" ? [] : yield* this.dialectWarnings(file, dialect)),
    ];
    if (dialect === "aarhus") {
      const limits = fileLimits(placement.text, environment.isMarked?.(placement.uri) ?? false);
      diagnostics.push(...limits.map((warning) => placement.diagnostic(warning, 0)));
    }
    return diagnostics.sort((a, b) => a.span.start - b.span.start);
  }

  /** A search reads all names, so its result is kept for as long as they stay the same. */
  private similarFunction(name: string, { parse, roster }: CheckedFile): string | undefined {
    if (parse.declarations[0].declaration.kind === "fragment") return undefined;
    const known = cached(this.suggestions, roster, () => new Map<string, string | undefined>());
    if (!known.has(name)) known.set(name, didYouMean(name, roster.names));
    return known.get(name);
  }

  private *checkDialect(file: CheckedFile, chosen: Dialect | "any", log: WorkLog): Work<void> {
    const { parse, placement } = file;
    this.dialect.write(chosen);
    if (chosen === "any" && !this.findings) return;
    this.findings ??= new Derived(this.functions);
    yield* this.findings.update(log, (written, reader, id) => {
      const dialect = this.dialect.read(reader);
      if (dialect === "any") return undefined;
      const { resolved, functions } = this.view(written, reader);
      const { start, end } = parse.declarations[placement.indexOf(id)];
      const warnings = checkDialect(dialect, resolved, functions, placement.text.slice(start, end));
      const comparisons = dialect === "tipc" ? comparisonsIn(resolved) : [];
      return warnings.length + comparisons.length > 0 ? { warnings, comparisons } : undefined;
    });
  }

  private *dialectWarnings(file: CheckedFile, dialect: Dialect): Work<Diagnostic[]> {
    const { parse, roster, typing, placement } = file;
    const placed: Diagnostic[] = [];
    for (const { index, value } of roster.entriesOf(this.findings!.results)) {
      if (value.comparisons.length > 0) yield* typing.prepare();
      const onRecords = recordComparisonWarnings(typing, index, value.comparisons);
      for (const warning of [...value.warnings, ...onRecords]) {
        placed.push(placement.diagnostic(warning, parse.declarations[index].start));
      }
      yield;
    }
    const last = parse.declarations.at(-1);
    if (last?.declaration.kind === "function" && roster.indexOf("main") === undefined) {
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
