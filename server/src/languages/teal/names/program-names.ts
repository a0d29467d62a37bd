// Everything about a program's names that its outlines decide. It is built anew when an outline
// changes, and is otherwise the same object from edit to edit.

import type { Class, ClassId, Entry, Global } from "../../../ir/program";
import type { Work } from "../../../solvers/work";
import type { SymbolId } from "../../compilation";
import { structuralWarnings } from "../dialect/structure";
import type { Layer } from "../dialect/warnings";
import { describeClasses, type ClassInfo } from "./classes";
import { UNKNOWN, type Meaning, type Question, type Surroundings } from "./meaning";
import { runsCode, TopLevelMeanings } from "./meanings";
import { isOfKind, linkModules, type Entity, type Module, type ModuleOutline } from "./modules";
import { QUALIFIER_CLASS, QUALIFIER_MEANING } from "./predeclared";
import { problemsOf, type Problem, type Site } from "./problems";
import { initializerOf, ownerOf, typeParameterSymbol } from "./symbols";

/** One file's view of the program. */
export interface ModuleNames extends Surroundings {
  readonly module: Module;
  readonly problems: readonly Problem[];
}

export class ProgramNames {
  /** In the order of the outlines: the root first, then breadth-first. */
  readonly modules: readonly ModuleNames[];

  /** Each table is built from those before it, with pauses between them. */
  static *of(outlines: readonly ModuleOutline[], layer: Layer): Work<ProgramNames> {
    const modules = [...linkModules(outlines).values()];
    yield;
    const entities = modules.flatMap((module) => module.entities);
    const bySymbol = new Map(entities.map((entity) => [entity.symbol, entity]));
    const meanings = new TopLevelMeanings(entities);
    yield;
    const declaredClasses = entities.filter((entity) => isOfKind(entity, "class"));
    const classes = yield* describeClasses(declaredClasses, meanings);
    const problems = new Map<Module, Problem[]>();
    for (const module of modules) {
      const warnings = structuralWarnings(module, classes, layer);
      problems.set(module, [...problemsOf(module, meanings, classes), ...warnings]);
      yield;
    }
    return new ProgramNames(bySymbol, meanings, classes, problems);
  }

  private constructor(
    readonly entities: ReadonlyMap<SymbolId, Entity>,
    readonly meanings: TopLevelMeanings,
    readonly classes: ReadonlyMap<ClassId, ClassInfo>,
    problemsByModule: ReadonlyMap<Module, readonly Problem[]>,
  ) {
    this.modules = [...problemsByModule].map(([module, problems]) => ({
      module,
      problems,
      lookUp: (question) => this.answer(module, question),
    }));
  }

  /** Where a symbol is declared. Predeclared names have no site. */
  siteOf(symbol: SymbolId): Site | undefined {
    const entity = this.entities.get(symbol);
    if (entity) return { entity };
    const owner = this.entities.get(ownerOf(symbol));
    if (!owner) return undefined;
    const { outline } = owner;
    const info = this.classes.get(owner.symbol);
    const typeParameters = "typeParameters" in outline ? outline.typeParameters : [];
    const symbolsByKind = [
      ["type-parameter", typeParameters.map((name) => typeParameterSymbol(owner.symbol, name))],
      ["parameter", info?.parameterSymbols ?? []],
      ["member", info?.memberSymbols ?? []],
    ] as const;
    for (const [kind, symbols] of symbolsByKind) {
      const index = symbols.indexOf(symbol);
      if (index >= 0) return { entity: owner, part: { kind, index } };
    }
    return undefined;
  }

  loweredClasses(): Class[] {
    return [...[...this.classes.values()].map((info) => info.class), QUALIFIER_CLASS];
  }

  loweredGlobals(): Global[] {
    return [...this.entities.values()].flatMap(({ outline, symbol }) => {
      const meaning = this.meanings.ofSymbol(symbol);
      if (outline.kind !== "var" || meaning?.kind !== "global") return [];
      return [{ id: symbol, name: outline.name, type: meaning.type, undeclared: false }];
    });
  }

  /** `main`, or for a lecture slide without one, its top-level statements. */
  entry(): Entry | undefined {
    const modules = this.modules.map(({ module }) => module);
    const importsFirst = modules.toReversed().flatMap((module) => module.entities);
    const initializers = importsFirst.filter(isInitializer).map((one) => initializerOf(one.symbol));
    for (const module of modules) {
      const main = this.meanings.ofName(module, "main");
      if (main?.kind !== "function") continue;
      const entry: Entry = { procedure: main.symbol, initializers, arguments: "words" };
      return module === modules[0] ? entry : { ...entry, imported: true };
    }
    if (!modules[0].entities.some(({ outline }) => outline.kind === "statement")) return undefined;
    const procedure = initializers[initializers.length - 1];
    return { procedure, initializers: initializers.slice(0, -1), arguments: "words" };
  }

  private answer(module: Module, question: Question): Meaning | undefined {
    switch (question.kind) {
      case "name":
        return this.meanings.ofName(module, question.name);
      case "member": {
        const info = this.classes.get(question.class);
        return info?.members.get(question.name) ?? (info?.broken ? UNKNOWN : undefined);
      }
      case "type-parameter": {
        const owner = this.entities.get(question.owner);
        const meaning = owner && this.meanings.inHeader(owner, question.name);
        return meaning?.kind === "type-parameter" ? meaning : undefined;
      }
      case "class":
        return question.class === QUALIFIER_CLASS.id
          ? QUALIFIER_MEANING
          : this.meanings.ofSymbol(question.class);
    }
  }
}

function isInitializer({ outline }: Entity): boolean {
  const { kind } = outline;
  return kind !== "import" && kind !== "class" && kind !== "alias" && runsCode(outline);
}
