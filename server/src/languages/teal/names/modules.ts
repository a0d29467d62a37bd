// The top-level names of each file: which declaration each one stands for, following imports.

import type { SymbolId } from "../../compilation";
import type { ImportOutline, Outline } from "./outline";
import { labelOf, modulePrefix, symbolSupply } from "./symbols";

export interface ModuleOutline {
  readonly uri: string;
  readonly declarations: readonly Outline[];
  /** For each module that it imports from and that exists: its path as in `a/b.teal`, and its URI. */
  readonly imports: ReadonlyMap<string, string>;
}

/** A top-level declaration, told by its index, since outlines know no positions. */
export interface Entity<Kind extends Outline = Outline> {
  readonly module: Module;
  readonly index: number;
  readonly outline: Kind;
  readonly symbol: SymbolId;
}

/** Why an import has no declaration. With `elsewhere`, another file has the error. */
export type ImportFailure = "no-file" | "no-name" | "circular" | "elsewhere";

export class Module {
  readonly prefix: string;
  readonly entities: readonly Entity[];
  /** The declarations and imports of each name. Uses bind to the first. */
  readonly byName = new Map<string, Entity[]>();
  /** The names in top-level text that did not parse. */
  readonly namesInHoles = new Set<string>();

  constructor(
    readonly outline: ModuleOutline,
    isRoot: boolean,
    private readonly modules: ReadonlyMap<string, Module>,
  ) {
    this.prefix = isRoot ? "" : modulePrefix(outline.uri);
    const nextSymbol = symbolSupply(this.prefix);
    this.entities = outline.declarations.map((declaration, index) => ({
      module: this,
      index,
      outline: declaration,
      symbol: nextSymbol(labelOf(declaration)),
    }));
    for (const entity of this.entities) this.enter(entity);
  }

  /** The declaration behind a top-level name, in whichever file it is. */
  find(name: string): Entity | ImportFailure | undefined {
    const entity = this.byName.get(name)?.[0];
    return entity?.outline.kind === "import" ? this.follow(entity.outline) : entity;
  }

  /** Imports are passed on, so this may pass through several files. */
  follow(start: ImportOutline): Entity | ImportFailure {
    const first = this.sourceOf(start);
    if (!first) return "no-file";
    if (!first.byName.has(start.name)) {
      return first.namesInHoles.has(start.name) ? "elsewhere" : "no-name";
    }

    const visited = new Set<Module>();
    let module: Module | undefined = first;
    while (module && !visited.has(module)) {
      visited.add(module);
      const entity: Entity | undefined = module.byName.get(start.name)?.[0];
      if (entity?.outline.kind !== "import") return entity ?? "elsewhere";
      module = module.sourceOf(entity.outline);
    }
    return module ? "circular" : "elsewhere";
  }

  sourceOf(declaration: ImportOutline): Module | undefined {
    const uri = this.outline.imports.get(pathOf(declaration));
    return uri === undefined ? undefined : this.modules.get(uri);
  }

  private enter(entity: Entity): void {
    const { outline } = entity;
    if (outline.kind === "hole") {
      for (const name of outline.names) this.namesInHoles.add(name);
    } else if (outline.kind !== "statement") {
      const namesakes = this.byName.get(outline.name);
      if (namesakes) namesakes.push(entity);
      else this.byName.set(outline.name, [entity]);
    }
  }
}

/** The first outline is the root file's. */
export function linkModules(outlines: readonly ModuleOutline[]): ReadonlyMap<string, Module> {
  const modules = new Map<string, Module>();
  outlines.forEach((outline, index) => {
    modules.set(outline.uri, new Module(outline, index === 0, modules));
  });
  return modules;
}

/** `import a::b::c;` loads `a/b.teal`. */
export function pathOf(declaration: ImportOutline): string {
  return `${declaration.module.join("/")}.teal`;
}

export function isOfKind<Kind extends Outline["kind"]>(
  entity: Entity,
  kind: Kind,
): entity is Entity<Extract<Outline, { kind: Kind }>> {
  return entity.outline.kind === kind;
}
