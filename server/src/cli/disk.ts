// The one place where source files are read from the disk.

import {
  closeSync,
  existsSync,
  openSync,
  readdirSync,
  readFileSync,
  readSync,
  realpathSync,
  statSync,
} from "node:fs";
import { basename, dirname, isAbsolute, join, relative, resolve, sep } from "node:path";
import { URI } from "vscode-uri";
import { decode, startsWithMark } from "../workspace/decode";
import { FileTooLarge, MAX_FILE_SIZE, schemeOf, type Disk } from "../workspace/files";
import { UsageError } from "./usage-error";

/** Throws `FileTooLarge` before reading such a file, and `UsageError` if it cannot be read. */
export function readSource(path: string): string {
  const status = explainingFailure(path, () => statSync(path));
  if (!status.isFile()) throw new UsageError(`cannot read ${path}: it is not a file`);
  if (status.size > MAX_FILE_SIZE) throw new FileTooLarge(uriOfPath(path));
  return decode(explainingFailure(path, () => readFileSync(path)));
}

/** For imports, where a file that cannot be read counts as missing. */
export const DISK: Required<Disk> = {
  read(uri) {
    const { scheme, fsPath } = URI.parse(uri);
    try {
      return scheme === "file" ? readSource(fsPath) : undefined;
    } catch (error) {
      if (error instanceof UsageError) return undefined;
      throw error;
    }
  },
  isMarked(uri) {
    const { scheme, fsPath } = URI.parse(uri);
    try {
      return scheme === "file" && startsWithMark(firstBytes(fsPath));
    } catch {
      return false;
    }
  },
  list(folder) {
    const { scheme, fsPath } = URI.parse(folder);
    try {
      const entries = scheme === "file" ? readdirSync(fsPath, { withFileTypes: true }) : [];
      return entries.map((entry) => {
        const path = join(fsPath, entry.name);
        const isFolder = entry.isSymbolicLink() ? leadsToFolder(path) : entry.isDirectory();
        return { name: entry.name, uri: uriOfPath(path), isFolder };
      });
    } catch {
      return [];
    }
  },
  realUri(uri) {
    return schemeOf(uri) === "file" ? uriOfPath(realPath(URI.parse(uri).fsPath)) : uri;
  },
};

function firstBytes(path: string): Uint8Array {
  const bytes = new Uint8Array(3);
  // Opening a pipe would wait for its writer.
  if (!statSync(path).isFile()) return bytes;
  const file = openSync(path, "r");
  try {
    readSync(file, bytes);
    return bytes;
  } finally {
    closeSync(file);
  }
}

function leadsToFolder(link: string): boolean {
  return existsSync(link) && statSync(link).isDirectory();
}

/** A file that does not exist yet may still lie in a linked folder. */
function realPath(path: string): string {
  try {
    return realpathSync.native(path);
  } catch {
    const parent = dirname(path);
    return parent === path ? path : join(realPath(parent), basename(path));
  }
}

export function uriOfPath(path: string): string {
  return URI.file(resolve(path)).toString();
}

/** The path to show to the user: from the working directory, if the file is inside it. */
export function pathOfUri(uri: string): string {
  const { fsPath } = URI.parse(uri);
  const inside = relative(".", fsPath);
  return inside.startsWith(`..${sep}`) || isAbsolute(inside) ? fsPath : inside;
}

const REASONS = new Map([
  ["ENOENT", "there is no such file or folder"],
  ["ENOTDIR", "there is no such file or folder"],
  ["EACCES", "permission denied"],
]);

export function explainingFailure<Result>(path: string, access: () => Result): Result {
  try {
    return access();
  } catch (error) {
    const { code = "", message } = error as NodeJS.ErrnoException;
    throw new UsageError(`cannot read ${path}: ${REASONS.get(code) ?? message}`);
  }
}
