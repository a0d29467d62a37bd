// Finds the .tip and .teal files below some folders.

import type { Work } from "../../solvers/work";
import { languageOfPath, type Disk } from "../files";

/** The search stops at these, in case the workspace is a whole disk. */
export const MOST_FOLDERS = 5000;
export const MOST_FILES = 5000;

export interface Sources {
  /** From each file's real URI to the first name under which it was found, the shallowest first. */
  readonly files: ReadonlyMap<string, string>;
  readonly folderCount: number;
  readonly isComplete: boolean;
}

/** It follows links, and enters each real folder once. */
export function* sourcesBelow(roots: readonly string[], disk: Disk): Work<Sources> {
  const files = new Map<string, string>();
  const folders = new Map<string, string>();
  let isComplete = true;

  function note(uri: string, found: Map<string, string>, most: number): void {
    const realUri = disk.realUri?.(uri) ?? uri;
    if (found.has(realUri)) return;
    if (found.size < most) found.set(realUri, uri);
    else isComplete = false;
  }

  for (const root of roots) note(root, folders, MOST_FOLDERS);
  for (const folder of folders.values()) {
    for (const { name, uri, isFolder } of disk.list?.(folder) ?? []) {
      if (name.startsWith(".") || name === "node_modules") continue;
      if (isFolder) note(uri, folders, MOST_FOLDERS);
      else if (languageOfPath(name)) note(uri, files, MOST_FILES);
      yield;
    }
  }
  return { files, folderCount: folders.size, isComplete };
}
