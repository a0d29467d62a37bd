// One compiled version of a Teal program, and the questions that the editor asks of it.

import type { ProcedureId, Program } from "../../ir/program";
import type {
  Compilation,
  CompiledFile,
  Declaration,
  PlacedProcedure,
  SymbolId,
} from "../../languages/compilation";
import type { FileSpan } from "../../languages/span";
import { unitIndexOf } from "../../languages/teal/names/symbols";
import {
  declarationOf,
  visibleSymbols,
  type KnownNames,
} from "../../languages/teal/report/declarations";
import type { Sources } from "../../languages/teal/report/sites";
import type { Overview } from "./names";
import type { PlacedTealUnit } from "./units";

export interface TealFile extends CompiledFile {
  readonly units: readonly PlacedTealUnit[];
}

export class TealCompilation implements Compilation {
  readonly language = "teal";
  readonly root: TealFile;
  readonly files: ReadonlyMap<string, TealFile>;
  private readonly names: KnownNames;

  constructor(
    readonly program: Program,
    private readonly fileList: readonly TealFile[],
    private readonly overview: Overview,
    private readonly sources: Sources,
  ) {
    this.root = fileList[0];
    this.files = new Map(fileList.map((file) => [file.uri, file]));
    const { roster, meanings, classes } = overview;
    this.names = {
      ofSymbol: (symbol) => meanings[roster.indexOf(symbol) ?? -1],
      classOf: (id) => classes[roster.indexOf(id) ?? -1],
    };
  }

  sourceOf(id: ProcedureId): PlacedProcedure {
    if (!this.program.procedures.has(id)) throw new Error(`The program has no procedure ${id}.`);
    const { file, placed } = this.unitOf(id);
    const [{ procedure, sourceMap }] = placed.unit.procedures;
    return { procedure, sourceMap, file, offset: placed.start };
  }

  offsetOf(id: ProcedureId): number {
    return this.unitOf(id).placed.start;
  }

  declarationOf(symbol: SymbolId): Declaration | undefined {
    return declarationOf(symbol, this.names, this.sources);
  }

  *visibleAt(offset: number): Iterable<Declaration> {
    const symbols = visibleSymbols(this.sources.get(this.root.uri)!, offset, this.names);
    for (const symbol of symbols) {
      const declaration = this.declarationOf(symbol);
      if (declaration) yield declaration;
    }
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

  /** The roster counts the units of all files in one row. */
  private unitOf(id: ProcedureId): { file: TealFile; placed: PlacedTealUnit } {
    let index = unitIndexOf(id, this.overview.roster) ?? Infinity;
    for (const file of this.fileList) {
      if (index < file.units.length) return { file, placed: file.units[index] };
      index -= file.units.length;
    }
    throw new Error(`The program has no procedure ${id}.`);
  }
}
