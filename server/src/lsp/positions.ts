// Translates between the features' offsets and the protocol's lines and characters.

import type { Location, Position, Range, TextEdit } from "vscode-languageserver";
import type { TextDocument } from "vscode-languageserver-textdocument";
import type { Compilation } from "../languages/compilation";
import type { FileSpan, Span } from "../languages/span";
import { offsetIn, spanIn, type Documents } from "./documents";

/** For one version of one program. Whatever names no file is in the root file. */
export class Positions {
  private readonly others = new Map<string, TextDocument>();

  constructor(
    readonly document: TextDocument,
    private readonly compilation: Compilation | undefined,
    private readonly documents: Documents,
  ) {}

  offset(position: Position): number {
    return offsetIn(this.document, position);
  }

  span(range: Range): Span {
    return spanIn(this.document, range);
  }

  position(offset: number): Position {
    return this.document.positionAt(offset);
  }

  range(span: Span): Range {
    return rangeIn(this.document, span);
  }

  edit({ span, text }: { readonly span: Span; readonly text: string }): TextEdit {
    return { range: this.range(span), newText: text };
  }

  /** With the URI spelled as the editor spells it. */
  location(span: FileSpan): Location {
    const document = this.documentOf(span.uri);
    return { uri: document.uri, range: rangeIn(document, span) };
  }

  private documentOf(uri: string): TextDocument {
    let document = this.others.get(uri);
    if (!document) {
      const file = this.compilation?.files.get(uri);
      document = file ? this.documents.of(file) : this.document;
      this.others.set(uri, document);
    }
    return document;
  }
}

function rangeIn(document: TextDocument, span: Span): Range {
  return { start: document.positionAt(span.start), end: document.positionAt(span.end) };
}
