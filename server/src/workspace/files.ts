// Which files are ours, and how they are named and found. Reading them is left to the caller.

import { URI } from "vscode-uri";
import type { LanguageId } from "../languages/compilation";

export interface Disk {
  /** `undefined` if there is no such file. It may throw `FileTooLarge`. */
  read(uri: string): string | undefined;
  /** Empty if there is no such folder. A disk that is read through the editor cannot tell. */
  list?(folder: string): FolderEntry[];
}

export interface FolderEntry {
  readonly name: string;
  readonly uri: string;
  readonly isFolder: boolean;
}

/** In characters, or in bytes before a file is decoded: some 700,000 ordinary lines. */
export const MAX_FILE_SIZE = 16 * 1024 * 1024;

export class FileTooLarge extends Error {
  constructor(uri: string) {
    const megabytes = MAX_FILE_SIZE / 1024 / 1024;
    super(`\`${fileName(uri)}\` is larger than the limit of ${megabytes} MB`);
  }
}

export function languageOfPath(path: string): LanguageId | undefined {
  if (/\.tip$/i.test(path)) return "tip";
  if (/\.teal$/i.test(path)) return "teal";
  return undefined;
}

/** Editors escape URIs in different ways. This spelling is the one that we compare. */
export function canonicalUri(uri: string): string {
  try {
    return URI.parse(uri).toString();
  } catch {
    return uri;
  }
}

export function fileName(uri: string): string {
  const { path } = URI.parse(uri);
  return path.slice(path.lastIndexOf("/") + 1);
}
