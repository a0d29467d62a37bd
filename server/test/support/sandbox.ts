// A folder of files for one test, and the bundled command line to run in it.

import { spawnSync, type SpawnSyncOptions } from "node:child_process";
import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, resolve } from "node:path";
import { pathToFileURL } from "node:url";

export const BIN = resolve(__dirname, "../../../dist/tealtip.js");

export type FileTexts = Readonly<Record<string, string | Uint8Array>>;

export class Sandbox {
  readonly folder = realpathSync(mkdtempSync(join(tmpdir(), "tealtip-")));

  constructor(files: FileTexts = {}) {
    for (const [name, content] of Object.entries(files)) this.write(name, content);
  }

  path(name: string): string {
    return join(this.folder, name);
  }

  uri(name: string): string {
    return pathToFileURL(this.path(name)).href;
  }

  write(name: string, content: string | Uint8Array): void {
    mkdirSync(dirname(this.path(name)), { recursive: true });
    writeFileSync(this.path(name), content);
  }

  remove(name = ""): void {
    rmSync(this.path(name), { recursive: true, force: true });
  }

  /** Runs `tealtip` here, without colour unless the options say otherwise. */
  tealtip(words: readonly string[], options: SpawnSyncOptions = {}) {
    const env = { ...process.env, NO_COLOR: "1" };
    const defaults = { cwd: this.folder, env, maxBuffer: 1 << 28 };
    return spawnSync(process.execPath, [BIN, ...words], {
      ...defaults,
      ...options,
      encoding: "utf8",
    });
  }
}

/** Call it in a `describe`. It makes sandboxes that are removed after each test. */
export function useSandboxes(): (files?: FileTexts) => Sandbox {
  const made: Sandbox[] = [];
  afterEach(() => made.splice(0).forEach((sandbox) => sandbox.remove()));
  return (files) => made[made.push(new Sandbox(files)) - 1];
}
