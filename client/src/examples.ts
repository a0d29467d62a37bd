// "Open an Example": a program to play with, as an untitled buffer.

import { commands, Uri, window, workspace, type ExtensionContext } from "vscode";

const EXAMPLES = [
  { label: "TIP", detail: "Pointers and function values", language: "tip", file: "hello.tip" },
  { label: "Teal", detail: "Classes and dispatch", language: "teal", file: "shapes.teal" },
];

export function registerExamples(context: ExtensionContext): void {
  async function openExample(): Promise<void> {
    const example = await window.showQuickPick(EXAMPLES, { placeHolder: "Pick a language" });
    if (!example) return;
    const uri = Uri.joinPath(context.extensionUri, "test-fixtures/examples", example.file);
    const content = new TextDecoder().decode(await workspace.fs.readFile(uri));
    const document = await workspace.openTextDocument({ language: example.language, content });
    await window.showTextDocument(document);
  }

  context.subscriptions.push(commands.registerCommand("tealtip.openExample", openExample));
}
