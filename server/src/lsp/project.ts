// What the everyday features need beyond one document's newest version: the workspace's other
// programs, open or not, and the value analysis only when the question calls for it.

import type {
  CancellationToken,
  Location,
  TextDocumentPositionParams,
} from "vscode-languageserver";
import type { Modules } from "../ide/completion-imports";
import type { AnalyzedProgram, Importers, WhatIf } from "../ide/names/program";
import type { Compilation, CompiledFile } from "../languages/compilation";
import type { Span } from "../languages/span";
import { finish } from "../solvers/work";
import { canonicalUri, FileTooLarge, languageOfPath } from "../workspace/files";
import type { Revision } from "../workspace/pipeline";
import type { Positions } from "./positions";
import type { Session } from "./session";

/** The search for files stops after this many folders, in case the workspace is a whole disk. */
const MOST_FOLDERS = 5000;

export interface Question {
  readonly program: AnalyzedProgram;
  readonly offset: number;
  readonly positions: Positions;
}

export class Project {
  constructor(private readonly session: Session) {}

  /** Waits for the analyses only if `needsValues` says so. If they fail, it does without them. */
  async ask<Result>(
    { textDocument, position }: TextDocumentPositionParams,
    token: CancellationToken,
    needsValues: (compilation: Compilation, offset: number) => boolean,
    answer: (question: Question) => Result | undefined,
  ): Promise<Result | null> {
    const early = await this.session.withCompilation(
      textDocument,
      token,
      (compilation, positions) => {
        const offset = positions.offset(position);
        if (needsValues(compilation, offset)) return "wait";
        return { result: answer({ program: { compilation }, offset, positions }) };
      },
    );
    if (early !== "wait") return early?.result ?? null;
    return this.session.withRevision(textDocument, token, (revision, positions) => {
      const program = analyzed(revision);
      return program && answer({ program, offset: positions.offset(position), positions });
    });
  }

  /** The open documents, and the .tip and .teal files in the workspace's folders. */
  files(): string[] {
    const { workspace } = this.session;
    const files = new Set(workspace.programs.map(({ uri }) => uri));
    const folders = new Set(workspace.folders.map(canonicalUri));
    for (const folder of folders) {
      for (const { name, uri, isFolder } of workspace.disk.list?.(folder) ?? []) {
        if (name.startsWith(".") || name === "node_modules") continue;
        if (isFolder && folders.size < MOST_FOLDERS) folders.add(uri);
        if (!isFolder && languageOfPath(name)) files.add(uri);
      }
    }
    return [...files];
  }

  textOf(uri: string): string | undefined {
    try {
      return this.session.workspace.read(uri);
    } catch (error) {
      if (error instanceof FileTooLarge) return undefined;
      throw error;
    }
  }

  /** Unless it is open and done, it is compiled now, and analysed if its values are ever read. */
  programAt(uri: string): AnalyzedProgram | undefined {
    const { workspace } = this.session;
    const open = workspace.program(uri)?.revision;
    if (open?.diagnostics) return analyzed(open);
    const detached = this.textOf(uri) === undefined ? undefined : workspace.detached(uri);
    if (!detached) return undefined;

    const { revision, work } = detached;
    while (!revision.compilation) {
      if (work.next().done) return undefined;
    }
    return {
      compilation: revision.compilation,
      get values() {
        finish(work);
        return revision.snapshot?.values;
      },
    };
  }

  importersBeside({ root }: Compilation): Importers {
    return (word = "") => {
      const importers = this.files().filter((uri) => {
        const text = uri === root.uri || languageOfPath(uri) === "tip" ? "" : this.textOf(uri);
        return text?.includes("import") && text.includes(word);
      });
      return importers.flatMap((uri) => this.programAt(uri) ?? []);
    };
  }

  whatIf({ root }: Compilation): WhatIf {
    return (text, ask) =>
      this.session.workspace.whatIf(root.uri, text, (variant) => {
        const program = analyzed(variant);
        return program && ask(program);
      });
  }

  modules({ root }: Compilation): Modules {
    const { workspace } = this.session;
    return {
      searchPath: workspace.program(root.uri)?.revision.environment.searchPath ?? [],
      list: (folder) => workspace.disk.list?.(folder) ?? [],
      compile: (uri) => this.programAt(canonicalUri(uri))?.compilation,
    };
  }

  /** Unlike `Positions`, it also knows the files of other programs. */
  location(file: CompiledFile, { start, end }: Span): Location {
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
