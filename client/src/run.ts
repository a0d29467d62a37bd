// "Run Program": starts `tealtip run` on the editor's own Node, and shows it in a terminal.

import { spawn } from "node:child_process";
import { basename, dirname, relative } from "node:path";
import { commands, Uri, window, workspace, type ExtensionContext, type Terminal } from "vscode";
import type { BaseLanguageClient } from "vscode-languageclient";
import { ENTRY_PARAMETERS_REQUEST, RUN_COMMAND } from "../../server/src/lsp/protocol";
import { ProcessTerminal } from "./process-terminal";

const LIMIT_FLAGS = { maxSteps: "--max-steps", maxDepth: "--max-depth", maxMemory: "--max-memory" };

export function registerRun(
  context: ExtensionContext,
  client: BaseLanguageClient,
  bin: string,
): void {
  const lastArguments = new Map<string, string>();
  let terminal: Terminal | undefined;

  async function askForArguments(uri: Uri): Promise<string[] | undefined> {
    const textDocument = { uri: uri.toString() };
    const names = await client.sendRequest<string[] | null>(ENTRY_PARAMETERS_REQUEST, {
      textDocument,
    });
    if (!names?.length) return [];
    const line = await window.showInputBox({
      title: `Run ${basename(uri.fsPath)}`,
      prompt: "The program's arguments, separated by spaces",
      placeHolder: names.join(" "),
      value: lastArguments.get(textDocument.uri),
    });
    if (line === undefined) return undefined;
    lastArguments.set(textDocument.uri, line);
    return [...line.matchAll(/"([^"]*)"|\S+/g)].map(([word, quoted]) => quoted ?? word);
  }

  /** A lens passes a string, the title bar a `Uri`, and the Command Palette nothing. */
  async function run(target?: string | Uri): Promise<void> {
    const given = typeof target === "string" ? Uri.parse(target) : target;
    const uri = given ?? window.activeTextEditor?.document.uri;
    const words = uri && (await askForArguments(uri));
    const file = words && (await saveForRun(uri));
    if (!file) return;

    const cwd = workspace.getWorkspaceFolder(file)?.uri.fsPath ?? dirname(file.fsPath);
    const env = { ...process.env, ELECTRON_RUN_AS_NODE: "1" };
    const call = [bin, "run", ...settingsAsFlags(), "--", relative(cwd, file.fsPath), ...words];
    // No shell is involved, so a file's name cannot be mistaken for a command.
    const pty = new ProcessTerminal(() => spawn(process.execPath, call, { cwd, env }));
    terminal?.dispose();
    terminal = window.createTerminal({ name: `Run ${basename(file.fsPath)}`, pty });
    terminal.show();
  }

  context.subscriptions.push(commands.registerCommand(RUN_COMMAND, run), {
    dispose: () => terminal?.dispose(),
  });
  void commands.executeCommand("setContext", "tealtip.canRun", true);
}

/** A run reads from the disk. Gives the saved file, or nothing if the user declined. */
async function saveForRun(uri: Uri): Promise<Uri | undefined> {
  const { isDirty, isUntitled, languageId } = await workspace.openTextDocument(uri);
  for (const other of workspace.textDocuments) {
    const mayBeImported = languageId === "teal" && other.languageId === "teal";
    if (mayBeImported && other.isDirty && !other.isUntitled) await other.save();
  }
  return isDirty || isUntitled ? workspace.save(uri) : uri;
}

function settingsAsFlags(): string[] {
  const settings = workspace.getConfiguration("tealtip");
  const searchPath = [settings.get<string[]>("searchPath") ?? []].flat();
  return [
    ...searchPath.map((folder) => `--search-path=${folder}`),
    ...Object.entries(LIMIT_FLAGS).map(([name, flag]) => `${flag}=${settings.get(`run.${name}`)}`),
  ];
}
