// How long `tealtip check` takes on a file of one line, beside Node's own start.

import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { duration, median, table, timed } from "./figures";
import type { Options } from "./options";

const FILES = {
  "empty.js": "",
  "one.tip": "main() { return 1; }",
  "one.teal": "fun main() = { return 1; }",
};

export async function startupTable({ rounds }: Options): Promise<string> {
  const folder = mkdtempSync(join(tmpdir(), "tealtip-bench-"));
  const commands = Object.entries(FILES).map(([name, text]) => {
    const path = join(folder, name);
    writeFileSync(path, text);
    const isChecked = !name.endsWith(".js");
    return {
      label: isChecked ? `tealtip check ${name}` : `node ${name}`,
      words: isChecked ? ["dist/tealtip.js", "check", path] : [path],
      times: [] as number[],
    };
  });
  try {
    // In turns, so that a busy moment slows all alike.
    for (let round = 0; round < rounds; round++) {
      for (const { words, times } of commands) {
        const { result, milliseconds } = await timed(() => spawnSync(process.execPath, words));
        assert.equal(result.status, 0);
        times.push(milliseconds);
      }
    }
  } finally {
    rmSync(folder, { recursive: true });
  }
  const rows = commands.map(({ label, times }) => ({
    Command: `\`${label}\``,
    Median: duration(median(times)),
    Best: duration(Math.min(...times)),
  }));
  return table("Start-up", rows);
}
