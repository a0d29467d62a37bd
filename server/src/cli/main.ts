// The `tealtip` command. A new subcommand is a file here and a line in `COMMANDS`.

import { Command, CommanderError } from "commander";
import { description, version } from "../../../package.json";
import { FileTooLarge } from "../workspace/files";
import { analyzeCommand } from "./analyze";
import { checkCommand } from "./check";
import { dapCommand } from "./dap";
import { lspCommand } from "./lsp";
import { runCommand } from "./run";
import { UsageError } from "./usage-error";

const COMMANDS: readonly (() => Command)[] = [
  checkCommand,
  runCommand,
  analyzeCommand,
  lspCommand,
  dapCommand,
];

async function main(): Promise<void> {
  const program = new Command("tealtip")
    .description(description)
    .version(version)
    .enablePositionalOptions()
    .exitOverride();
  for (const command of COMMANDS) program.addCommand(command().exitOverride());
  await program.parseAsync(process.argv, { from: "node" });
}

function reportFailure(error: unknown): void {
  process.exitCode = 2;
  if (error instanceof CommanderError) {
    // It has printed its message already, and also ends this way after `--help`.
    if (error.exitCode === 0) process.exitCode = 0;
  } else if (error instanceof UsageError || error instanceof FileTooLarge) {
    console.error(`tealtip: ${error.message}`);
  } else {
    console.error("tealtip: internal error:", error);
  }
}

// A reader such as `head` may stop listening, which is no failure.
process.stdout.on("error", (error: NodeJS.ErrnoException) => {
  if (error.code !== "EPIPE") reportFailure(new UsageError(`cannot write: ${error.message}`));
  process.exit();
});

main().catch(reportFailure);
