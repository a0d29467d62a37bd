// The top-level names of each file: which declaration each one stands for, following imports.

import type { SymbolId } from "../../compilation";
import type { ImportOutline, Outline } from "./outline";

export interface Module {
  readonly uri: string;
  /** What the symbols of its declarations start with. */
  readonly prefix: string;
}

/** A top-level declaration or import. */
export interface Entity<Kind extends Outline = Outline> {
  readonly module: Module;
  readonly symbol: SymbolId;
  readonly outline: Kind;
}

/** What a program declares. Whoever asks depends on the answers, and on nothing else. */
export interface Declarations {
  /** The first declaration or import of a name, to which its uses bind. */
  first(module: Module, name: string): Entity | undefined;
  /** Whether the name occurs in top-level text that did not parse. */
  isInHole(module: Module, name: string): boolean;
  /** The modules that it imports from and that exist, by path as in `a/b.teal`. */
  importsOf(module: Module): ReadonlyMap<string, Module>;
  /** In source order. Any new name changes this answer, so it is only for suggestions. */
  namesIn(module: Module): readonly string[];
}

/** Why an import has no declaration. With `elsewhere`, another file has the error. */
export type ImportFailure = "no-file" | "no-name" | "circular" | "elsewhere";

/** The declaration that an entity is or imports. Imports are passed on, maybe through many files. */
export function follow(start: Entity, declarations: Declarations): Entity | ImportFailure {
  if (!isOfKind(start, "import")) return start;
  const { name } = start.outline;
  const source = sourceOf(start, declarations);
  if (!source) return "no-file";
  if (!declarations.first(source, name)) {
    return declarations.isInHole(source, name) ? "elsewhere" : "no-name";
  }

  const visited = new Set<string>();
  let module: Module | undefined = source;
  while (module && !visited.has(module.uri)) {
    visited.add(module.uri);
    const entity = declarations.first(module, name);
    if (!entity || !isOfKind(entity, "import")) return entity ?? "elsewhere";
    module = sourceOf(entity, declarations);
  }
  return module ? "circular" : "elsewhere";
}

export function sourceOf(
  { module, outline }: Entity<ImportOutline>,
  declarations: Declarations,
): Module | undefined {
  return declarations.importsOf(module).get(pathOf(outline));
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
