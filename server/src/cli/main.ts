// The `tealtip` command. A new subcommand is a file here and a line in `COMMANDS`.

import { Command, CommanderError } from "commander";
import { description, version } from "../../../package.json";
import { FileTooLarge } from "../workspace/files";
import { UsageError } from "./usage-error";

/** Loading a subcommand takes longer than most runs of it, so the others are left alone. */
const COMMANDS = new Map<string, () => Promise<Command>>([
  ["check", async () => (await import("./check")).checkCommand()],
  ["run", async () => (await import("./run")).runCommand()],
  ["analyze", async () => (await import("./analyze")).analyzeCommand()],
  ["lsp", async () => (await import("./lsp")).lspCommand()],
  ["dap", async () => (await import("./dap")).dapCommand()],
]);

async function main(): Promise<void> {
  const program = new Command("tealtip")
    .description(description)
    .version(version)
    .enablePositionalOptions()
    .exitOverride();
  const named = COMMANDS.get(process.argv[2]);
  for (const load of named ? [named] : COMMANDS.values()) {
    program.addCommand((await load()).exitOverride());
  }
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
