// What the editor said that it understands. Features write for one that understands everything,
// and pass their answers through here.

import { CompletionItemKind, MarkupKind, SymbolKind } from "vscode-languageserver";
import type {
  ClientCapabilities,
  CodeAction,
  Command,
  Diagnostic,
  FoldingRange,
  MarkupContent,
} from "vscode-languageserver";
import { plainText } from "./plain-text";

/** Stands for a code action's edit, with that as its argument, in an editor that has only commands. */
export const APPLY_EDIT_COMMAND = "tealtip.applyEdit";

/** For the kinds that the protocol's first version lacks. */
const OLDER_COMPLETION_KINDS = new Map<CompletionItemKind, CompletionItemKind>([
  [CompletionItemKind.Folder, CompletionItemKind.Module],
  [CompletionItemKind.TypeParameter, CompletionItemKind.Class],
]);

export class Abilities {
  private readonly text: NonNullable<ClientCapabilities["textDocument"]>;

  constructor(private readonly client: ClientCapabilities) {
    this.text = client.textDocument ?? {};
  }

  get hasCodeActionLiterals(): boolean {
    return this.text.codeAction?.codeActionLiteralSupport !== undefined;
  }

  /** The editor lists the formats that it reads, the best first. */
  hover(markdown: string): MarkupContent {
    const formats = this.text.hover?.contentFormat ?? [];
    return formats.find(MarkupKind.is) === MarkupKind.Markdown
      ? { kind: MarkupKind.Markdown, value: markdown }
      : { kind: MarkupKind.PlainText, value: plainText(markdown) };
  }

  diagnostic(full: Diagnostic): Diagnostic {
    const {
      range,
      severity,
      code,
      source,
      message,
      data,
      relatedInformation,
      tags,
      codeDescription,
    } = full;
    const support = this.text.publishDiagnostics ?? {};
    const knownTags = tags?.filter((tag) => support.tagSupport?.valueSet?.includes(tag));
    return {
      range,
      severity,
      code,
      source,
      message,
      data,
      relatedInformation: support.relatedInformation ? relatedInformation : undefined,
      tags: knownTags?.length ? knownTags : undefined,
      codeDescription: support.codeDescriptionSupport ? codeDescription : undefined,
    };
  }

  codeActions(actions: readonly CodeAction[]): (CodeAction | Command)[] {
    if (!this.hasCodeActionLiterals) return actions.flatMap((action) => commandFor(action) ?? []);
    return actions.map(({ isPreferred, diagnostics, ...action }) => ({
      ...action,
      isPreferred: this.text.codeAction?.isPreferredSupport ? isPreferred : undefined,
      diagnostics: diagnostics?.map((diagnostic) => this.diagnostic(diagnostic)),
    }));
  }

  completionKind(kind: CompletionItemKind): CompletionItemKind {
    const known = this.text.completion?.completionItemKind?.valueSet;
    if (kind <= CompletionItemKind.Reference || known?.includes(kind)) return kind;
    return OLDER_COMPLETION_KINDS.get(kind) ?? CompletionItemKind.Text;
  }

  symbolKind(kind: SymbolKind, request: "document" | "workspace"): SymbolKind {
    const support =
      request === "document" ? this.text.documentSymbol : this.client.workspace?.symbol;
    const isKnown = kind <= SymbolKind.Array || support?.symbolKind?.valueSet?.includes(kind);
    return isKnown ? kind : SymbolKind.Class;
  }

  /** Past the editor's limit, the shortest are left out. */
  foldingRanges(ranges: readonly FoldingRange[]): FoldingRange[] {
    const { rangeLimit = Infinity, foldingRangeKind } = this.text.foldingRange ?? {};
    const length = ({ startLine, endLine }: FoldingRange): number => endLine - startLine;
    const longestFirst = (): FoldingRange[] =>
      ranges.toSorted((left, right) => length(right) - length(left));
    const kept =
      ranges.length > rangeLimit ? new Set(longestFirst().slice(0, rangeLimit)) : undefined;
    const isKnown = (kind = ""): boolean => foldingRangeKind?.valueSet?.includes(kind) ?? true;
    return ranges
      .filter((range) => kept?.has(range) ?? true)
      .map((range) => (isKnown(range.kind) ? range : { ...range, kind: undefined }));
  }

  /** Those of our types or modifiers that the editor can colour. */
  tokenLegend(ours: readonly string[], sort: "tokenTypes" | "tokenModifiers"): string[] {
    return ours.filter((name) => this.text.semanticTokens?.[sort]?.includes(name) ?? true);
  }
}

function commandFor({ title, edit, command }: CodeAction): Command | undefined {
  if (edit) return { title, command: APPLY_EDIT_COMMAND, arguments: [edit] };
  return command && { ...command, title };
}
