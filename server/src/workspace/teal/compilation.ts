// One compiled version of a Teal program, and the questions that the editor asks of it.

import type { ProcedureId, Program } from "../../ir/program";
import type {
  Compilation,
  CompiledFile,
  Declaration,
  PlacedProcedure,
  SymbolId,
} from "../../languages/compilation";
import { touches, type FileSpan } from "../../languages/span";
import type { ProgramNames } from "../../languages/teal/names/program-names";
import { declarationOf, visibleSymbols } from "../../languages/teal/report/declarations";
import type { Sources } from "../../languages/teal/report/sites";
import type { PlacedTealUnit } from "./units";

export interface TealFile extends CompiledFile {
  readonly units: readonly PlacedTealUnit[];
}

/** Which unit of which file has each procedure. That changes only when an outline does. */
export type ProcedureIndex = ReadonlyMap<
  ProcedureId,
  { readonly file: number; readonly unit: number }
>;

export class TealCompilation implements Compilation {
  readonly language = "teal";
  readonly root: TealFile;
  readonly files: ReadonlyMap<string, TealFile>;

  constructor(
    readonly program: Program,
    private readonly fileList: readonly TealFile[],
    private readonly names: ProgramNames,
    private readonly sources: Sources,
    private readonly procedureIndex: ProcedureIndex,
  ) {
    this.root = fileList[0];
    this.files = new Map(fileList.map((file) => [file.uri, file]));
  }

  sourceOf(id: ProcedureId): PlacedProcedure {
    const at = this.procedureIndex.get(id);
    if (!at) throw new Error(`The program has no procedure ${id}.`);
    const file = this.fileList[at.file];
    const { unit, start } = file.units[at.unit];
    const [{ procedure, sourceMap }] = unit.procedures;
    return { procedure, sourceMap, file, offset: start };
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
}

export function indexProcedures(files: readonly TealFile[]): ProcedureIndex {
  const index = new Map<ProcedureId, { file: number; unit: number }>();
  files.forEach(({ units }, file) => {
    units.forEach((placed, unit) => {
      for (const { procedure } of placed.unit.procedures) index.set(procedure.id, { file, unit });
    });
  });
  return index;
}
