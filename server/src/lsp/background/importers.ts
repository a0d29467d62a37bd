// What the programs that import a file, open or not, have found out about it.

import type { CancellationToken } from "vscode-languageserver";
import type { Importer, Importing } from "../../ide/project/importing";
import { CallGraph, type SummarizedProgram } from "../../ide/project/call-graph";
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
  /** Whether none of the programs is missing. */
  readonly isComplete: boolean;
}

export class Importers {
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
    const isSurveyed = (): boolean => this.background.isSurveyed;
    if (wait === "brief") {
      await this.until(isSurveyed, token, wait);
    } else {
      this.background.filesChanged();
      await this.scheduler.untilUrgently(isSurveyed, token);
    }
  }

  /** Waits until the file and its importers are analysed as they are now. */
  async untilCurrent(uri: string, token: CancellationToken, wait: Wait): Promise<void> {
    await this.untilSurveyed(token, wait);
    const programs = [uri, ...this.of(uri)];
    const outdated = programs.filter((program) => !this.isCurrent(program));
    const areTooMany = wait === "brief" && outdated.length > MOST_AWAITED;
    const awaited = areTooMany ? programs.filter((one) => this.workspace.bufferOf(one)) : programs;
    const isReady = (): boolean => awaited.every((program) => this.isCurrent(program));
    if (isReady()) return;
    await this.background.hurrying(awaited, () => this.until(isReady, token, wait));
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
   * The calls of a file and its importers: of a closed one as last analysed, and of an open one if
   * its newest version is analysed. It is valid until an open program changes.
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
      const summary = open ? yield* summaryOf(open) : closedFiles.known(program)?.summary;
      if (summary) programs.push({ summary, isImported: this.workspace.imported.has(program) });
      else isComplete &&= this.isCurrent(program);
    }
    return { graph: new CallGraph(programs, answer), isComplete };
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

function* summaryOf({ revision }: LiveProgram): Work<CallSummary | undefined> {
  const snapshot = revision.diagnostics && revision.snapshot;
  return snapshot && (yield* summarize(snapshot));
}
