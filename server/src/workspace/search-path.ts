// Turns the folders that the user wrote in the `searchPath` setting into URIs.

import { URI, Utils } from "vscode-uri";

/** Relative folders count from the workspace folder that holds the file, else from the first. */
export function searchPathFor(
  file: string,
  searchPath: readonly string[],
  workspaceFolders: readonly string[],
): string[] {
  const holders = workspaceFolders.filter((folder) => file.startsWith(withSlash(folder)));
  const innermost = holders.sort((left, right) => right.length - left.length).at(0);
  const base = innermost ?? workspaceFolders.at(0);
  return searchPath.flatMap((folder) => resolve(folder.replaceAll("\\", "/"), base) ?? []);
}

function resolve(folder: string, base: string | undefined): string | undefined {
  const absolute = /^(\/|[a-z]:\/)/i.test(folder);
  if (absolute) return Utils.resolvePath(URI.file(folder)).toString();
  return base === undefined ? undefined : Utils.resolvePath(URI.parse(base), folder).toString();
}

function withSlash(folder: string): string {
  return folder.endsWith("/") ? folder : `${folder}/`;
}
