import { FoldingRangeKind, type ServerCapabilities } from "vscode-languageserver";
import { foldsOf } from "../../ide/folding";
import { mapEach } from "../../solvers/work";
import type { Session } from "../session";

const KINDS = {
  brackets: undefined,
  comment: FoldingRangeKind.Comment,
  imports: FoldingRangeKind.Imports,
};

export function folding(session: Session): ServerCapabilities {
  session.connection.onFoldingRanges(({ textDocument }, token) =>
    session.workWithCompilation(textDocument, token, function* (compilation, positions) {
      const folds = yield* foldsOf(compilation);
      const ranges = yield* mapEach(folds, ({ start, end, kind }) => ({
        startLine: positions.position(start).line,
        endLine: positions.position(end).line,
        kind: KINDS[kind],
      }));
      return session.abilities.foldingRanges(ranges);
    }),
  );
  return { foldingRangeProvider: true };
}
