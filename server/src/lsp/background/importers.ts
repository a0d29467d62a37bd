// What the programs that import a file, open or not, have found out about it.

import type { CancellationToken } from "vscode-languageserver";
import type { Importer, Importing } from "../../ide/project/importing";
import { callGraphOf, type CallGraph, type SummarizedProgram } from "../../ide/project/call-graph";
import { summarize, type CallSummary } from "../../ide/project/call-summary";
import type { Work } from "../../solvers/work";
import type { LiveProgram } from "../../workspace/live-program";
import type { Snapshot } from "../../workspace/snapshot";
import type { Workspace } from "../../workspace/workspace";
import type { Scheduler } from "../scheduler";
import type { Background } from "./background";

/** What the editor asks by itself waits this long, and only for so many programs. */
const PATIENCE_MILLISECONDS = 2000;
const MOST_AWAITED = 30;

/** A `brief` wait is for what the editor asks by itself, and a `full` one for what the user does. */
export type Wait = "brief" | "full";

export interface Calls {
  readonly graph: CallGraph;
  /** Whether each of the programs has been analysed at least once. */
  readonly isComplete: boolean;
}

export class Importers {
  /** The last one made of each open program, and of which version. */
  private readonly summaries = new WeakMap<LiveProgram, { of: Snapshot; summary: CallSummary }>();

  constructor(
    private readonly workspace: Workspace,
    private readonly background: Background,
    private readonly scheduler: Scheduler,
  ) {}

  /** The real URIs of the workspace's files, and of the open ones wherever they are. */
  get allFiles(): string[] {
    return this.background.graph.files;
  }

  /** The other programs that import one of these files, directly or not. */
  of(...uris: readonly string[]): string[] {
    const importers = [...this.background.graph.importersOf(...uris)];
    return importers.filter((importer) => !uris.includes(importer)).sort();
  }

  /** A full wait looks at the disk afresh, since not every editor reports changes. */
  async untilSurveyed(token: CancellationToken, wait: Wait = "full"): Promise<void> {
    if (wait === "full") this.background.filesChanged();
    await this.until(() => this.background.isSurveyed, token, wait);
  }

  /** Waits until the file and its importers are analysed as they are now. */
  async untilCurrent(uri: string, token: CancellationToken, wait: Wait): Promise<void> {
    await this.untilSurveyed(token, wait);
    const programs = [uri, ...this.of(uri)];
    const outdated = programs.filter((program) => !this.isCurrent(program));
    if (outdated.length === 0 || (wait === "brief" && outdated.length > MOST_AWAITED)) return;
    const isReady = (): boolean => programs.every((program) => this.isCurrent(program));
    await this.background.hurrying(programs, () => this.until(isReady, token, wait));
  }

  /** Those that are analysed as they are now, and whose analysis is kept. */
  importing(uri: string): Importing {
    const importers = this.of(uri);
    const { imported } = this.workspace;
    const analysed = importers.flatMap((importer): Importer[] => {
      const snapshot = this.snapshotOf(importer);
      return snapshot ? [{ snapshot, isImported: imported.has(importer) }] : [];
    });
    return { analysed, missing: importers.length - analysed.length };
  }

  snapshotOf(uri: string): Snapshot | undefined {
    const revision = this.workspace.bufferOf(uri)?.revision;
    if (revision) return revision.diagnostics && revision.snapshot;
    return this.background.closedFiles.known(uri)?.snapshot;
  }

  /**
   * The calls of a file and its importers, from the last analysis of each.
   * `own` is the file's buffer, if it is open.
   */
  *callGraph(
    uri: string,
    answer: "analysed" | "shown",
    own = this.workspace.bufferOf(uri),
  ): Work<Calls> {
    const { closedFiles } = this.background;
    const programs: SummarizedProgram[] = [];
    let isComplete = true;
    for (const program of [uri, ...this.of(uri)]) {
      const open = program === uri ? own : this.workspace.bufferOf(program);
      const summary = open ? yield* this.summaryOf(open) : closedFiles.known(program)?.summary;
      if (summary) programs.push({ summary, isImported: this.workspace.imported.has(program) });
      else isComplete &&= this.isCurrent(program);
    }
    return { graph: yield* callGraphOf(programs, answer), isComplete };
  }

  private *summaryOf(program: LiveProgram): Work<CallSummary | undefined> {
    const last = this.summaries.get(program);
    const snapshot = program.revision.diagnostics && program.revision.snapshot;
    if (!snapshot || snapshot === last?.of) return last?.summary;
    // An edit between two steps takes the snapshot's results away.
    for (const work = summarize(snapshot); program.revision.snapshot === snapshot; yield) {
      const step = work.next();
      if (!step.done) continue;
      this.summaries.set(program, { of: snapshot, summary: step.value });
      return step.value;
    }
    return last?.summary;
  }

  private isCurrent(uri: string): boolean {
    const revision = this.workspace.bufferOf(uri)?.revision;
    if (revision) return revision.diagnostics !== undefined;
    return this.background.closedFiles.known(uri)?.isCurrent ?? true;
  }

  private until(isReady: () => boolean, token: CancellationToken, wait: Wait): Promise<boolean> {
    const patience = wait === "brief" ? PATIENCE_MILLISECONDS : Infinity;
    return this.scheduler.untilBackground(isReady, token, patience);
  }
}
