// What must change in the imports so that each leads to the same file after files or folders move.

import type { FileSpan } from "../../languages/span";
import type { Work } from "../../solvers/work";
import { childOf, fileName, languageOfPath, parentOf, rebased } from "../../workspace/files";
import type { SourceFile } from "../../workspace/front-end";
import { moduleNameOf } from "../../workspace/project/module-names";
import { placeOf, readerOf, type Reader } from "../../workspace/project/survey";
import { importRoots } from "../../workspace/search-path";
import { importsIn } from "../../workspace/teal/imports";
import type { Workspace } from "../../workspace/workspace";

/** Of a file or a folder, and yet to happen. */
export interface Move {
  readonly from: string;
  readonly to: string;
}

export interface BrokenImport {
  readonly file: SourceFile;
  /** Of the module's name. */
  readonly span: FileSpan;
  /** There is none if no import can reach the file any more. */
  readonly replacement: string | undefined;
}

export function* importsBrokenBy(
  moves: readonly Move[],
  files: readonly string[],
  workspace: Workspace,
): Work<BrokenImport[]> {
  const future = new Future(moves, workspace);
  const broken: BrokenImport[] = [];
  for (const uri of files.filter((file) => languageOfPath(file) !== "tip")) {
    const file = { uri, text: future.readBefore(uri).text ?? "" };
    const [rootsBefore, rootsAfter] = [uri, future.moved(uri)].map((importer) =>
      importRoots(importer, workspace.folders.searchPathFor(workspace.nameOf(importer))),
    );
    for (const { path, module } of importsIn(file.text)) {
      const before = placeOf(path, rootsBefore, future.readBefore);
      const after = placeOf(path, rootsAfter, future.readAfter);
      if (before === undefined) continue;
      if (after && future.readAfter(after).realUri === future.readBefore(before).realUri) continue;

      const roots = rootsAfter.map((root) => workspace.realUri(root));
      const names = future.waysTo(before).map((way) => moduleNameOf(way, roots, future.readAfter));
      broken.push({ file, span: { uri, ...module }, replacement: names.find(Boolean) });
    }
    yield;
  }
  return broken;
}

/** The disk as it will be. A file keeps its present real URI, by which it can be recognised. */
class Future {
  readonly readBefore: Reader;
  private readonly moves: readonly Move[];

  constructor(
    moves: readonly Move[],
    private readonly workspace: Workspace,
  ) {
    this.readBefore = readerOf(workspace);
    this.moves = moves.map(({ from, to }) => ({ from: this.entry(from), to: this.entry(to) }));
  }

  readonly readAfter: Reader = (place) => {
    const entry = this.entry(place);
    const origin = this.moves.map(({ from, to }) => rebased(entry, to, from)).find(Boolean);
    if (origin) return this.readBefore(origin);
    const isGone = this.moved(entry) !== entry || this.moved(place) !== place;
    return isGone ? { realUri: entry, text: undefined } : this.readBefore(place);
  };

  moved(uri: string): string {
    return this.moves.map(({ from, to }) => rebased(uri, from, to)).find(Boolean) ?? uri;
  }

  /** Where the file at a place will be found: by the same links as now, or without them. */
  waysTo(place: string): string[] {
    const entry = this.entry(place);
    const byLink = rebased(this.moved(entry), parentOf(entry), parentOf(place));
    return [this.moved(byLink ?? place), this.moved(entry)];
  }

  /** What moves is the entry in a real folder, even if that entry is a link. */
  private entry(place: string): string {
    return childOf(this.workspace.realUri(parentOf(place)), fileName(place));
  }
}
