// A library as the programs that import it have analysed it.

import type { Compilation, CompiledFile } from "../../languages/compilation";
import type { Snapshot } from "../../workspace/snapshot";
import type { ProcedureView } from "../procedure-view";
import { hasSay, usageIn } from "./usage";

export interface Importing {
  readonly analysed: readonly Importer[];
  /** How many more there are, whose analysis is under way or was not kept. */
  readonly missing: number;
}

export interface Importer {
  readonly snapshot: Snapshot;
  readonly isImported: boolean;
}

export const NOT_IMPORTED: Importing = { analysed: [], missing: 0 };

/** One program's analysis, with the library in the place of its root file. */
export interface Perspective {
  readonly program: string;
  readonly snapshot: Snapshot;
}

/**
 * The programs whose values count in one of the library's procedures, which `viewsIn` finds in
 * each. If none uses it, or not all are there to be asked, the library's own analysis speaks, in
 * which it may be called with anything.
 */
export function perspectivesOn(
  library: Snapshot,
  { analysed, missing }: Importing,
  viewsIn: (snapshot: Snapshot) => readonly ProcedureView[],
): Perspective[] {
  const { root } = library.compilation;
  const own = { program: root.uri, snapshot: library };
  if (analysed.length === 0) return [own];

  const uses = ({ snapshot, isImported }: Importer, seen: Snapshot): boolean =>
    viewsIn(seen).some(({ procedure }) => hasSay(usageIn(snapshot)(procedure.id), isImported));
  const others = analysed.flatMap((importer): Perspective[] => {
    const { compilation } = importer.snapshot;
    const file = compilation.files.get(root.uri);
    if (file?.text !== root.text) return [];
    const snapshot = { ...importer.snapshot, compilation: rootedAt(compilation, file) };
    return uses(importer, snapshot) ? [{ program: compilation.root.uri, snapshot }] : [];
  });
  const ownCounts = missing > 0 || uses({ snapshot: library, isImported: true }, library);
  return others.length === 0 || ownCounts ? [own, ...others] : others;
}

export function fileIn({ analysed }: Importing, uri: string): CompiledFile | undefined {
  const files = analysed.map(({ snapshot }) => snapshot.compilation.files.get(uri));
  return files.find((file) => file !== undefined);
}

function rootedAt(compilation: Compilation, root: CompiledFile): Compilation {
  return {
    root,
    language: compilation.language,
    files: compilation.files,
    program: compilation.program,
    sourceOf: (procedure) => compilation.sourceOf(procedure),
    offsetOf: (procedure) => compilation.offsetOf(procedure),
    declarationOf: (symbol) => compilation.declarationOf(symbol),
    typeAt: (span) => compilation.typeAt(span),
    visibleAt: () => [],
  };
}
