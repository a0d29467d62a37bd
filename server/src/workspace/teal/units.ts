// Keeps the resolved and lowered units of a Teal program, and redoes those that an edit touched or
// in which a name has changed its meaning.

import { reuseIfEqual, structurallyEqual } from "../../ir/equality";
import type { Program } from "../../ir/program";
import type { PlacedUnit, SymbolId } from "../../languages/compilation";
import { shifted, type Span } from "../../languages/span";
import type { PlacedDeclaration } from "../../languages/syntax/syntax";
import type * as ast from "../../languages/teal/ast";
import { sameShell, shellOf, type ClassShell } from "../../languages/teal/class-shell";
import type { Layer } from "../../languages/teal/dialect/warnings";
import type { Meaning, Question } from "../../languages/teal/names/meaning";
import type { Entity } from "../../languages/teal/names/modules";
import type { ModuleNames, ProgramNames } from "../../languages/teal/names/program-names";
import { labelOf } from "../../languages/teal/names/symbols";
import type { Identity } from "../../languages/teal/resolve/declarations";
import { compileUnit, type TealUnit, type UnitSyntax } from "../../languages/teal/unit";
import type { Work } from "../../solvers/work";
import type { WorkLog } from "../../solvers/work-log";
import { Memo } from "../memo";
import type { LoadedModule } from "./modules";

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

/** The units of one top-level declaration, placed from its start. */
interface CompiledDeclaration {
  readonly declaration: ast.Declaration;
  readonly unit: TealUnit;
  readonly methods: readonly PlacedTealUnit[];
}

type Answer = Meaning | undefined;

export class UnitCache {
  private readonly units = new Memo<SymbolId, Question, Answer, TealUnit>(structurallyEqual);
  private readonly shells = new Memo<SymbolId, Question, Answer, ClassShell>();
  /** While a file's names stay the same, a declaration keeps its index, and needs no look-up. */
  private readonly byIndex = new WeakMap<ModuleNames, CompiledDeclaration[]>();
  private sweptFor: ProgramNames | undefined;

  constructor(readonly layer: Layer) {}

  *unitsOf(job: UnitJob): Work<PlacedTealUnit[]> {
    const { declarations } = job.source;
    const compiled = this.byIndex.get(job.file) ?? [];
    this.byIndex.set(job.file, compiled);
    for (let index = 0; index < declarations.length; index++) {
      const place = declarations[index];
      if (compiled[index]?.declaration === place.declaration) continue;
      compiled[index] = this.compile(job.file.module.entities[index], place, job);
      yield;
    }
    return placeAll(compiled, declarations);
  }

  /** Drops the units that the program no longer has. Only a change of names can remove one. */
  sweep(names: ProgramNames): void {
    if (names === this.sweptFor) return;
    this.sweptFor = names;
    this.units.sweep();
    this.shells.sweep();
  }

  private compile(
    { symbol, outline, module: { prefix } }: Entity,
    place: PlacedDeclaration<ast.Declaration>,
    job: UnitJob,
  ): CompiledDeclaration {
    const { declaration } = place;
    const name = labelOf(outline);
    const syntax =
      declaration.kind === "class" ? this.shellOf(symbol, declaration, job) : declaration;
    const unit = this.unitOf(syntax, { symbol, name, prefix }, place, job);
    if (declaration.kind !== "class") return { declaration, unit, methods: NO_METHODS };

    const { memberSymbols } = job.names.classes.get(symbol)!;
    const owner = { id: symbol, name };
    const methods = (declaration.members ?? []).flatMap(({ member, offset }, index) => {
      if (member.kind !== "function") return [];
      const span = shifted(member.span, offset);
      const identity = {
        symbol: memberSymbols[index],
        name: `${name}.${member.name.text}`,
        owner,
        prefix,
      };
      return [{ ...span, unit: this.unitOf(member, identity, shifted(span, place.start), job) }];
    });
    return { declaration, unit, methods };
  }

  private shellOf(id: SymbolId, declaration: ast.ClassDeclaration, job: UnitJob): ClassShell {
    return this.shells.get(id, declaration, job.file, (_, previous) => {
      const shell = shellOf(declaration);
      return previous && sameShell(previous, shell) ? previous : shell;
    });
  }

  private unitOf(syntax: UnitSyntax, identity: Identity, span: Span, job: UnitJob): TealUnit {
    return this.units.get(identity.symbol, syntax, job.file, (surroundings, previous) => {
      job.log.record("lower", identity.name);
      const text = job.source.text.slice(span.start, span.end);
      const compiled = compileUnit(syntax, { identity, surroundings, layer: this.layer, text });
      return reuseIfEqual(previous, withPublishedProcedures(compiled, job.published));
    });
  }
}

const NO_METHODS: readonly PlacedTealUnit[] = [];

function placeAll(
  compiled: readonly CompiledDeclaration[],
  places: readonly Span[],
): PlacedTealUnit[] {
  const placed: PlacedTealUnit[] = [];
  compiled.forEach(({ unit, methods }, index) => {
    const { start, end } = places[index];
    placed.push({ start, end, unit });
    for (const method of methods) {
      placed.push({ start: start + method.start, end: start + method.end, unit: method.unit });
    }
  });
  return placed;
}

function withPublishedProcedures(unit: TealUnit, published: Program | undefined): TealUnit {
  const procedures = unit.procedures.map(({ procedure, sourceMap }) => ({
    procedure: reuseIfEqual(published?.procedures.get(procedure.id), procedure),
    sourceMap,
  }));
  return { ...unit, procedures };
}
