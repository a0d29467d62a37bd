// The folders in which a file's imports are looked for.

import { URI, Utils } from "vscode-uri";
import { isInside, parentOf } from "./files";

/** In the order in which they are tried. */
export function importRoots(importer: string, searchPath: readonly string[]): string[] {
  return [parentOf(importer), ...searchPath];
}

/**
 * The URIs of the folders that the user wrote in the setting. Relative ones count from the
 * workspace folder that holds the file, else from the first.
 */
export function searchPathFor(
  file: string,
  searchPath: readonly string[],
  workspaceFolders: readonly string[],
): string[] {
  const base = innermostAround(file, workspaceFolders) ?? workspaceFolders.at(0);
  return searchPath.flatMap((folder) => resolve(folder.replaceAll("\\", "/"), base) ?? []);
}

export function innermostAround(file: string, folders: readonly string[]): string | undefined {
  const holders = folders.filter((folder) => isInside(file, folder));
  return holders.sort((left, right) => right.length - left.length).at(0);
}

function resolve(folder: string, base: string | undefined): string | undefined {
  const absolute = /^(\/|[a-z]:\/)/i.test(folder);
  if (absolute) return Utils.resolvePath(URI.file(folder)).toString();
  return base === undefined ? undefined : Utils.resolvePath(URI.parse(base), folder).toString();
}
