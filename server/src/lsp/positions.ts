// Translates between the features' offsets and the protocol's lines and characters.

import type { Location, Position, Range, TextEdit } from "vscode-languageserver";
import type { TextDocument } from "vscode-languageserver-textdocument";
import type { Compilation } from "../languages/compilation";
import type { FileSpan, Span } from "../languages/span";
import type { SourceFile } from "../workspace/front-end";
import { offsetIn, spanIn, type Documents } from "./documents";

/** For one version of one program. Whatever names no file is in the root file. */
export class Positions {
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

  /** With the URI spelled as the editor spells it. Only a file of another program must be given. */
  location(span: FileSpan, file?: SourceFile): Location {
    const source = file ?? this.compilation?.files.get(span.uri);
    const isRoot = !source || source.uri === this.compilation?.root.uri;
    const document = isRoot ? this.document : this.documents.of(source);
    return { uri: document.uri, range: rangeIn(document, span) };
  }
}

function rangeIn(document: TextDocument, span: Span): Range {
  return { start: document.positionAt(span.start), end: document.positionAt(span.end) };
}
