// Which files are ours, and how they are named and found. Reading them is left to the caller.

import { URI, Utils } from "vscode-uri";
import type { LanguageId } from "../languages/compilation";

export interface Disk {
  /** `undefined` if there is no such file. It may throw `FileTooLarge`. */
  read(uri: string): string | undefined;
  /** Whether the file starts with a byte-order mark. */
  isMarked?(uri: string): boolean;
  /** Empty if there is no such folder. */
  list?(folder: string): FolderEntry[];
  /** Where the URI leads once all symbolic links are followed. The file need not exist. */
  realUri?(uri: string): string;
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

export function schemeOf(uri: string): string {
  return uri.slice(0, Math.max(0, uri.indexOf(":")));
}

export function parentOf(uri: string): string {
  return Utils.dirname(URI.parse(uri)).toString();
}

export function childOf(folder: string, path: string): string {
  return Utils.joinPath(URI.parse(folder), path).toString();
}

/** At any depth. A folder is not inside itself. */
export function isInside(uri: string, folder: string): boolean {
  return uri.startsWith(withSlash(folder));
}

/** The path that leads from a folder down to the URI. */
export function pathFrom(folder: string, uri: string): string | undefined {
  return isInside(uri, folder) ? uri.slice(withSlash(folder).length) : undefined;
}

/** What the URI becomes if the file or folder `from` is called `to`. */
export function rebased(uri: string, from: string, to: string): string | undefined {
  if (uri === from) return to;
  const path = pathFrom(from, uri);
  return path === undefined ? undefined : withSlash(to) + path;
}

function withSlash(folder: string): string {
  return folder.endsWith("/") ? folder : `${folder}/`;
}
