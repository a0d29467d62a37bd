import { mkdirSync, renameSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";

/** By way of another name, so that a running test or editor never sees half a file. */
export function write(path, contents, mode = 0o644) {
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(`${path}.${process.pid}.tmp`, contents, { mode });
  renameSync(`${path}.${process.pid}.tmp`, path);
}
