// Finds, reads and parses the files of a Teal program, and keeps their outlines.

import { URI, Utils } from "vscode-uri";
import type * as ast from "../languages/teal/ast";
import { pathOf, type ModuleOutline } from "../languages/teal/names/modules";
import { outlineOf, type Outline } from "../languages/teal/names/outline";
import { tealSyntax } from "../languages/teal/syntax";
import type { Work } from "../solvers/work";
import type { WorkLog } from "../solvers/work-log";
import type { Environment, SourceFile } from "./front-end";
import { ParsedFile, type ParseResult } from "./parsed-file";

export interface LoadedModule extends SourceFile, ParseResult<ast.Declaration> {
  readonly outline: ModuleOutline;
}

export class ModuleLoader {
  private readonly parsedFiles = new Map<string, ParsedFile<ast.Declaration>>();
  private readonly outlines = new WeakMap<ast.Declaration, Outline>();

  /** The root, then all that it imports, breadth-first and each once. */
  *load(root: SourceFile, environment: Environment, log: WorkLog): Work<LoadedModule[]> {
    // An editor may escape a URI differently than we do, and a cycle must still lead back to the root.
    const found = new Map([[URI.parse(root.uri).toString(), root]]);
    const modules: LoadedModule[] = [];
    for (const { uri, text } of found.values()) {
      const parsed = yield* this.parsedFileOf(uri).update(text, log);
      const declarations = parsed.declarations.map(({ declaration }) =>
        this.outlineOf(declaration),
      );
      const imports = new Map<string, string>();
      for (const outline of declarations) {
        if (outline.kind !== "import") continue;
        const path = pathOf(outline);
        const file = findModule(path, uri, environment, found);
        if (file) imports.set(path, file.uri);
      }
      modules.push({ uri, text, ...parsed, outline: { uri, declarations, imports } });
    }

    const inUse = new Set(modules.map(({ uri }) => uri));
    for (const uri of this.parsedFiles.keys()) if (!inUse.has(uri)) this.parsedFiles.delete(uri);
    return modules;
  }

  private parsedFileOf(uri: string): ParsedFile<ast.Declaration> {
    const file = this.parsedFiles.get(uri) ?? new ParsedFile(tealSyntax);
    this.parsedFiles.set(uri, file);
    return file;
  }

  private outlineOf(declaration: ast.Declaration): Outline {
    const known = this.outlines.get(declaration);
    if (known) return known;
    const outline = outlineOf(declaration);
    this.outlines.set(declaration, outline);
    return outline;
  }
}

/** Looks beside the importer, then along the search path. A new file is added to `found`. */
function findModule(
  path: string,
  importer: string,
  environment: Environment,
  found: Map<string, SourceFile>,
): SourceFile | undefined {
  const searchPath = environment.searchPath.map((folder) => URI.parse(folder));
  for (const folder of [Utils.dirname(URI.parse(importer)), ...searchPath]) {
    const uri = Utils.joinPath(folder, path).toString();
    if (!found.has(uri)) {
      const text = environment.read(uri);
      if (text === undefined) continue;
      found.set(uri, { uri, text });
    }
    return found.get(uri);
  }
  return undefined;
}
