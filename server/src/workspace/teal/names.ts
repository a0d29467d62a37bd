// Keeps up to date what a Teal program's outlines decide. Each table is computed from those before
// it: the outlines, the aliases, what each name means, the classes, and the faults among them.

import { structurallyEqual } from "../../ir/equality";
import type { ClassId, Entry, Global } from "../../ir/program";
import type { SymbolId } from "../../languages/compilation";
import type { Roster } from "../../languages/roster";
import { structuralWarnings } from "../../languages/teal/dialect/structure";
import type { Layer } from "../../languages/teal/dialect/warnings";
import { defineAliases, type AliasInfo } from "../../languages/teal/names/aliases";
import {
  describeClass,
  type ClassInfo,
  type DescribedClass,
  type Names,
} from "../../languages/teal/names/classes";
import { entryOf, isInitializer } from "../../languages/teal/names/entry";
import type { Meaning, Question, Surroundings } from "../../languages/teal/names/meaning";
import { meaningOf, meaningOfName, typeParametersOf } from "../../languages/teal/names/meanings";
import { isOfKind, type Entity, type Module } from "../../languages/teal/names/modules";
import type { AliasOutline, ClassOutline, Outline } from "../../languages/teal/names/outline";
import { QUALIFIER_CLASS, QUALIFIER_MEANING } from "../../languages/teal/names/predeclared";
import { problemsOf, repeatedNames, type Problem } from "../../languages/teal/names/problems";
import { symbolIn, typeParameterSymbol } from "../../languages/teal/names/symbols";
import { sameItems } from "../../solvers/collections";
import type { Modifiable, Reader } from "../../solvers/incremental/modifiable";
import { Table, type ReadonlyTable } from "../../solvers/incremental/table";
import type { Work } from "../../solvers/work";
import type { WorkLog } from "../../solvers/work-log";
import { Column } from "../tables/column";
import { Derived, projection, selection } from "../tables/derived";
import { ClassTable } from "./classes";
import type { LoadedModule, ModuleLoader } from "./modules";

/** The tables at one moment. It stays the same object until an outline or an import changes. */
export interface Overview {
  readonly roster: Roster;
  readonly layer: Layer;
  /** These two are in the roster's order. */
  readonly meanings: readonly (Meaning | undefined)[];
  readonly classes: readonly (ClassInfo | undefined)[];
  readonly globals: readonly Global[];
  readonly entry: Entry | undefined;
  readonly problems: readonly Problem[];
}

interface Faults {
  readonly problems: readonly Problem[];
  readonly warnings: readonly Problem[];
}

export class ProgramNames {
  private readonly entities: ReadonlyTable<SymbolId, Entity>;
  private readonly holes: ReadonlyTable<SymbolId, Entity>;
  private readonly globals: ReadonlyTable<SymbolId, Entity>;
  private readonly initializers: ReadonlyTable<SymbolId, Entity>;
  private readonly typeParameters: ReadonlyTable<SymbolId, readonly string[]>;
  /** The symbols that the names in top-level holes would have. */
  private readonly inHoles = new Table<SymbolId, true>();

  private readonly aliasEntities: ReadonlyTable<SymbolId, Entity<AliasOutline>>;
  /** Aliases may form a cycle, so one computation defines them all, and writes them to `aliases`. */
  private readonly allAliases = new Table<"all", readonly Entity<AliasOutline>[]>(sameItems);
  private readonly definedAliases = new Derived<"all", readonly Entity<AliasOutline>[], never>(
    this.allAliases,
  );
  private readonly aliases = new Table<SymbolId, AliasInfo>(structurallyEqual);

  private readonly meanings: Derived<SymbolId, Entity, Meaning>;
  private readonly described: Derived<ClassId, Entity<ClassOutline>, DescribedClass>;
  private readonly classTable: ClassTable;
  private readonly faults: Derived<SymbolId, Entity, Faults>;

  private readonly meaningColumn: Column<Meaning>;
  private readonly classColumn: Column<ClassInfo>;
  private overview: Overview | undefined;

  constructor(
    private readonly loader: ModuleLoader,
    private readonly layer: Modifiable<Layer>,
  ) {
    // An edit in a body leaves the outline equal, and stops here.
    this.entities = projection(loader.declared, ({ entity }) => entity, structurallyEqual);
    this.holes = this.entitiesOfKind("hole");
    this.globals = this.entitiesOfKind("var");
    this.aliasEntities = this.entitiesOfKind("alias");
    this.initializers = selection(this.entities, isInitializer);
    this.typeParameters = projection(this.entities, typeParametersOf, sameItems);

    this.meanings = new Derived<SymbolId, Entity, Meaning>(this.entities, structurallyEqual);
    this.described = new Derived(this.entitiesOfKind("class"));
    this.classTable = new ClassTable(this.described.results);
    this.faults = new Derived(selection(this.entities, canBeFaulty));

    this.meaningColumn = new Column(this.meanings.results);
    this.classColumn = new Column(this.classTable.classes);
    for (const input of [this.entities, loader.imports])
      input.watch(() => (this.overview = undefined));
  }

