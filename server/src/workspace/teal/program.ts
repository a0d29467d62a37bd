// Puts the units of a Teal program together. The analyses compare by identity, so whatever is equal
// to its counterpart in the last program is that very object.

import { reuseIfEqual } from "../../ir/equality";
import type { Class, Global, Procedure, Program } from "../../ir/program";
import type { SymbolId } from "../../languages/compilation";
import type { ClassInfo } from "../../languages/teal/names/classes";
import { QUALIFIER_CLASS } from "../../languages/teal/names/predeclared";
import { unitIndexOf } from "../../languages/teal/names/symbols";
import type { TealUnit } from "../../languages/teal/unit";
import { sameItems } from "../../solvers/collections";
import type { ReadonlyTable } from "../../solvers/incremental/table";
import { Column } from "../tables/column";
import { projection, selection } from "../tables/derived";
import { ProgramMap } from "../tables/program-map";
import type { Overview } from "./names";

export class Assembler {
  private readonly procedureColumn: Column<Procedure>;
  private readonly classColumn: Column<Class>;
  private readonly withUndeclared: ReadonlyTable<SymbolId, TealUnit>;
  private readonly procedures = new ProgramMap<Procedure>();
  private readonly classes = new ProgramMap<Class>();
  private readonly globals = new ProgramMap<Global>();
  private last: { overview: Overview; undeclared: readonly Global[]; program: Program } | undefined;

  constructor(
    units: ReadonlyTable<SymbolId, TealUnit>,
    classes: ReadonlyTable<SymbolId, ClassInfo>,
  ) {
    this.classColumn = new Column(projection(classes, (info) => this.classes.reuse(info.class)));
    this.procedureColumn = new Column(
      projection(units, (unit) => unit.procedures.at(0)?.procedure),
    );
    this.withUndeclared = selection(units, (unit) => unit.undeclaredGlobals.length > 0);
  }

  /** If only positions changed, it has the last program's procedure. */
  withKnownProcedures(unit: TealUnit): TealUnit {
    const procedures = unit.procedures.map(({ procedure, sourceMap }) => ({
      procedure: this.procedures.reuse(procedure),
      sourceMap,
    }));
    return { ...unit, procedures };
  }

  assemble(overview: Overview): Program {
    const { last } = this;
    const { roster } = overview;
    const undeclared = roster
      .valuesOf(this.withUndeclared)
      .flatMap((unit) => unit.undeclaredGlobals);
    const isSame = last?.overview === overview;
    const procedures = this.procedures.of(this.procedureColumn.list(roster), (id) =>
      unitIndexOf(id, roster),
    );
    const classes = isSame ? last.program.classes : this.classesOf(overview);
    const globals =
      isSame && sameItems(last.undeclared, undeclared)
        ? last.program.globals
        : this.globalsOf(overview, undeclared);
    const entry = reuseIfEqual(last?.program.entry, overview.entry);

    const old = last?.program;
    const isUnchanged =
      old?.procedures === procedures &&
      old.classes === classes &&
      old.globals === globals &&
      old.entry === entry;
    const program = isUnchanged
      ? old
      : { procedures, classes, globals, entry, integerConditions: false };
    this.last = { overview, undeclared, program };
    return program;
  }

  private classesOf({ roster }: Overview): Program["classes"] {
    const listed = [...this.classColumn.list(roster), QUALIFIER_CLASS];
    return this.classes.of(listed, (id) => roster.indexOf(id) ?? listed.length - 1);
  }

  private globalsOf({ globals }: Overview, undeclared: readonly Global[]): Program["globals"] {
    const distinct = new Map(undeclared.map((global) => [global.id, global]));
    const listed = [...globals, ...distinct.values()].map((one) => this.globals.reuse(one));
    const indices = new Map(listed.map(({ id }, index) => [id, index]));
    return this.globals.of(listed, (id) => indices.get(id));
  }
}
