// From F5, a lens or a code action to a complete launch configuration. Running is debugging with
// `noDebug`, so there is one way to do both.

import { debug, Uri, window, workspace } from "vscode";
import type { DebugConfiguration, DebugConfigurationProvider, WorkspaceFolder } from "vscode";
import type { BaseLanguageClient } from "vscode-languageclient";
import { DEBUG_TYPE } from "../../../server/src/dap/protocol";
import { ENTRY_PARAMETERS_REQUEST } from "../../../server/src/lsp/protocol";

/** What a finding's code action passes. */
export interface Witness {
  readonly arguments: readonly string[];
  readonly input: readonly string[];
}

/** A lens passes a string, the title bar a `Uri`, and the Command Palette nothing. */
export async function launch(
  noDebug: boolean,
  target?: string | Uri,
  witness?: Witness,
): Promise<void> {
  const given = typeof target === "string" ? Uri.parse(target) : target;
  const uri = given ?? window.activeTextEditor?.document.uri;
  if (!uri) return;
  // A witness may quote the program's strings, in which VS Code must not find a `${command:…}`.
  const escaped = witness && encodeURIComponent(JSON.stringify(witness));
  const configuration = { ...configurationFor(uri), witness: escaped };
  // A run takes the place of the one before, which may be looping or waiting still.
  const earlier = debug.activeDebugSession;
  if (earlier?.type === DEBUG_TYPE) await debug.stopDebugging(earlier);
  await debug.startDebugging(workspace.getWorkspaceFolder(uri), configuration, {
    noDebug,
    suppressSaveBeforeStart: true,
    suppressDebugView: noDebug,
  });
}

export class Configurations implements DebugConfigurationProvider {
  private readonly lastArguments = new Map<string, string>();

  constructor(private readonly client: BaseLanguageClient) {}

  async resolveDebugConfigurationWithSubstitutedVariables(
    folder: WorkspaceFolder | undefined,
    given: DebugConfiguration,
  ): Promise<DebugConfiguration | undefined> {
    const uri = given.program ? uriOf(String(given.program), folder) : undefined;
    const document = uri && (await workspace.openTextDocument(uri));
    if (!document || !["tip", "teal"].includes(document.languageId)) {
      throw new Error("The program to run must be a TIP or Teal file.");
    }
    const { witness: escaped, ...rest } = given;
    const witness: Partial<Witness> = escaped ? JSON.parse(decodeURIComponent(escaped)) : {};
    const input: unknown = witness.input ?? given.input;
    const args: unknown =
      witness.arguments ?? given.args ?? (await this.askForArguments(document.uri));
    if (!args) return undefined;
    const { maxSteps, maxDepth, maxMemory } = workspace.getConfiguration("tealtip.run");
    const defaults = {
      maxSteps,
      maxDepth,
      maxMemory,
      internalConsoleOptions: "openOnSessionStart",
    };
    return { ...defaults, ...rest, program: document.uri.toString(), args, input };
  }

  /** With no launch.json, the configuration is empty. */
  resolveDebugConfiguration(_: unknown, given: DebugConfiguration): DebugConfiguration {
    const uri = window.activeTextEditor?.document.uri;
    return given.type || !uri ? given : { ...given, ...configurationFor(uri) };
  }

  private async askForArguments(uri: Uri): Promise<string[] | undefined> {
    const textDocument = { uri: uri.toString() };
    const names = await this.client.sendRequest<string[] | null>(ENTRY_PARAMETERS_REQUEST, {
      textDocument,
    });
    if (!names?.length) return [];
    const line = await window.showInputBox({
      title: `Run ${nameOf(uri)}`,
      prompt: "The program's arguments, separated by spaces",
      placeHolder: names.join(" "),
      value: this.lastArguments.get(textDocument.uri),
    });
    if (line === undefined) return undefined;
    this.lastArguments.set(textDocument.uri, line);
    return [...line.matchAll(/"([^"]*)"|\S+/g)].map(([word, quoted]) => quoted ?? word);
  }
}

function configurationFor(uri: Uri): DebugConfiguration {
  // VS Code would take `${…}` in the name for a variable. In a URI it is escaped.
  const name = nameOf(uri).replaceAll("${", "$ {");
  return { type: DEBUG_TYPE, request: "launch", name, program: uri.toString() };
}

/** A path is on the file system of the workspace folder, which may be virtual. */
function uriOf(program: string, folder: WorkspaceFolder | undefined): Uri {
  if (/^[a-z][\w+.-]+:/i.test(program)) return Uri.parse(program);
  const untitled = workspace.textDocuments.find(
    (one) => one.isUntitled && one.fileName === program,
  );
  if (untitled) return untitled.uri;
  if (!folder) return Uri.file(program);
  const isAbsolute = /^([/\\]|[a-z]:)/i.test(program);
  if (isAbsolute) return folder.uri.with({ path: Uri.file(program).path });
  return Uri.joinPath(folder.uri, program);
}

function nameOf({ path }: Uri): string {
  return path.slice(path.lastIndexOf("/") + 1);
}
