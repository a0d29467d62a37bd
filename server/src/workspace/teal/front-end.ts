// From Teal's text to a compilation, in four steps that each keep what an edit left alone:
//
// 1. Load and parse the files, and take the outline of each declaration.
// 2. If an outline changed, work out anew what the program's names mean.
// 3. Resolve and lower each unit whose text, or one of whose names' meanings, changed.
// 4. Put the program together, and place the diagnostics.

import { structurallyEqual } from "../../ir/equality";
import type { Program } from "../../ir/program";
import type { Compilation } from "../../languages/compilation";
import type { Layer } from "../../languages/teal/dialect/warnings";
import type { ModuleOutline } from "../../languages/teal/names/modules";
import { ProgramNames } from "../../languages/teal/names/program-names";
import type { Work } from "../../solvers/work";
import type { WorkLog } from "../../solvers/work-log";
import type { Environment, FrontEnd, SourceFile } from "../front-end";
import { indexProcedures, TealCompilation, type ProcedureIndex } from "./compilation";
import { TealDiagnostics, type CompiledModule } from "./diagnostics";
import { ModuleLoader } from "./modules";
import { assemble, skeletonOf, type Skeleton } from "./program";
import { UnitCache } from "./units";

/** All that stays the same while the outlines do. */
interface Linked {
  readonly outlines: readonly ModuleOutline[];
  readonly layer: Layer;
  readonly names: ProgramNames;
  readonly skeleton: Skeleton;
  readonly reporter: TealDiagnostics;
  procedureIndex?: ProcedureIndex;
}

export class TealFrontEnd implements FrontEnd {
  private readonly loader = new ModuleLoader();
  private units = new UnitCache("any");
  private linked: Linked | undefined;
  private published: Program | undefined;

  *compile(root: SourceFile, environment: Environment, log: WorkLog): Work<Compilation> {
    const { published } = this;
    const layer = environment.tealLayer;
    const loaded = yield* this.loader.load(root, environment, log);
    const outlines = loaded.map((module) => module.outline);
    const linked = yield* this.link(outlines, layer);
    const { names, skeleton, reporter } = linked;

    if (this.units.layer !== layer) this.units = new UnitCache(layer);
    const modules: CompiledModule[] = [];
    for (const [index, source] of loaded.entries()) {
      const file = names.modules[index];
      const units = yield* this.units.unitsOf({ source, file, names, published, log });
      modules.push({ ...source, units });
    }
    this.units.sweep(names);

    const program = assemble(skeleton, modules, published);
    this.published = program;
    const sources = new Map(modules.map((module) => [module.uri, module]));
    const diagnostics = reporter.diagnosticsOf(modules, sources);
    const files = modules.map(({ uri, text, units }, index) => {
      return { uri, text, units, diagnostics: diagnostics[index] };
    });
    linked.procedureIndex ??= indexProcedures(files);
    return new TealCompilation(program, files, names, sources, linked.procedureIndex);
  }

  private *link(outlines: readonly ModuleOutline[], layer: Layer): Work<Linked> {
    if (this.linked?.layer !== layer || !structurallyEqual(this.linked.outlines, outlines)) {
      const names = yield* ProgramNames.of(outlines, layer);
      const skeleton = skeletonOf(names, this.published);
      this.linked = { outlines, layer, names, skeleton, reporter: new TealDiagnostics(names) };
    }
    return this.linked;
  }
}
