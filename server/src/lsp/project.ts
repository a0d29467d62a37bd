// What the everyday features need beyond one document's newest version: the workspace's other
// programs, open or not, and the value analysis only when the question calls for it.

import type {
  CancellationToken,
  Location,
  TextDocumentPositionParams,
} from "vscode-languageserver";
import type { Modules } from "../ide/completion-imports";
import type { AnalyzedProgram, Importers, WhatIf } from "../ide/names/program";
import type { Compilation } from "../languages/compilation";
import type { Span } from "../languages/span";
import type { Work } from "../solvers/work";
import { canonicalUri } from "../workspace/files";
import type { SourceFile } from "../workspace/front-end";
import type { Revision } from "../workspace/pipeline";
import type { Positions } from "./positions";
import type { Session } from "./session";

export interface Question {
  readonly program: AnalyzedProgram;
  readonly offset: number;
  readonly positions: Positions;
}

type NeedsValues = (compilation: Compilation, offset: number) => boolean;

export class Project {
  constructor(private readonly session: Session) {}

  /**
   * Waits for the analyses only if `needsValues` says so. If they fail, it does without them. The
   * answer may draw on other programs, so an edit to any file starts it again.
   */
  async work<Result>(
    { textDocument, position }: TextDocumentPositionParams,
    token: CancellationToken,
    needsValues: NeedsValues,
    answer: (question: Question) => Work<Result | undefined>,
  ): Promise<Result | null> {
    const { session } = this;
    const answerFor = (program: AnalyzedProgram, positions: Positions): Work<Result | undefined> =>
      session.undisturbed(() => answer({ program, offset: positions.offset(position), positions }));

    const early = await session.workWithCompilation(
      textDocument,
      token,
      function* (compilation, positions) {
        if (needsValues(compilation, positions.offset(position))) return "wait" as const;
        return { result: yield* answerFor({ compilation }, positions) };
      },
    );
    if (early !== "wait") return early?.result ?? null;
    return session.workWithRevision(textDocument, token, function* (revision, positions) {
      const program = analyzed(revision);
      return program && (yield* answerFor(program, positions));
    });
  }

  /** Unless its analysis is at hand, it is taken that far now. */
  private *programAt(
    uri: string,
    stage: "compiled" | "analysed",
  ): Work<AnalyzedProgram | undefined> {
    const { workspace, importers } = this.session;
    const known = importers.snapshotOf(uri);
    if (known) return known;
    const compilation = workspace.bufferOf(uri)?.revision.compilation;
    if (compilation && stage === "compiled") return { compilation };
    const detached = workspace.detached(uri);
    if (!detached) return undefined;

    const { revision, work } = detached;
    const isThere = (): unknown =>
      stage === "compiled" ? revision.compilation : revision.snapshot;
    while (!isThere() && !work.next().done) yield;
    return analyzed(revision);
  }

  /** As of the last survey, so a request that must miss none waits for one first. */
  importersBeside({ root, files }: Compilation): Importers {
    const { workspace, importers } = this.session;
    // In a cycle, a file that the root imports is one of its importers too.
    const all = (): string[] => [
      ...new Set([...importers.of(root.uri), ...importers.of(...files.keys())]),
    ];
    const load = this.programAt.bind(this);
    function* ifNaming(uri: string, word: string): Work<AnalyzedProgram | undefined> {
      yield;
      return workspace.textOf(uri)?.includes(word) ? yield* load(uri, "compiled") : undefined;
    }
    return {
      naming: (word) => all().map((uri) => ifNaming(uri, word)),
      analysed: () => all().map((uri) => load(uri, "analysed")),
    };
  }

  *compilationAt(uri: string): Work<Compilation | undefined> {
    const realUri = this.session.workspace.realUri(canonicalUri(uri));
    return (yield* this.programAt(realUri, "compiled"))?.compilation;
  }

  whatIf({ root }: Compilation): WhatIf {
    return (text, ask) =>
      this.session.workspace.bufferOf(root.uri)?.whatIf(text, (variant) => {
        const program = analyzed(variant);
        return program && ask(program);
      });
  }

  modules({ root }: Compilation): Modules {
    const { workspace } = this.session;
    return {
      searchPath: workspace.bufferOf(root.uri)?.revision.environment.searchPath ?? [],
      list: (folder) => workspace.disk.list?.(folder) ?? [],
      compile: (uri) => this.compilationAt(uri),
    };
  }

  /** For a request that names no open document, and so has no `Positions`. */
  location(file: SourceFile, { start, end }: Span): Location {
    const document = this.session.documents.of(file);
    return {
      uri: document.uri,
      range: { start: document.positionAt(start), end: document.positionAt(end) },
    };
  }
}

function analyzed({ compilation, snapshot }: Revision): AnalyzedProgram | undefined {
  return compilation && { compilation, values: snapshot?.values };
}
