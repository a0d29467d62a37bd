// What a feature's handlers see of the server: they name a document, and get its newest version.

import type {
  CancellationToken,
  ClientCapabilities,
  Connection,
  ServerCapabilities,
  TextDocumentIdentifier,
} from "vscode-languageserver";
import { LSPErrorCodes, ResponseError } from "vscode-languageserver";
import type { Compilation } from "../languages/compilation";
import type { Work } from "../solvers/work";
import { canonicalUri } from "../workspace/files";
import type { Revision } from "../workspace/pipeline";
import type { Snapshot } from "../workspace/snapshot";
import type { Workspace } from "../workspace/workspace";
import type { Documents } from "./documents";
import { Positions } from "./positions";
import { sliceOf, type Scheduler } from "./scheduler";

/** Registers its handlers, and returns what it adds to the server's capabilities. */
export type Feature = (session: Session) => ServerCapabilities;

/** It must not await anything: what it is given is only valid until the next edit. */
export type Answer<Subject, Result> = (subject: Subject, positions: Positions) => Result;

/**
 * Each `with…` waits for just the phase that it needs. It gives `null` if the document is not
 * open, if that phase failed, or if the answer is `undefined` or throws.
 *
 * A `workWith…` is for a long answer. Messages are heard between its slices, and an edit makes it
 * start again.
 */
export class Session {
  constructor(
    readonly connection: Connection,
    readonly client: ClientCapabilities,
    readonly workspace: Workspace,
    readonly documents: Documents,
    private readonly scheduler: Scheduler,
  ) {}

  get openDocuments(): TextDocumentIdentifier[] {
    return this.workspace.programs.map(({ uri }) => ({ uri }));
  }

  withCompilation<Result>(
    document: TextDocumentIdentifier,
    token: CancellationToken,
    answer: Answer<Compilation, Result | undefined>,
  ): Promise<Result | null> {
    return this.with(document, token, (revision) => revision.compilation, answer);
  }

  withSnapshot<Result>(
    document: TextDocumentIdentifier,
    token: CancellationToken,
    answer: Answer<Snapshot, Result | undefined>,
  ): Promise<Result | null> {
    return this.with(
      document,
      token,
      (revision) => revision.diagnostics && revision.snapshot,
      answer,
    );
  }

  /** Waits for all phases, whether they succeed or not. */
  withRevision<Result>(
    document: TextDocumentIdentifier,
    token: CancellationToken,
    answer: Answer<Revision, Result | undefined>,
  ): Promise<Result | null> {
    return this.with(document, token, (revision) => revision.diagnostics && revision, answer);
  }

  workWithCompilation<Result>(
    document: TextDocumentIdentifier,
    token: CancellationToken,
    answer: Answer<Compilation, Work<Result | undefined>>,
  ): Promise<Result | null> {
    return this.inSlices(answer, (slice) => this.withCompilation(document, token, slice));
  }

  workWithSnapshot<Result>(
    document: TextDocumentIdentifier,
    token: CancellationToken,
    answer: Answer<Snapshot, Work<Result | undefined>>,
  ): Promise<Result | null> {
    return this.inSlices(answer, (slice) => this.withSnapshot(document, token, slice));
  }

  logError(error: unknown): void {
    this.connection.console.error(error instanceof Error ? `${error.stack}` : String(error));
  }

  private async inSlices<Subject, Result>(
    answer: Answer<Subject, Work<Result | undefined>>,
    withNewest: <Step>(slice: Answer<Subject, Step>) => Promise<Step | null>,
  ): Promise<Result | null> {
    let begun: { subject: Subject; work: Work<Result | undefined> } | undefined;
    for (;;) {
      const step = await withNewest((subject, positions) => {
        if (!begun || begun.subject !== subject)
          begun = { subject, work: answer(subject, positions) };
        return sliceOf(begun.work);
      });
      if (!step || step.done) return step?.value ?? null;
      await this.scheduler.rest();
    }
  }

  private async with<Subject, Result>(
    identifier: TextDocumentIdentifier | undefined,
    token: CancellationToken,
    subjectOf: (revision: Revision) => Subject | undefined,
    answer: Answer<Subject, Result | undefined>,
  ): Promise<Result | null> {
    const program = identifier && this.workspace.program(canonicalUri(identifier.uri));
    if (!program) return null;
    const isReady = (revision: Revision): boolean => subjectOf(revision) !== undefined;
    const ready = await this.scheduler.until(program, isReady, token);
    if (token.isCancellationRequested) {
      throw new ResponseError(LSPErrorCodes.RequestCancelled, "The request was cancelled.");
    }

    const document = this.documents.get(program.uri);
    const subject = subjectOf(program.revision);
    if (!ready || !document || subject === undefined) return null;
    try {
      const positions = new Positions(document, program.revision.compilation, this.documents);
      return answer(subject, positions) ?? null;
    } catch (error) {
      // A refusal is meant for the user. Our own bug is not worth a pop-up at every keystroke.
      if (error instanceof ResponseError) throw error;
      this.logError(error);
      return null;
    }
  }
}
