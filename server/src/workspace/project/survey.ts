// One look at the whole workspace: which files it has, and which of them import which.

import { append, cached } from "../../solvers/collections";
import type { Work } from "../../solvers/work";
import { childOf, languageOfPath } from "../files";
import type { Reading } from "../live-program";
import { importRoots } from "../search-path";
import { importsIn } from "../teal/imports";
import type { Workspace } from "../workspace";
import { sourcesBelow, type Sources } from "./sources";

/** All by real URI. */
export interface Survey extends Sources {
  /** The files that import each file directly. */
  readonly importers: ReadonlyMap<string, readonly string[]>;
}

/** Says where a URI leads, and what is there. */
export type Reader = (uri: string) => Reading;

/** Many files import the same few, so it looks at each place once. */
export function readerOf(workspace: Workspace): Reader {
  const readings = new Map<string, Reading>();
  return (uri) =>
    cached(readings, uri, () => {
      const realUri = workspace.realUri(uri);
      return { realUri, text: workspace.textOf(realUri) };
    });
}

export function* takeSurvey(workspace: Workspace, read: Reader): Work<Survey> {
  const sources = yield* sourcesBelow(workspace.folders.uris, workspace.disk);
  const importers = new Map<string, string[]>();
  for (const uri of sources.files.keys()) {
    const { text = "" } = read(uri);
    if (languageOfPath(uri) === "teal") {
      const searchPath = workspace.folders.searchPathFor(workspace.nameOf(uri));
      for (const imported of importedBy(uri, text, searchPath, read)) {
        append(importers, imported, uri);
      }
    }
    yield;
  }
  return { ...sources, importers };
}

/** The real URIs of the other files that this one imports directly. */
export function importedBy(
  uri: string,
  text: string,
  searchPath: readonly string[],
  read: Reader,
): Set<string> {
  const roots = importRoots(uri, searchPath);
  const paths = new Set(importsIn(text).map(({ path }) => path));
  const places = [...paths].flatMap((path) => placeOf(path, roots, read) ?? []);
  return new Set(places.map((place) => read(place).realUri).filter((other) => other !== uri));
}

/** The first place that has a file under this path. */
export function placeOf(path: string, roots: readonly string[], read: Reader): string | undefined {
  return roots.map((root) => childOf(root, path)).find((place) => read(place).text !== undefined);
}
