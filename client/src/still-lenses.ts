// A row of lenses that comes or goes moves all the text below it. So while the user types, the rows
// stay on their lines and only their titles change. They catch up after a pause, or on saving.

import { CodeLens, languages, Range, TextDocumentSaveReason, workspace } from "vscode";
import type { ExtensionContext, TextDocument, TextDocumentChangeEvent } from "vscode";
import { CodeLensRequest, type BaseLanguageClient } from "vscode-languageclient";

const PAUSE_MILLISECONDS = 5000;

/** A lens that the editor shows. Its offset follows the edits. */
interface Shown {
  readonly offset: number;
  readonly title: string;
}

export function keepLensesStill(context: ExtensionContext, client: BaseLanguageClient): void {
  const shown = new WeakMap<TextDocument, readonly Shown[]>();
  /** The documents being typed in, each with the timer of its pause. */
  const held = new Map<TextDocument, ReturnType<typeof setTimeout>>();

  client.middleware.provideCodeLenses = async (document, token, next) => {
    const fresh = await next(document, token);
    if (!fresh || token.isCancellationRequested) return fresh;
    const before = held.has(document) ? shown.get(document) : undefined;
    const lenses = before ? inSameRows(fresh, before, document) : fresh;
    const note = ({ range, command }: CodeLens): Shown => ({
      offset: document.offsetAt(range.start),
      title: command?.title ?? "…",
    });
    shown.set(document, lenses.map(note));
    // The editor itself drops a lens whose range is deleted, as a name is when it is retyped.
    for (const lens of lenses) lens.range = codeOnLine(lens, document);
    return lenses;
  };

  function edited(event: TextDocumentChangeEvent): void {
    const { document } = event;
    const before = shown.get(document);
    if (!before || event.contentChanges.length === 0) return;
    if (!isTyping(event)) {
      shown.delete(document);
      return;
    }
    shown.set(document, movedBy(event, before));
    const afterPause = (): void => {
      if (!hasSyntaxErrors(document)) release(document);
    };
    clearTimeout(held.get(document));
    held.set(document, setTimeout(afterPause, PAUSE_MILLISECONDS));
  }

  function release(document: TextDocument): void {
    clearTimeout(held.get(document));
    if (!held.delete(document)) return;
    const provider = client.getFeature(CodeLensRequest.method).getProvider(document);
    provider?.onDidChangeCodeLensEmitter.fire();
  }

  context.subscriptions.push(
    workspace.onDidChangeTextDocument(edited),
    workspace.onWillSaveTextDocument(({ document, reason }) => {
      if (reason !== TextDocumentSaveReason.AfterDelay) release(document);
    }),
    workspace.onDidCloseTextDocument(release),
  );
}

/** Not so undoing, nor pasting or formatting several lines, after which the text has moved anyway. */
function isTyping({ contentChanges, reason }: TextDocumentChangeEvent): boolean {
  return reason === undefined && contentChanges.every(({ text }) => !text.trim().includes("\n"));
}

function hasSyntaxErrors({ uri }: TextDocument): boolean {
  const codes = languages.getDiagnostics(uri).map(({ code }) => code);
  return codes.some((code) => (typeof code === "object" ? code.value : code) === "syntax-error");
}

/** A lens outlasts an edit within its line, but not the deletion of the lines around it. */
function movedBy({ contentChanges }: TextDocumentChangeEvent, lenses: readonly Shown[]): Shown[] {
  let moved = [...lenses];
  for (const { range, rangeOffset, rangeLength, text } of contentChanges) {
    moved = moved.flatMap(({ offset, title }) => {
      if (offset < rangeOffset) return [{ offset, title }];
      const isBehind = offset >= rangeOffset + rangeLength;
      if (isBehind) return [{ offset: offset + text.length - rangeLength, title }];
      return range.isSingleLine ? [{ offset: rangeOffset, title }] : [];
    });
  }
  return moved;
}

/** A row for which the server has nothing keeps its words, but leads nowhere. */
function inSameRows(
  fresh: CodeLens[],
  before: readonly Shown[],
  document: TextDocument,
): CodeLens[] {
  const old = before.flatMap(({ offset, title }) => {
    const position = document.positionAt(offset);
    if (document.lineAt(position).isEmptyOrWhitespace) return [];
    return new CodeLens(new Range(position, position), { title, command: "" });
  });
  const lineOf = ({ range }: CodeLens): number => range.start.line;
  const [oldLines, freshLines] = [new Set(old.map(lineOf)), new Set(fresh.map(lineOf))];
  return [
    ...fresh.filter((lens) => oldLines.has(lineOf(lens))),
    ...old.filter((lens) => !freshLines.has(lineOf(lens))),
  ];
}

function codeOnLine({ range }: CodeLens, document: TextDocument): Range {
  const line = document.lineAt(range.start);
  return line.range.with(range.start.with({ character: line.firstNonWhitespaceCharacterIndex }));
}
