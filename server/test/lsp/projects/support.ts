import { mkdirSync, readFileSync, symlinkSync } from "node:fs";
import { dirname, relative } from "node:path";
import { fileURLToPath } from "node:url";
import { TextDocument } from "vscode-languageserver-textdocument";
import type { Editor } from "../../support/editor";

export const SHAPES = `class Shape = {
  fun area() = { return 0; }
}
fun describe(shape, scale) = {
  var size := shape.area();
  return size * scale;
}
fun spare(n) = { return n; }
`;

/** A program that passes its own kind of shape, and this scale, to the library. */
export function userOfShapes(kind: string, scale: number): string {
  return `import shapes::Shape;
import shapes::describe;
class ${kind} <: Shape = { fun area() = { return 4; } }
fun main() = { return describe(new ${kind}(), ${scale}); }
`;
}

/** Writes files into one folder of the workspace, and reports them. `-> TARGET` makes a link. */
export function add(editor: Editor, folder: string, files: Record<string, string>): void {
  for (const [name, text] of Object.entries(files)) {
    const path = editor.sandbox.path(`${folder}/${name}`);
    mkdirSync(dirname(path), { recursive: true });
    if (text.startsWith("-> ")) symlinkSync(text.slice(3), path);
    else editor.sandbox.write(`${folder}/${name}`, text);
  }
  editor.reportChanged(folder);
}

export function nameOf(editor: Editor, uri: string): string {
  return relative(editor.sandbox.folder, fileURLToPath(uri));
}

/** The saved text of each file that a workspace edit changes, once it is applied. */
export function edited(editor: Editor, edit): Record<string, string> {
  const entries = Object.entries(edit?.changes ?? {}).map(([uri, edits]) => {
    const document = TextDocument.create(uri, "", 0, readFileSync(fileURLToPath(uri), "utf8"));
    return [nameOf(editor, uri), TextDocument.applyEdits(document, edits)];
  });
  return Object.fromEntries(entries);
}
