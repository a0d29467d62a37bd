// Finds, reads and parses the files of a Teal program, and keeps their outlines.

import { structurallyEqual } from "../../ir/equality";
import type * as ast from "../../languages/teal/ast";
import { pathOf, type ModuleOutline } from "../../languages/teal/names/modules";
import { outlineOf, type Outline } from "../../languages/teal/names/outline";
import { tealSyntax } from "../../languages/teal/syntax";
import type { Work } from "../../solvers/work";
import type { WorkLog } from "../../solvers/work-log";
import { canonicalUri, childOf, parentOf } from "../files";
import type { Environment, SourceFile } from "../front-end";
import { ParsedFile, type ParseResult } from "../parsed-file";
import { importRoots } from "../search-path";

export interface LoadedModule extends SourceFile, ParseResult<ast.Declaration> {
  readonly outline: ModuleOutline;
}

interface FoundFile extends SourceFile {
  /** The name by which it was first reached. */
  readonly place: string;
}

export class ModuleLoader {
  private readonly files = new Map<string, OutlinedFile>();

  /** The root, then all that it imports, breadth-first and each once. */
  *load(root: SourceFile, environment: Environment, log: WorkLog): Work<LoadedModule[]> {
    // An editor may escape a URI in its own way, and a cycle must still lead back to the root.
    const place = environment.rootName ?? root.uri;
    const found = new Map<string, FoundFile>([[canonicalUri(root.uri), { ...root, place }]]);
    const modules: LoadedModule[] = [];
    for (const importer of found.values()) {
      const { uri, text } = importer;
      const file = this.files.get(uri) ?? new OutlinedFile();
      this.files.set(uri, file);
      yield* file.update(text, log);
      const imports = new Map<string, string>();
      for (const path of file.importedPaths) {
        const imported = findModule(path, importer, environment, found);
        if (imported) imports.set(path, imported.uri);
      }
      const outline = { uri, declarations: file.outlines, imports };
      modules.push({ uri, text, ...file.parsed, outline });
    }

    const inUse = new Set(modules.map(({ uri }) => uri));
    for (const uri of this.files.keys()) if (!inUse.has(uri)) this.files.delete(uri);
    return modules;
  }
}

/** The latest version of one file. */
class OutlinedFile {
  parsed: ParseResult<ast.Declaration> = { declarations: [], diagnostics: [] };
  /** The same array for as long as its contents are equal. */
  outlines: readonly Outline[] = [];
  importedPaths: readonly string[] = [];
  private readonly parser = new ParsedFile(tealSyntax);

  *update(text: string, log: WorkLog): Work<void> {
    const parsed = yield* this.parser.update(text, log);
    const before = this.parsed.declarations;
    const isSame =
      parsed.declarations.length === before.length &&
      parsed.declarations.every(
        ({ declaration }, index) =>
          declaration === before[index].declaration ||
          structurallyEqual(outlineOf(declaration), this.outlines[index]),
      );
    if (!isSame) {
      this.outlines = yield* outlinesOf(parsed);
      this.importedPaths = this.outlines.filter((outline) => outline.kind === "import").map(pathOf);
    }
    this.parsed = parsed;
  }
}

function* outlinesOf({ declarations }: ParseResult<ast.Declaration>): Work<Outline[]> {
  const outlines: Outline[] = [];
  for (const { declaration } of declarations) {
    outlines.push(outlineOf(declaration));
    yield;
  }
  return outlines;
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
