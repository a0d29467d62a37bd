// A diagnostic with paths, lines and columns: what all of `check`'s formats print.

import { TextDocument } from "vscode-languageserver-textdocument";
import type { Compilation } from "../../languages/compilation";
import type { Diagnostic, Input } from "../../languages/diagnostic";
import type { FileSpan } from "../../languages/span";
import type { SourceFile } from "../../workspace/front-end";
import { pathOfUri } from "../disk";

/** Lines and columns count from 1, columns in UTF-16 units. The end is exclusive. */
export interface Place {
  readonly file: string;
  readonly line: number;
  readonly column: number;
  readonly endLine: number;
  readonly endColumn: number;
  /** The text of `line`. */
  readonly source: string;
}

export interface Finding extends Pick<Diagnostic, "code" | "severity" | "message"> {
  readonly place: Place;
  readonly related: readonly { readonly place: Place; readonly message: string }[];
  readonly fixes: readonly string[];
  readonly witness?: Input;
}

/** `path` is the root file as the user named it. */
export function findingsOf(
  diagnostics: readonly Diagnostic[],
  path: string,
  root: SourceFile,
  compilation?: Compilation,
): Finding[] {
  const documents = new Map([[root.uri, TextDocument.create(path, "", 0, root.text)]]);

  function placeOf(span: FileSpan): Place {
    const text = compilation?.files.get(span.uri)?.text ?? "";
    const document =
      documents.get(span.uri) ?? TextDocument.create(pathOfUri(span.uri), "", 0, text);
    documents.set(span.uri, document);
    return placeIn(document, span);
  }

  const inOrder = diagnostics.toSorted((left, right) => left.span.start - right.span.start);
  return inOrder.map(({ code, severity, message, span, related = [], fixes = [], witness }) => ({
    code,
    severity,
    message,
    place: placeOf(span),
    related: related.map((step) => ({ place: placeOf(step.span), message: step.message })),
    fixes: fixes.map(({ title }) => title),
    witness: witness && { arguments: witness.arguments, input: witness.input },
  }));
}

function placeIn(document: TextDocument, span: FileSpan): Place {
  const start = document.positionAt(span.start);
  const end = document.positionAt(span.end);
  const wholeLine = {
    start: { line: start.line, character: 0 },
    end: { line: start.line, character: Number.MAX_SAFE_INTEGER },
  };
  return {
    file: document.uri,
    line: start.line + 1,
    column: start.character + 1,
    endLine: end.line + 1,
    endColumn: end.character + 1,
    source: document.getText(wholeLine),
  };
}
