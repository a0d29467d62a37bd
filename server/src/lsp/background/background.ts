// What the server does when the open files leave it time: it surveys the workspace, and analyses
// the closed files, those first that a request waits for.

import type { Work } from "../../solvers/work";
import type { LiveProgram } from "../../workspace/live-program";
import { ImportGraph } from "../../workspace/project/import-graph";
import { MOST_FILES, MOST_FOLDERS } from "../../workspace/project/sources";
import { readerOf, takeSurvey, type Reader, type Survey } from "../../workspace/project/survey";
import type { Workspace } from "../../workspace/workspace";
import type { Progress } from "../progress";
import type { Publisher } from "../publisher";
import { ClosedFiles, type ClosedFile } from "./closed-files";

/** Polling a large workspace is spread out, so that it takes a few percent of a core at most. */
const LEAST_POLL_MILLISECONDS = 2000;
const POLL_MILLISECONDS_PER_ENTRY = 5;

export interface BackgroundOwner {
  /** Whether some file is on its way from the client. */
  isLoading(): boolean;
  /** There is work again. */
  wake(): void;
  /** A survey has ended, so other files may be imported now. */
  surveyed(): void;
  /** What the open files' importers say about them has changed. */
  importersChanged(): void;
  warn(message: string): void;
  logError(error: unknown): void;
  /** Given if the editor does not report changed files. */
  later?(task: () => void, milliseconds: number): void;
}

export class Background {
  readonly graph: ImportGraph;
  readonly closedFiles: ClosedFiles;
  /** False while a change is known that no survey has seen. */
  isSurveyed = true;
  /** The files that requests are waiting for. */
  private readonly asked = new Set<readonly string[]>();
  private survey: Work<void> | undefined;
  private isPollPending = false;
  private hasNews = false;
  private checked = 0;

  constructor(
    private readonly workspace: Workspace,
    publisher: Publisher,
    private readonly progress: Progress,
    private readonly owner: BackgroundOwner,
  ) {
    this.graph = new ImportGraph(workspace);
    this.closedFiles = new ClosedFiles(workspace, this.graph, publisher, owner.isLoading);
  }

  filesChanged(): void {
    this.isSurveyed = false;
    this.startSurvey();
  }

  settingsChanged(): void {
    this.closedFiles.outdateAll();
    this.filesChanged();
  }

  opened({ uri, revision: { root } }: LiveProgram): void {
    this.closedFiles.remove(root.uri, uri);
    this.closedFiles.reconsider();
    if (!this.graph.survey.files.has(root.uri)) this.filesChanged();
  }

  /** Gives whether the file is now one of the closed files. */
  closed(uri: string): boolean {
    this.filesChanged();
    return this.graph.survey.files.has(uri) && this.closedFiles.add(uri) !== undefined;
  }

  /** Puts these files first while the task waits. */
  async hurrying<Result>(uris: readonly string[], task: () => Promise<Result>): Promise<Result> {
    this.asked.add(uris);
    try {
      return await task();
    } finally {
      this.asked.delete(uris);
    }
  }

  next(): Work<void> | undefined {
    if (this.survey) return this.survey;
    if (this.owner.isLoading()) return undefined;
    const { asked, wanted, others } = this.closedFiles.unfinished(new Set([...this.asked].flat()));

    if (wanted.length + asked.length > 0) this.hasNews = true;
    else this.announce();

    const count = asked.length + wanted.length + others.length;
    const file = asked.at(0) ?? wanted.at(0) ?? others.at(0);
    if (!file) {
      this.checked = 0;
      this.progress.end("closed files");
      return undefined;
    }
    this.progress.checking(this.checked, this.checked + count);
    return (file.job ??= this.check(file));
  }

  private *check(file: ClosedFile): Work<void> {
    try {
      yield* this.closedFiles.check(file);
    } catch (error) {
      this.owner.logError(error);
    }
    this.closedFiles.finish(file);
    this.checked++;
  }

  private announce(): void {
    if (this.hasNews) this.owner.importersChanged();
    this.hasNews = false;
  }

  private startSurvey(): void {
    this.survey = this.takeSurvey();
    this.owner.wake();
  }

  private *takeSurvey(): Work<void> {
    try {
      const read = readerOf(this.workspace);
      const survey = yield* takeSurvey(this.workspace, read);
      // While files are loading it has seen only a part, and their arrival starts another.
      if (!this.owner.isLoading()) yield* this.adopt(survey, read);
    } catch (error) {
      this.owner.logError(error);
    }
    this.survey = undefined;
    this.isSurveyed = !this.owner.isLoading();
    this.pollLater();
  }

  private *adopt(survey: Survey, read: Reader): Work<void> {
    const { graph, owner } = this;
    if (graph.survey.isComplete && !survey.isComplete) {
      owner.warn(
        `Tealtip looks at no more than ${MOST_FILES} files in ${MOST_FOLDERS} folders, ` +
          "so it may miss problems and callers in the rest of this workspace.",
      );
    }
    const importersBefore = this.importersOfOpenFiles();
    graph.adopt(survey);
    this.hasNews ||= importersBefore !== this.importersOfOpenFiles();
    owner.surveyed();
    yield* this.closedFiles.follow(read);
  }

  private importersOfOpenFiles(): string {
    const open = this.workspace.editablePrograms.map(({ revision }) => revision.root.uri);
    return [...this.graph.importersOf(...open)].join(" ");
  }

  private pollLater(): void {
    const entries = this.graph.survey.files.size + this.graph.survey.folderCount;
    if (this.isPollPending || entries === 0) return;
    this.isPollPending = true;
    const poll = (): void => {
      this.isPollPending = false;
      if (!this.survey) this.startSurvey();
    };
    this.owner.later?.(
      poll,
      Math.max(LEAST_POLL_MILLISECONDS, entries * POLL_MILLISECONDS_PER_ENTRY),
    );
  }
}
