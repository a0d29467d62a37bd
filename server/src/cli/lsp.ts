// `tealtip lsp`: the language server in a Node process, over standard input and output.

import { unwatchFile, watchFile } from "node:fs";
import { join } from "node:path";
import { setFlagsFromString } from "node:v8";
import { Command, Option } from "commander";
import { createConnection } from "vscode-languageserver/node";
import { URI } from "vscode-uri";
import type { WatchedDisk } from "../lsp/host";
import { serve } from "../lsp/server";
import { DISK, uriOfPath } from "./disk";

const POLL_MILLISECONDS = 500;
const SETTLING_MILLISECONDS = 20;

const ENGINE_FLAGS = [
  // The first analysis keeps nearly all that it allocates. V8 would conclude that the same code
  // always does, and fill the old generation with the garbage of every later edit.
  "--no-allocation-site-pretenuring",
  // V8 would let the heap grow to four times what is live before it collects it all. Each edit
  // leaves a whole text behind there, so a large file would soon take gigabytes.
  "--heap-growing-percent=50",
  // The work is spread over many small functions. During the first hundred edits, optimising them
  // takes more from the two or so cores that there are than it gives back. So compile them cheaply
  // at once, and optimise later and inline less. Only Node 20's V8 has the last flag.
  "--always-sparkplug",
  "--max-inlined-bytecode-size-cumulative=200",
  ...(process.versions.v8.startsWith("11.3.") ? ["--interrupt-budget=400000"] : []),
];

export function lspCommand(): Command {
  return new Command("lsp")
    .description("start the language server, for any editor")
    .option("--stdio", "talk over standard input and output, as is the default")
    .addOption(new Option("--clientProcessId <id>").hideHelp())
    .action(() => {
      ENGINE_FLAGS.forEach((flag) => setFlagsFromString(flag));
      serve({
        connect: (options) => createConnection(process.stdin, process.stdout, options),
        disk: watchedDisk,
        defer: setImmediate,
        later: (task, milliseconds) => setTimeout(task, milliseconds).unref(),
        diagnosticsPage: uriOfPath(join(__dirname, "../docs/diagnostics.md")),
      });
    });
}

/**
 * Polls the imported files, even the missing ones. Not every editor watches files, and none
 * watches a search path outside its workspace.
 */
function watchedDisk(onChange: () => void): WatchedDisk {
  let watched = new Set<string>();
  let pending: NodeJS.Timeout | undefined;

  /** A change has every import read again, so the reports of one round of polling count as one. */
  function noticed(): void {
    clearTimeout(pending);
    pending = setTimeout(onChange, SETTLING_MILLISECONDS).unref();
  }

  return {
    ...DISK,
    watch(uris) {
      const onDisk = [...uris].filter((uri) => uri.startsWith("file:"));
      const paths = new Set(onDisk.map((uri) => URI.parse(uri).fsPath));
      for (const path of watched) {
        if (!paths.has(path)) unwatchFile(path, noticed);
      }
      const added = [...paths].filter((path) => !watched.has(path));
      for (const path of added) {
        watchFile(path, { interval: POLL_MILLISECONDS, persistent: false }, noticed);
      }
      // A file may have changed between being read and being watched.
      if (added.length > 0) setTimeout(onChange, POLL_MILLISECONDS).unref();
      watched = paths;
    },
  };
}
