// Gathers each Teal file's static diagnostics from the parser, the outlines and the units, and puts
// them at their current positions.

import type { SymbolId } from "../../languages/compilation";
import type { Diagnostic } from "../../languages/diagnostic";
import { shifted, type Span } from "../../languages/span";
import type { Names } from "../../languages/teal/names/classes";
import { pathOf, type Module } from "../../languages/teal/names/modules";
import { outlineOf } from "../../languages/teal/names/outline";
import type { Problem } from "../../languages/teal/names/problems";
import { locate, type Sources } from "../../languages/teal/report/sites";
import {
  MAX_SUGGESTIONS,
  Speller,
  undeclaredError,
  withAdvice,
  withSuggestion,
} from "../../languages/teal/report/undeclared";
import type { TealUnit } from "../../languages/teal/unit";
import { append, cached } from "../../solvers/collections";
import type { ReadonlyTable } from "../../solvers/incremental/table";
import { selection } from "../tables/derived";
import type { LoadedModule } from "./modules";
import type { Overview } from "./names";
import type { PlacedTealUnit } from "./units";

export interface CompiledModule extends LoadedModule {
  readonly units: readonly PlacedTealUnit[];
}

export class TealDiagnostics {
  private readonly faulty: ReadonlyTable<SymbolId, TealUnit>;
  /** By URI. They keep their suggestions for as long as the program's names stay the same. */
  private readonly spellers = new WeakMap<Overview, Map<string, Speller>>();

  constructor(
    units: ReadonlyTable<SymbolId, TealUnit>,
    private readonly names: Names,
  ) {
    this.faulty = selection(
      units,
      (unit) => unit.diagnostics.length + unit.undeclaredNames.length > 0,
    );
  }

  /** By module, in source order. */
  diagnosticsOf(
    modules: readonly CompiledModule[],
    overview: Overview,
    sources: Sources,
  ): Diagnostic[][] {
    const problems = new Map<string, Diagnostic[]>();
    for (const problem of overview.problems) {
      append(problems, problem.site.entity.module.uri, placedProblem(problem, sources));
    }
    const faulty = this.faultyUnits(modules, overview);
    const own = modules.map(({ uri, module, diagnostics }, index) =>
      inSourceOrder([
        ...diagnostics.map((diagnostic) => placed(diagnostic, uri, 0)),
        ...(problems.get(uri) ?? []),
        ...this.inUnits(faulty[index], uri, this.spellerOf(module, overview)),
      ]),
    );
    const errors = firstErrors(modules, own, this.names);
    return own.map((diagnostics, index) => {
      const warnings = importWarnings(modules[index], errors, this.names, sources);
      return inSourceOrder([...diagnostics, ...warnings]);
    });
  }

  /** By module. The roster counts the units of all modules in one row. */
  private faultyUnits(
    modules: readonly CompiledModule[],
    { roster }: Overview,
  ): PlacedTealUnit[][] {
    const indices = roster.entriesOf(this.faulty).map(({ index }) => index);
    let end = 0;
    return modules.map(({ units }) => {
      const first = end;
      end += units.length;
      const own = indices.filter((index) => first <= index && index < end);
      return own.map((index) => units[index - first]);
    });
  }

  private spellerOf(module: Module, overview: Overview): Speller {
    const spellers = cached(this.spellers, overview, () => new Map<string, Speller>());
    return cached(spellers, module.uri, () => new Speller(this.names, module));
  }

  private inUnits(units: readonly PlacedTealUnit[], uri: string, speller: Speller): Diagnostic[] {
    const diagnostics: Diagnostic[] = [];
    let advised = 0;
    for (const { unit, start } of units) {
      for (const diagnostic of unit.diagnostics) diagnostics.push(placed(diagnostic, uri, start));
      for (const undeclared of unit.undeclaredNames) {
        let error = undeclaredError(undeclared, this.names);
        if (advised++ < MAX_SUGGESTIONS)
          error = withAdvice(error, undeclared, unit.locals, speller);
        diagnostics.push(placed(error, uri, start));
      }
    }
    return diagnostics;
  }
}

/** For each module with an error in it, or in something that it imports: the nearest such error. */
function firstErrors(
  files: readonly LoadedModule[],
  diagnostics: readonly Diagnostic[][],
  names: Names,
): Map<string, Diagnostic> {
  const errors = new Map<string, Diagnostic>();
  const importers = new Map(files.map(({ uri }) => [uri, new Set<string>()]));
  files.forEach(({ uri, module }, index) => {
    for (const imported of names.importsOf(module).values()) importers.get(imported.uri)?.add(uri);
    const error = diagnostics[index].find(({ severity }) => severity === "error");
    if (error) errors.set(uri, error);
  });
  for (const [uri, error] of errors) {
    for (const importer of importers.get(uri) ?? []) {
      if (!errors.has(importer)) errors.set(importer, error);
    }
  }
  return errors;
}

/** An imported file may not be open, so its importer is told, at the first import from it. */
function importWarnings(
  { module, declarations, roster }: LoadedModule,
  errors: ReadonlyMap<string, Diagnostic>,
  names: Names,
  sources: Sources,
): Diagnostic[] {
  return [...names.importsOf(module)].flatMap(([path, { uri }]): Diagnostic[] => {
    const error = errors.get(uri);
    if (!error || error.span.uri === module.uri) return [];
    const first = declarations.findIndex(({ declaration }) => {
      const outline = declaration.kind === "import" ? outlineOf(declaration) : undefined;
      return outline?.kind === "import" && pathOf(outline) === path;
    });
    const entity = { module, symbol: roster.ids[first] };
    const span = locate({ entity, part: { kind: "module" } }, sources).name;
    const fault = error.span.uri === uri ? "has errors" : "imports a file that has errors";
    const related = [{ span: error.span, message: error.message }];
    const message = `\`${path}\` ${fault}`;
    return [{ code: "static-error", severity: "warning", span, message, related }];
  });
}

function placedProblem(problem: Problem, sources: Sources): Diagnostic {
  const { code, severity, message, site, related: other } = problem;
  const related = other && [{ span: locate(other.site, sources).name, message: other.message }];
  const span = locate(site, sources).name;
  return withSuggestion({ code, severity, span, message, related }, problem.replacement);
}

function placed(diagnostic: Diagnostic<Span>, uri: string, offset: number): Diagnostic {
  const { span, related, fixes } = diagnostic;
  return {
    ...diagnostic,
    span: { uri, ...shifted(span, offset) },
    related: related?.map((note) => ({ ...note, span: { uri, ...shifted(note.span, offset) } })),
    fixes: fixes?.map(({ title, edits }) => ({
      title,
      edits: edits.map((edit) => ({ ...edit, span: shifted(edit.span, offset) })),
    })),
  };
}

function inSourceOrder(diagnostics: Diagnostic[]): Diagnostic[] {
  return diagnostics.sort((a, b) => a.span.start - b.span.start);
}
