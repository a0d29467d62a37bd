// What can follow `import a::b::`: the folders and modules in `a/b/`, and the names in `a/b.teal`.

import type { Compilation, Declaration } from "../languages/compilation";
import type { Work } from "../solvers/work";
import type { FolderEntry } from "../workspace/files";
import { visibleAt } from "./names/occurrences";

export interface Modules {
  /** The folders in which imports are looked for, after the importing file's own. */
  readonly searchPath: readonly string[];
  list(folder: string): readonly FolderEntry[];
  compile(uri: string): Work<Compilation | undefined>;
}

export interface PathCompletion {
  readonly label: string;
  readonly kind: Declaration["kind"] | "module" | "folder";
  readonly detail?: string;
}

export function* completeImport(
  path: readonly string[],
  importer: string,
  modules: Modules,
): Work<PathCompletion[]> {
  const ownFolder = importer.slice(0, importer.lastIndexOf("/"));
  const roots = [ownFolder, ...modules.searchPath].map((folder) => folder.replace(/\/$/, ""));
  const places = roots.map((root) => [root, ...path].join("/"));
  return [
    ...(path.length > 0 ? yield* namesOfFirst(places, modules) : []),
    ...places.flatMap((folder) => entriesOf(folder, importer, modules)),
  ];
}

function* namesOfFirst(places: readonly string[], modules: Modules): Work<PathCompletion[]> {
  for (const place of places) {
    const module = yield* modules.compile(`${place}.teal`);
    if (!module) continue;
    const declared = (yield* visibleAt(module, 0)).filter(({ source, owner }) => source && !owner);
    return declared.map(({ name, kind, signature }) => ({ label: name, kind, detail: signature }));
  }
  return [];
}

function entriesOf(folder: string, importer: string, modules: Modules): PathCompletion[] {
  return modules.list(folder).flatMap(({ name, uri, isFolder }) => {
    const label = (isFolder ? /^[A-Za-z_]\w*$/ : /^[A-Za-z_]\w*(?=\.teal$)/).exec(name)?.[0];
    return label && uri !== importer ? [{ label, kind: isFolder ? "folder" : "module" }] : [];
  });
}
