// The editor's buffers: their text, their versions, and the editor's own spelling of their URIs.

import { Range, type Position, type TextDocumentContentChangeEvent } from "vscode-languageserver";
import { TextDocument } from "vscode-languageserver-textdocument";
import { cached } from "../solvers/collections";
import type { SourceFile } from "../workspace/front-end";
import type { Workspace } from "../workspace/workspace";

/** Its methods take canonical URIs. */
export class Documents {
  private readonly buffers = new Map<string, TextDocument>();
  private readonly closed = new WeakMap<SourceFile, TextDocument>();

  constructor(private readonly workspace: Pick<Workspace, "nameOf">) {}

  get(uri: string): TextDocument | undefined {
    return this.buffers.get(uri);
  }

  open(uri: string, document: TextDocument): void {
    this.buffers.set(uri, document);
  }

  close(uri: string): void {
    this.buffers.delete(uri);
  }

  change(
    uri: string,
    changes: readonly TextDocumentContentChangeEvent[],
    version: number,
  ): TextDocument | undefined {
    const document = this.buffers.get(uri);
    if (!document) return undefined;
    TextDocument.update(document, [], version);
    for (const change of changes) {
      if (typeof change.text === "string") applyChange(document, change);
    }
    return document;
  }

  /** The lines of any file of a program, open or not. */
  of(file: SourceFile): TextDocument {
    const uri = this.workspace.nameOf(file.uri);
    const make = (): TextDocument => TextDocument.create(uri, "", 0, file.text);
    return this.buffers.get(uri) ?? cached(this.closed, file, make);
  }
}

function applyChange(document: TextDocument, change: TextDocumentContentChangeEvent): void {
  if (!("range" in change) || !change.range) {
    TextDocument.update(document, [{ text: change.text }], document.version);
    return;
  }
  // The library's table of lines goes wrong on a position that is not in the text.
  const { start, end } = spanIn(document, change.range);
  const range = Range.create(document.positionAt(start), document.positionAt(end));
  TextDocument.update(document, [{ range, text: change.text }], document.version);
}

/** Any range, even a reversed one or one outside the text, gives a span inside the text. */
export function spanIn(document: TextDocument, range: Range): { start: number; end: number } {
  const one = offsetIn(document, range.start);
  const other = offsetIn(document, range.end);
  return { start: Math.min(one, other), end: Math.max(one, other) };
}

export function offsetIn(document: TextDocument, position: Position | undefined): number {
  const line = Math.trunc(Number(position?.line)) || 0;
  const character = Math.trunc(Number(position?.character)) || 0;
  return document.offsetAt({ line, character });
}
