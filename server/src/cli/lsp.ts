// `tealtip lsp`: the language server in a Node process, over standard input and output.

import { unwatchFile, watchFile } from "node:fs";
import { join } from "node:path";
import { Command, Option } from "commander";
import { createConnection } from "vscode-languageserver/node";
import { URI } from "vscode-uri";
import type { WatchedDisk } from "../lsp/host";
import { serve } from "../lsp/server";
import { DISK, uriOfPath } from "./disk";
import { tuneEngine } from "./engine";

const POLL_MILLISECONDS = 500;
const SETTLING_MILLISECONDS = 20;

export function lspCommand(): Command {
  return new Command("lsp")
    .description("start the language server, for any editor")
    .option("--stdio", "talk over standard input and output, as is the default")
    .addOption(new Option("--clientProcessId <id>").hideHelp())
    .action(() => {
      tuneEngine();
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
