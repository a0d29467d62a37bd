// From Teal's text to a compilation, in four steps that each keep what an edit left alone:
//
// 1. Load and parse the files, and take the outline of each new declaration.
// 2. If an outline changed, bring up to date what the names that it concerns mean.
// 3. Resolve and lower each unit whose text, or one of whose names' meanings, changed.
// 4. Put the program together, and place the diagnostics.

import { reuseIfEqual } from "../../ir/equality";
import type { Compilation, SymbolId } from "../../languages/compilation";
import type { Layer } from "../../languages/teal/dialect/warnings";
import { compileUnit, type TealUnit } from "../../languages/teal/unit";
import { Modifiable } from "../../solvers/incremental/modifiable";
import type { Work } from "../../solvers/work";
import type { WorkLog } from "../../solvers/work-log";
import type { Environment, FrontEnd, SourceFile } from "../front-end";
import { Column } from "../tables/column";
import { Derived } from "../tables/derived";
import { TealCompilation } from "./compilation";
import { TealDiagnostics } from "./diagnostics";
import { ModuleLoader } from "./modules";
import { ProgramNames } from "./names";
import { Assembler } from "./program";
import { UnitLayout, type UnitSource } from "./units";

export class TealFrontEnd implements FrontEnd {
  private readonly layer = new Modifiable<Layer>("any");
  private readonly loader = new ModuleLoader();
  private readonly layout = new UnitLayout(this.loader.declared);
  private readonly names = new ProgramNames(this.loader, this.layer);
  private readonly units = new Derived<SymbolId, UnitSource, TealUnit>(this.layout.sources);
  /** New text always gets a new unit, even an equal one, since findings and fixes quote the text. */
  private readonly lastUnits = new WeakMap<UnitSource, TealUnit>();
  private readonly unitColumn = new Column(this.units.results);
  private readonly assembler = new Assembler(this.units.results, this.names.classes);
  private readonly reporter = new TealDiagnostics(this.units.results, this.names.seenBy());

  *compile(root: SourceFile, environment: Environment, log: WorkLog): Work<Compilation> {
    this.layer.write(environment.tealLayer);
    const loaded = yield* this.loader.load(root, environment, log);
    const sources = new Map(loaded.map((file) => [file.uri, file]));
    const roster = this.layout.rosterOf(loaded);
    const overview = yield* this.names.update(loaded, roster, log);

    yield* this.units.update(log, (source, reader) => {
      const { syntax, identity, module } = source;
      log.record("lower", identity.name);
      const compiled = compileUnit(syntax, {
        identity,
        surroundings: this.names.surroundingsOf(module, reader),
        layer: this.layer.read(reader),
        text: this.layout.textOf(identity, sources.get(module.uri)!),
      });
      const last = this.lastUnits.get(source);
      const unit = reuseIfEqual(last, this.assembler.withKnownProcedures(compiled));
      this.lastUnits.set(source, unit);
      return unit;
    });

    const units = this.layout.place(loaded, this.unitColumn.all(roster));
    const modules = loaded.map((file, index) => ({ ...file, units: units[index] }));
    const diagnostics = this.reporter.diagnosticsOf(modules, overview, sources);
    const files = loaded.map(({ uri, text, declarations, diagnostics: problems }, index) => {
      const parse = { declarations, diagnostics: problems };
      return { uri, text, parse, units: units[index], diagnostics: diagnostics[index] };
    });
    return new TealCompilation(this.assembler.assemble(overview), files, overview, sources);
  }
}
