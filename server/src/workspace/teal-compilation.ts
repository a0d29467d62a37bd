// One compiled version of a Teal program, and the questions that the editor asks of it.

import type { ProcedureId, Program } from "../ir/program";
import type {
  Compilation,
  CompiledFile,
  Declaration,
  PlacedProcedure,
  SymbolId,
} from "../languages/compilation";
import { touches, type FileSpan } from "../languages/span";
import type { ProgramNames } from "../languages/teal/names/program-names";
import { declarationOf, visibleSymbols } from "../languages/teal/report/declarations";
import type { Sources } from "../languages/teal/report/sites";
import type { PlacedTealUnit } from "./teal-units";

export interface TealFile extends CompiledFile {
  readonly units: readonly PlacedTealUnit[];
}

export class TealCompilation implements Compilation {
  readonly language = "teal";
  readonly root: TealFile;
  readonly files: ReadonlyMap<string, TealFile>;
  private procedures: ReadonlyMap<ProcedureId, PlacedProcedure> | undefined;

  constructor(
    readonly program: Program,
    files: readonly TealFile[],
    private readonly names: ProgramNames,
    private readonly sources: Sources,
  ) {
    this.root = files[0];
    this.files = new Map(files.map((file) => [file.uri, file]));
  }

  sourceOf(id: ProcedureId): PlacedProcedure {
    this.procedures ??= this.placeProcedures();
    const placed = this.procedures.get(id);
    if (!placed) throw new Error(`The program has no procedure ${id}.`);
    return placed;
  }

  declarationOf(symbol: SymbolId): Declaration | undefined {
    return declarationOf(symbol, this.names, this.sources);
  }

  visibleAt(offset: number): readonly Declaration[] {
    const { declarations } = this.sources.get(this.root.uri)!;
    const index = declarations.findIndex((declaration) => touches(declaration, offset));
    const within = index < 0 ? undefined : this.names.modules[0].module.entities[index];
    return visibleSymbols(this.names, within).flatMap((symbol) => this.declarationOf(symbol) ?? []);
  }

  typeAt({ uri, start, end }: FileSpan): string | undefined {
    // A method's unit comes after its class's, so the last one is the innermost.
    const placed = this.files
      .get(uri)
      ?.units.findLast((one) => one.start <= start && end <= one.end);
    return placed?.unit.staticTypes.find(
      ({ span }) => span.start === start - placed.start && span.end === end - placed.start,
    )?.text;
  }

  private placeProcedures(): Map<ProcedureId, PlacedProcedure> {
    const procedures = new Map<ProcedureId, PlacedProcedure>();
    for (const file of this.files.values()) {
      for (const { unit, start: offset } of file.units) {
        for (const { procedure, sourceMap } of unit.procedures) {
          procedures.set(procedure.id, { procedure, sourceMap, file, offset });
        }
      }
    }
    return procedures;
  }
}