  get classes(): ReadonlyTable<ClassId, ClassInfo> {
    return this.classTable.classes;
  }

  /** The roster has the declarations of all modules. */
  *update(modules: readonly LoadedModule[], roster: Roster, log: WorkLog): Work<Overview> {
    if (this.overview?.roster === roster && this.overview.layer === this.layer.read()) {
      return this.overview;
    }
    this.overview = undefined;
    this.inHoles.assign(symbolsInHoles(roster.valuesOf(this.holes)));
    this.allAliases.set("all", roster.valuesOf(this.aliasEntities));
    yield* this.definedAliases.update(log, (aliases, reader) => {
      this.aliases.assign(defineAliases(aliases, this.seenBy(reader)));
      return undefined;
    });
    yield* this.meanings.update(log, (entity, reader) =>
      isOfKind(entity, "alias")
        ? this.aliases.get(entity.symbol, reader)?.meaning
        : meaningOf(entity, this.seenBy(reader)),
    );
    yield* this.described.update(log, (entity, reader) =>
      describeClass(entity, this.seenBy(reader)),
    );
    yield* this.classTable.update(log);
    yield* this.faults.update(log, (entity, reader) => {
      const names = this.seenBy(reader);
      const problems = problemsOf(entity, names);
      const warnings = structuralWarnings(entity, names, this.layer.read(reader));
      return problems.length + warnings.length > 0 ? { problems, warnings } : undefined;
    });
    this.overview = this.overviewOf(modules, roster);
    return this.overview;
  }

  /** The reader comes to depend on what is looked up. */
  seenBy(reader?: Reader): Names {
    const { loader, entities, inHoles, meanings, aliases, classTable } = this;
    return {
      first: (module, name) => entities.get(symbolIn(module, name), reader),
      isInHole: (module, name) => inHoles.get(symbolIn(module, name), reader) ?? false,
      importsOf: ({ uri }) => loader.imports.get(uri, reader) ?? new Map(),
      namesIn: (module) => loader.namesIn(module, reader),
      ofSymbol: (symbol) => meanings.results.get(symbol, reader),
      aliasOf: (symbol) => aliases.get(symbol, reader),
      classOf: (id) => classTable.classes.get(id, reader),
    };
  }

  /** For a unit's code. It reads no outline, so it depends on no more than the answers. */
  surroundingsOf(module: Module, reader: Reader): Surroundings {
    const names = this.seenBy(reader);
    const lookUp = (question: Question): Meaning | undefined => {
      switch (question.kind) {
        case "name":
          return meaningOfName(module, question.name, names);
        case "member":
          return this.classTable.memberOf(question.class, question.name, reader);
        case "type-parameter": {
          const { owner, name } = question;
          if (!this.typeParameters.get(owner, reader)?.includes(name)) return undefined;
          return { kind: "type-parameter", symbol: typeParameterSymbol(owner, name) };
        }
        case "class":
          if (question.class === QUALIFIER_CLASS.id) return QUALIFIER_MEANING;
          return names.ofSymbol(question.class);
      }
    };
    return { lookUp };
  }

  private entitiesOfKind<Kind extends Outline["kind"]>(
    kind: Kind,
  ): ReadonlyTable<SymbolId, Entity<Extract<Outline, { kind: Kind }>>> {
    return projection(this.entities, (entity) => (isOfKind(entity, kind) ? entity : undefined));
  }

  private overviewOf(loaded: readonly LoadedModule[], roster: Roster): Overview {
    const names = this.seenBy();
    const modules = loaded.map(({ module }) => module);
    const faults = roster.valuesOf(this.faults.results);
    const repetitions = loaded.flatMap(({ roster: { repeated, ids } }) =>
      repeated.map((index) => this.entities.get(ids[index])!),
    );
    return {
      roster,
      layer: this.layer.read(),
      meanings: this.meaningColumn.list(roster),
      classes: this.classColumn.list(roster),
      globals: roster.valuesOf(this.globals).flatMap((entity) => globalOf(entity, names) ?? []),
      entry: entryOf(modules, roster.valuesOf(this.initializers), names),
      problems: [
        ...faults.flatMap(({ problems }) => problems),
        ...repeatedNames(repetitions, names),
        ...faults.flatMap(({ warnings }) => warnings),
      ],
    };
  }
}

function canBeFaulty({ outline: { kind } }: Entity): boolean {
  return kind === "import" || kind === "class" || kind === "alias";
}

function symbolsInHoles(holes: readonly Entity[]): Map<SymbolId, true> {
  const symbols = new Map<SymbolId, true>();
  for (const { module, outline } of holes) {
    if (outline.kind !== "hole") continue;
    for (const name of outline.names) symbols.set(symbolIn(module, name), true);
  }
  return symbols;
}

function globalOf({ outline, symbol }: Entity, names: Names): Global | undefined {
  const meaning = names.ofSymbol(symbol);
  if (outline.kind !== "var" || meaning?.kind !== "global") return undefined;
  return { id: symbol, name: outline.name, type: meaning.type, undeclared: false };
}
