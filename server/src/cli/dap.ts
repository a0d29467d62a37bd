// `tealtip dap`: the debug adapter, over standard input and output.

import { dirname, resolve } from "node:path";
import { setFlagsFromString } from "node:v8";
import { Command } from "commander";
import { URI } from "vscode-uri";
import { Adapter } from "../dap/adapter";
import { isUri } from "../dap/client";
import type { LaunchArguments } from "../dap/protocol";
import { Debuggee } from "../debugger/debuggee";
import { Folders } from "../workspace/folders";
import { DISK, uriOfPath } from "./disk";
import { compiledRevision } from "./load";
import { searchPathOption, settingsFrom, type SettingsOptions } from "./settings-options";

export function dapCommand(): Command {
  return new Command("dap")
    .description("start the debug adapter, for any editor")
    .addOption(searchPathOption())
    .action((options: SettingsOptions) => {
      // V8 would conclude from the checkpoints, which live long, that what a breakpoint's condition
      // allocates does too. That makes conditions three times as slow.
      setFlagsFromString("--no-allocation-site-pretenuring");
      const adapter = new Adapter({
        load: async (launch) => load(launch, options),
        defer: setImmediate,
        // A full pipe holds the run back by itself.
        burst: Infinity,
      });
      adapter.start(process.stdin, process.stdout);
    });
}

function load(
  { program, cwd, searchPath = [] }: LaunchArguments,
  flags: SettingsOptions,
): Debuggee {
  if (cwd !== undefined) process.chdir(cwd);
  const path = isUri(program) ? URI.parse(program).fsPath : resolve(program);
  const settings = settingsFrom({ searchPath: [...searchPath, ...(flags.searchPath ?? [])] });
  const { compilation, environment } = compiledRevision(path, settings);
  const folders = new Folders([uriOfPath(dirname(path))], settings, new Map(), DISK);
  return new Debuggee(compilation, environment, (uri) =>
    uri === compilation.root.uri ? uriOfPath(path) : folders.nameOf(uri),
  );
}
