// Gathers each Teal file's static diagnostics from the parser, the outlines and the units, and puts
// them at their current positions.

import type { Diagnostic } from "../../languages/diagnostic";
import { shifted, type Span } from "../../languages/span";
import { isOfKind, pathOf, type Module } from "../../languages/teal/names/modules";
import type { Problem } from "../../languages/teal/names/problems";
import type { ModuleNames, ProgramNames } from "../../languages/teal/names/program-names";
import { locate, type Sources } from "../../languages/teal/report/sites";
import {
  MAX_SUGGESTIONS,
  Speller,
  undeclaredError,
  withAdvice,
  withSuggestion,
} from "../../languages/teal/report/undeclared";
import type { LoadedModule } from "./modules";
import type { PlacedTealUnit } from "./units";

export interface CompiledModule extends LoadedModule {
  readonly units: readonly PlacedTealUnit[];
}

/** It serves for as long as the program's names stay the same, and so keeps its suggestions. */
export class TealDiagnostics {
  private readonly spellers: readonly Speller[];

  constructor(private readonly names: ProgramNames) {
    this.spellers = names.modules.map((file) => new Speller(names, file));
  }

  /** By module, in source order. */
  diagnosticsOf(modules: readonly CompiledModule[], sources: Sources): Diagnostic[][] {
    const files = this.names.modules;
    const own = modules.map((module, index) =>
      inSourceOrder([
        ...module.diagnostics.map((diagnostic) => placed(diagnostic, module.uri, 0)),
        ...files[index].problems.map((problem) => placedProblem(problem, sources)),
        ...this.inUnits(module, this.spellers[index]),
      ]),
    );
    const errors = firstErrors(files, own);
    return own.map((diagnostics, index) =>
      inSourceOrder([...diagnostics, ...importWarnings(files[index].module, errors, sources)]),
    );
  }

  private inUnits({ units, uri }: CompiledModule, speller: Speller): Diagnostic[] {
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
  files: readonly ModuleNames[],
  diagnostics: readonly Diagnostic[][],
): Map<string, Diagnostic> {
  const errors = new Map<string, Diagnostic>();
  const importers = new Map(files.map(({ module }) => [module.outline.uri, new Set<string>()]));
  files.forEach(({ module: { outline } }, index) => {
    for (const imported of outline.imports.values()) importers.get(imported)?.add(outline.uri);
    const error = diagnostics[index].find(({ severity }) => severity === "error");
    if (error) errors.set(outline.uri, error);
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
  module: Module,
  errors: ReadonlyMap<string, Diagnostic>,
  sources: Sources,
): Diagnostic[] {
  const { imports, uri: importer } = module.outline;
  return [...imports].flatMap(([path, uri]): Diagnostic[] => {
    const error = errors.get(uri);
    if (!error || error.span.uri === importer) return [];
    const entity = module.entities.find(
      (one) => isOfKind(one, "import") && pathOf(one.outline) === path,
    )!;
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
