// Keeps the resolved and lowered units of a Teal program, and redoes those that an edit touched or
// in which a name has changed its meaning.

import { reuseIfEqual, structurallyEqual } from "../ir/equality";
import type { Program } from "../ir/program";
import type { PlacedUnit, SymbolId } from "../languages/compilation";
import { shifted, type Span } from "../languages/span";
import type * as ast from "../languages/teal/ast";
import { sameShell, shellOf, type ClassShell } from "../languages/teal/class-shell";
import type { Layer } from "../languages/teal/dialect/warnings";
import type { Meaning, Question } from "../languages/teal/names/meaning";
import type { Entity } from "../languages/teal/names/modules";
import type { ModuleNames, ProgramNames } from "../languages/teal/names/program-names";
import { labelOf } from "../languages/teal/names/symbols";
import type { Identity } from "../languages/teal/resolve/declarations";
import { compileUnit, type TealUnit, type UnitSyntax } from "../languages/teal/unit";
import type { Work } from "../solvers/work";
import type { WorkLog } from "../solvers/work-log";
import { Memo } from "./memo";
import type { LoadedModule } from "./teal-modules";

export interface PlacedTealUnit extends PlacedUnit {
  readonly unit: TealUnit;
}

/** What compiling the units of one file needs. */
export interface UnitJob {
  readonly source: LoadedModule;
  readonly file: ModuleNames;
  readonly names: ProgramNames;
  /** The last program that was handed out, whose procedures are kept where they are equal. */
  readonly published: Program | undefined;
  readonly log: WorkLog;
}

const DECLARATIONS_PER_PAUSE = 128;

export class UnitCache {
  private readonly units = new Memo<SymbolId, Question, Meaning | undefined, TealUnit>(
    structurallyEqual,
  );
  private readonly shells = new Memo<SymbolId, Question, Meaning | undefined, ClassShell>();

  constructor(readonly layer: Layer) {}

  *unitsOf(job: UnitJob): Work<PlacedTealUnit[]> {
    const { entities, prefix } = job.file.module;
    const placed: PlacedTealUnit[] = [];
    for (const entity of entities) {
      const place = job.source.declarations[entity.index];
      const { declaration } = place;
      const identity = { symbol: entity.symbol, name: labelOf(entity.outline), prefix };
      if (declaration.kind === "class") {
        placed.push(this.unitAt(place, this.shellOf(entity, declaration, job), identity, job));
        this.addMethods(placed, identity, declaration, place.start, job);
      } else {
        placed.push(this.unitAt(place, declaration, identity, job));
      }
      if (entity.index % DECLARATIONS_PER_PAUSE === 0) yield;
    }
    return placed;
  }

  /** Drops the units that the last version of the program no longer has. */
  sweep(): void {
    this.units.sweep();
    this.shells.sweep();
  }

  private addMethods(
    placed: PlacedTealUnit[],
    { symbol: id, name, prefix }: Identity,
    declaration: ast.ClassDeclaration,
    start: number,
    job: UnitJob,
  ): void {
    const { memberSymbols } = job.names.classes.get(id)!;
    const owner = { id, name };
    declaration.members?.forEach(({ member, offset }, index) => {
      if (member.kind !== "function") return;
      const symbol = memberSymbols[index];
      const identity = { symbol, name: `${name}.${member.name.text}`, owner, prefix };
      placed.push(this.unitAt(shifted(member.span, start + offset), member, identity, job));
    });
  }

  private shellOf({ symbol }: Entity, declaration: ast.ClassDeclaration, job: UnitJob): ClassShell {
    return this.shells.get(symbol, declaration, job.file, (_, previous) => {
      const shell = shellOf(declaration);
      return previous && sameShell(previous, shell) ? previous : shell;
    });
  }

  private unitAt(span: Span, syntax: UnitSyntax, identity: Identity, job: UnitJob): PlacedTealUnit {
    const { start, end } = span;
    const unit = this.units.get(identity.symbol, syntax, job.file, (surroundings, previous) => {
      job.log.record("lower", identity.name);
      const text = job.source.text.slice(start, end);
      const compiled = compileUnit(syntax, { identity, surroundings, layer: this.layer, text });
      return reuseIfEqual(previous, withPublishedProcedures(compiled, job.published));
    });
    return { start, end, unit };
  }
}

function withPublishedProcedures(unit: TealUnit, published: Program | undefined): TealUnit {
  const procedures = unit.procedures.map(({ procedure, sourceMap }) => ({
    procedure: reuseIfEqual(published?.procedures.get(procedure.id), procedure),
    sourceMap,
  }));
  return { ...unit, procedures };
}
