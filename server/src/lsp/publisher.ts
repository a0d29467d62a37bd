// Sends diagnostics: those of an open file with its version, and those of a closed one without.

import type { Connection, Diagnostic as ProtocolDiagnostic } from "vscode-languageserver";
import type { TextDocument } from "vscode-languageserver-textdocument";
import type { Diagnostic } from "../languages/diagnostic";
import { canonicalUri } from "../workspace/files";
import { failureDiagnostic, type Revision } from "../workspace/pipeline";
import type { Abilities } from "./abilities";
import { toProtocolDiagnostic } from "./diagnostics";
import type { Documents } from "./documents";
import { logError, send } from "./log";
import { Positions } from "./positions";

type Outcome = Pick<Revision, "root" | "compilation" | "diagnostics" | "failure">;

export class Publisher {
  private readonly sent = new WeakMap<Revision, readonly Diagnostic[]>();
  /** What the editor shows for each closed file, by real URI, and under which name. */
  private readonly shown = new Map<string, { uri: string; json: string }>();

  constructor(
    private readonly connection: Connection,
    private readonly abilities: Abilities,
    private readonly documents: Documents,
    private readonly diagnosticsPage: string | undefined,
  ) {}

  /** Gives `false`, and sends nothing, if the revision has no news. */
  ofOpenFile(revision: Revision, document: TextDocument): boolean {
    if (!revision.diagnostics || this.sent.get(revision) === revision.diagnostics) return false;
    this.sent.set(revision, revision.diagnostics);
    const { uri, version } = document;
    const diagnostics = this.convert(revision, document);
    send(this.connection, this.connection.sendDiagnostics({ uri, version, diagnostics }));
    return true;
  }

  /** It has no version, so that whoever waits for a version's findings does not take it for them. */
  early(outcome: Outcome, document: TextDocument): void {
    const diagnostics = this.convert(outcome, document);
    send(this.connection, this.connection.sendDiagnostics({ uri: document.uri, diagnostics }));
  }

  ofClosedFile(outcome: Outcome): void {
    const document = this.documents.of(outcome.root);
    const { uri } = document;
    const diagnostics = this.convert(outcome, document);
    const json = JSON.stringify(diagnostics);
    const before = this.shown.get(outcome.root.uri);
    if (before?.uri === uri && before.json === json) return;
    this.withdraw(outcome.root.uri, uri);
    this.shown.set(outcome.root.uri, { uri, json });
    send(this.connection, this.connection.sendDiagnostics({ uri, diagnostics }));
  }

  /** What was sent for an open file now counts as sent for the closed one. */
  keep(realUri: string, uri: string): void {
    this.shown.set(realUri, { uri, json: "" });
  }

  /** Takes back a closed file's diagnostics, unless new ones under `successor` will replace them. */
  withdraw(realUri: string, successor?: string): void {
    const before = this.shown.get(realUri);
    this.shown.delete(realUri);
    if (before && canonicalUri(before.uri) !== successor) this.clear(before.uri);
  }

  clear(uri: string): void {
    send(this.connection, this.connection.sendDiagnostics({ uri, diagnostics: [] }));
  }

  private convert(outcome: Outcome, document: TextDocument): ProtocolDiagnostic[] {
    const { root, compilation, diagnostics = [], failure } = outcome;
    const positions = new Positions(document, compilation, this.documents);
    const toProtocol = (found: Diagnostic): ProtocolDiagnostic =>
      this.abilities.diagnostic(toProtocolDiagnostic(found, positions, this.diagnosticsPage));
    if (failure) logError(this.connection, failure.error);
    try {
      return diagnostics.map(toProtocol);
    } catch (error) {
      // No request is waiting to take the blame, so a malformed finding would end the process.
      logError(this.connection, error);
      return [toProtocol(failureDiagnostic(root, { phase: "findings", error }))];
    }
  }
}
