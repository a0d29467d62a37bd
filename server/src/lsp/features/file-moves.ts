import type { ServerCapabilities, TextEdit } from "vscode-languageserver";
import { importsBrokenBy, type BrokenImport } from "../../ide/project/move-files";
import { canonicalUri, fileName } from "../../workspace/files";
import { Project } from "../project";
import type { Session } from "../session";

/** Updates the imports when the editor is about to move or rename files or folders. */
export function fileMoves(session: Session): ServerCapabilities {
  const { workspace, importers } = session;
  const project = new Project(session);

  session.connection.workspace.onWillRenameFiles(async ({ files }, token) => {
    const moves = files.map(({ oldUri, newUri }) => ({
      from: canonicalUri(oldUri),
      to: canonicalUri(newUri),
    }));
    await importers.untilSurveyed(token);
    const broken = await session.work(importsBrokenBy(moves, importers.allFiles, workspace), token);

    const changes: Record<string, TextEdit[]> = {};
    for (const { file, span, replacement } of broken) {
      const { uri, range } = project.location(file, span);
      if (replacement !== undefined) (changes[uri] ??= []).push({ range, newText: replacement });
    }
    const stranded = broken.find(({ replacement }) => replacement === undefined);
    if (stranded) session.warn(complaintAbout(stranded));
    return Object.keys(changes).length > 0 ? { changes } : null;
  });

  const filters = [
    { pattern: { glob: "**/*.teal", matches: "file" as const } },
    { pattern: { glob: "**", matches: "folder" as const } },
  ];
  return { workspace: { fileOperations: { willRename: { filters } } } };
}

function complaintAbout({ file, span }: BrokenImport): string {
  return (
    `${fileName(file.uri)} can no longer import ${file.text.slice(span.start, span.end)}. ` +
    "A module must lie below its importer's folder or one in tealtip.searchPath, " +
    "and its path must be made of names, which are letters, digits and _."
  );
}
