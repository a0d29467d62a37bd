// Saves what the panel exports, under a name that the user confirms.

import { window, workspace, type Uri } from "vscode";

const FORMATS = {
  svg: { label: "SVG", extension: "svg" },
  markdown: { label: "Markdown", extension: "md" },
  latex: { label: "LaTeX", extension: "tex" },
};

export async function saveBeside(
  source: Uri | undefined,
  format: keyof typeof FORMATS,
  text: string,
): Promise<void> {
  const { label, extension } = FORMATS[format];
  const defaultUri =
    source?.scheme === "untitled"
      ? undefined
      : source?.with({ path: `${source.path}.${extension}` });
  const target = await window.showSaveDialog({ defaultUri, filters: { [label]: [extension] } });
  if (!target) return;
  try {
    await workspace.fs.writeFile(target, new TextEncoder().encode(text));
  } catch (error) {
    void window.showErrorMessage(`The file could not be saved: ${String(error)}`);
  }
}
