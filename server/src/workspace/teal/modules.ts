// Finds, reads and parses the files of a Teal program, and keeps a table of what they declare.

import { structurallyEqual } from "../../ir/equality";
import type { SymbolId } from "../../languages/compilation";
import type { Roster } from "../../languages/roster";
import type { ParseResult } from "../../languages/syntax/syntax";
import type * as ast from "../../languages/teal/ast";
import { pathOf, type Entity, type Module } from "../../languages/teal/names/modules";
import { outlineOf } from "../../languages/teal/names/outline";
import {
  declaredName,
  modulePrefix,
  NAMELESS,
  REPETITION,
  symbolIn,
} from "../../languages/teal/names/symbols";
import { tealSyntax } from "../../languages/teal/syntax";
import { cached } from "../../solvers/collections";
import type { Reader } from "../../solvers/incremental/modifiable";
import { Table } from "../../solvers/incremental/table";
import { finish, type Work } from "../../solvers/work";
import type { WorkLog } from "../../solvers/work-log";
import { canonicalUri, childOf, parentOf } from "../files";
import type { Environment, SourceFile } from "../front-end";
import { ParsedFile } from "../parsed-file";
import { importRoots } from "../search-path";
import { Listing } from "../tables/listing";

export interface LoadedModule extends SourceFile, ParseResult<ast.Declaration> {
  readonly module: Module;
  readonly roster: Roster;
}

export interface Declared {
  readonly entity: Entity;
  readonly declaration: ast.Declaration;
}

interface FoundFile extends SourceFile {
  /** The name by which it was first reached. */
  readonly place: string;
}

export class ModuleLoader {
  /** The declarations of all files. */
  readonly declared = new Table<SymbolId, Declared>();
  /** By URI: the modules that a file imports from and that exist, by path. */
  readonly imports = new Table<string, ReadonlyMap<string, Module>>(structurallyEqual);
  private readonly rosters = new Table<string, Roster>();
  private readonly files = new Map<string, ModuleFile>();
  private rootUri: string | undefined;

  /** The root, then all that it imports, breadth-first and each once. */
  *load(root: SourceFile, environment: Environment, log: WorkLog): Work<LoadedModule[]> {
    // Symbols depend on which file is the root.
    if (root.uri !== this.rootUri) this.keepOnly(new Set());
    this.rootUri = root.uri;

    // An editor may escape a URI in its own way, and a cycle must still lead back to the root.
    const place = environment.rootName ?? root.uri;
    const found = new Map<string, FoundFile>([[canonicalUri(root.uri), { ...root, place }]]);
    const modules: LoadedModule[] = [];
    for (const importer of found.values()) {
      const { uri, text } = importer;
      const { module, parser, listing, importedPaths } = this.fileAt(uri);
      const { declarations, diagnostics } = yield* parser.update(text, log);
      const roster = yield* listing.update(declarations);
      const imports = new Map<string, Module>();
      for (const path of new Set(roster.valuesOf(importedPaths))) {
        const imported = findModule(path, importer, environment, found);
        if (imported) imports.set(path, this.fileAt(imported.uri).module);
      }
      this.imports.set(uri, imports);
      this.rosters.set(uri, roster);
      modules.push({ uri, text, declarations, diagnostics, module, roster });
    }
    this.keepOnly(new Set(modules.map(({ uri }) => uri)));
    return modules;
  }

  /** What a file declares and imports, in source order. */
  namesIn({ uri, prefix }: Module, reader?: Reader): string[] {
    const symbols = this.rosters.get(uri, reader)?.names ?? [];
    return symbols.map((symbol) => symbol.slice(prefix.length)).filter((name) => name !== NAMELESS);
  }

  private fileAt(uri: string): ModuleFile {
    return cached(this.files, uri, () => {
      const prefix = uri === this.rootUri ? "" : modulePrefix(uri);
      return new ModuleFile({ uri, prefix }, this.declared);
    });
  }

  private keepOnly(uris: ReadonlySet<string>): void {
    for (const [uri, file] of this.files) {
      if (uris.has(uri)) continue;
      finish(file.listing.update([]));
      this.imports.set(uri, undefined);
      this.rosters.set(uri, undefined);
      this.files.delete(uri);
    }
  }
}

/** One file. What its listing learns goes on into the table of the whole program. */
class ModuleFile {
  readonly parser = new ParsedFile(tealSyntax);
  readonly listing: Listing<ast.Declaration>;
  /** By the symbol of each import. */
  readonly importedPaths = new Table<SymbolId, string>();

  constructor(
    readonly module: Module,
    declared: Table<SymbolId, Declared>,
  ) {
    this.listing = new Listing((one) => symbolIn(module, declaredName(one)), REPETITION);
    this.listing.declarations.watch((symbol) => {
      const declaration = this.listing.declarations.get(symbol);
      const outline = declaration && outlineOf(declaration);
      declared.set(symbol, outline && { declaration, entity: { module, symbol, outline } });
      this.importedPaths.set(symbol, outline?.kind === "import" ? pathOf(outline) : undefined);
    });
  }
}

/** A new file is added to `found`. */
function findModule(
  path: string,
  importer: FoundFile,
  environment: Environment,
  found: Map<string, FoundFile>,
): SourceFile | undefined {
  // What is not beside the real file may be beside the link that led to it.
  const others = [parentOf(importer.place), ...environment.searchPath];
  for (const folder of new Set(importRoots(importer.uri, others))) {
    const place = childOf(folder, path);
    const uri = environment.realUri?.(place) ?? place;
    if (!found.has(uri)) {
      const text = environment.read(place);
      if (text === undefined) continue;
      found.set(uri, { uri, text, place });
    }
    return found.get(uri);
  }
  return undefined;
}
