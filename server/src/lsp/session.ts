// What a feature's handlers see of the server: they name a document, and get its newest version.

import type {
  CancellationToken,
  ClientCapabilities,
  Connection,
  ServerCapabilities,
  TextDocumentIdentifier,
} from "vscode-languageserver";
import { LSPErrorCodes, ResponseError } from "vscode-languageserver";
import type { Importing } from "../ide/project/importing";
import type { Compilation } from "../languages/compilation";
import { sliceOf, type Work } from "../solvers/work";
import { canonicalUri } from "../workspace/files";
import type { LiveProgram } from "../workspace/live-program";
import type { Revision } from "../workspace/pipeline";
import type { Snapshot } from "../workspace/snapshot";
import type { Workspace } from "../workspace/workspace";
import { Abilities } from "./abilities";
import type { Background } from "./background/background";
import { Importers, type Calls, type Wait } from "./background/importers";
import type { Documents } from "./documents";
import { logError, warn } from "./log";
import { Positions } from "./positions";
import type { Scheduler } from "./scheduler";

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
  readonly abilities: Abilities;
  readonly importers: Importers;

  constructor(
    readonly connection: Connection,
    readonly client: ClientCapabilities,
    readonly workspace: Workspace,
    readonly documents: Documents,
    private readonly scheduler: Scheduler,
    background: Background,
  ) {
    this.abilities = new Abilities(client);
    this.importers = new Importers(workspace, background, scheduler);
  }

  get openDocuments(): TextDocumentIdentifier[] {
    return this.workspace.programs.map(({ uri }) => ({ uri }));
  }

  programOf(document: TextDocumentIdentifier | undefined): LiveProgram | undefined {
    return document && this.workspace.program(canonicalUri(document.uri));
  }

  /** The old side of a difference, say. It gets findings and hovers, but no edits. */
  isReadOnly({ uri }: TextDocumentIdentifier): boolean {
    return this.workspace.folders.isReadOnlyCopy(canonicalUri(uri));
  }

  /** For an answer that the programs which import the document have a part in. */
  async untilImporters(
    document: TextDocumentIdentifier,
    token: CancellationToken,
    wait: Wait,
  ): Promise<void> {
    const program = this.programOf(document);
    if (program?.language !== "teal") return;
    await this.importers.untilCurrent(program.revision.root.uri, token, wait);
  }

  /** With the calls of an open document and of its importers. */
  workWithCalls<Result>(
    document: TextDocumentIdentifier,
    token: CancellationToken,
    dispatch: "analysed" | "shown",
    answer: (snapshot: Snapshot, calls: Calls, positions: Positions) => Work<Result | undefined>,
  ): Promise<Result | null> {
    const { importers } = this;
    const program = this.programOf(document);
    return this.workWithSnapshot(document, token, (snapshot, positions) =>
      this.undisturbed(function* () {
        const calls = yield* importers.callGraph(snapshot.compilation.root.uri, dispatch, program);
        return yield* answer(snapshot, calls, positions);
      }),
    );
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

  /** Waits a little longer, for what the document's importers have found out about it. */
  async workWithImporters<Result>(
    document: TextDocumentIdentifier,
    token: CancellationToken,
    answer: (
      snapshot: Snapshot,
      importing: Importing,
      positions: Positions,
    ) => Work<Result | undefined>,
  ): Promise<Result | null> {
    await this.untilImporters(document, token, "brief");
    return this.workWithSnapshot(document, token, (snapshot, positions) => {
      const { uri } = snapshot.compilation.root;
      return this.undisturbed(() => answer(snapshot, this.importers.importing(uri), positions));
    });
  }

  /** Waits for all phases, whether they succeed or not. */
  withRevision<Result>(
    document: TextDocumentIdentifier,
    token: CancellationToken,
    answer: Answer<Revision, Result | undefined>,
  ): Promise<Result | null> {
    return this.with(document, token, (revision) => revision.diagnostics && revision, answer);
  }

  /** Waits until the trials have ended too, and their diagnostics are published. */
  async withSettled<Result>(
    document: TextDocumentIdentifier,
    token: CancellationToken,
    answer: Answer<Revision, Result | undefined>,
  ): Promise<Result | null> {
    const program = this.programOf(document);
    if (program) await this.scheduler.until(program, ({ settled }) => settled === true, token);
    return this.withRevision(document, token, answer);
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

  workWithRevision<Result>(
    document: TextDocumentIdentifier,
    token: CancellationToken,
    answer: Answer<Revision, Work<Result | undefined>>,
  ): Promise<Result | null> {
    return this.inSlices(answer, (slice) => this.withRevision(document, token, slice));
  }

  /** For a long answer that belongs to no open document. */
  async work<Result>(work: Work<Result>, token: CancellationToken): Promise<Result> {
    for (;;) {
      refuseIfCancelled(token);
      const step = sliceOf(work);
      if (step.done) return step.value;
      await this.rest();
    }
  }

  /** For work that draws on other programs. It starts again whenever an open one changes. */
  *undisturbed<Result>(begin: () => Work<Result>): Work<Result> {
    for (;;) {
      const isUnchanged = this.watchOpenPrograms();
      for (const work = begin(); isUnchanged(); yield) {
        const step = work.next();
        if (step.done) return step.value;
      }
    }
  }

  /** The answer tells whether all that is known of the open programs now is still valid. */
  watchOpenPrograms(): () => boolean {
    const { changes, programs } = this.workspace;
    const revisions = programs.map(({ revision }) => revision);
    const stands = ({ revision }: LiveProgram, at: number): boolean => revision === revisions[at];
    return () => this.workspace.changes === changes && programs.every(stands);
  }

  /** Lets waiting messages be heard. */
  rest(): Promise<void> {
    return this.scheduler.rest();
  }

  warn(message: string): void {
    warn(this.connection, message);
  }

  logError(error: unknown): void {
    logError(this.connection, error);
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
      await this.rest();
    }
  }

  private async with<Subject, Result>(
    identifier: TextDocumentIdentifier | undefined,
    token: CancellationToken,
    subjectOf: (revision: Revision) => Subject | undefined,
    answer: Answer<Subject, Result | undefined>,
  ): Promise<Result | null> {
    const program = this.programOf(identifier);
    if (!program) return null;
    const isReady = (revision: Revision): boolean =>
      subjectOf(revision) !== undefined || revision.diagnostics !== undefined;
    const ready = await this.scheduler.until(program, isReady, token);
    refuseIfCancelled(token);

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

function refuseIfCancelled(token: CancellationToken): void {
  if (token.isCancellationRequested) {
    throw new ResponseError(LSPErrorCodes.RequestCancelled, "The request was cancelled.");
  }
}
