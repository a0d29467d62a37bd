// Tells the user about work that takes long enough to be noticed.

import type { Connection, WorkDoneProgressReporter } from "vscode-languageserver";
import { cached } from "../solvers/collections";
import { fileName } from "../workspace/files";
import type { LiveProgram } from "../workspace/live-program";
import type { Revision } from "../workspace/pipeline";

const QUIET_MILLISECONDS = 400;

interface Task {
  readonly start: number;
  reporter?: Promise<WorkDoneProgressReporter | undefined>;
  message?: string;
  percentage?: number;
}

export class Progress {
  private readonly tasks = new Map<LiveProgram | "closed files", Task>();

  constructor(private readonly connection: Connection) {}

  working(program: LiveProgram): void {
    this.report(program, `Analysing ${fileName(program.uri)}`, activity(program.revision));
  }

  /** At most one report for each percent, however many files there are. */
  checking(done: number, total: number): void {
    const percentage = Math.floor((100 * done) / total);
    if (percentage === this.tasks.get("closed files")?.percentage) return;
    this.report("closed files", "Checking the workspace", `${done} of ${total} files`, percentage);
  }

  end(subject: LiveProgram | "closed files"): void {
    void this.tasks.get(subject)?.reporter?.then((reporter) => reporter?.done());
    this.tasks.delete(subject);
  }

  private report(
    subject: LiveProgram | "closed files",
    title: string,
    message: string,
    percentage?: number,
  ): void {
    const task = cached(this.tasks, subject, (): Task => ({ start: performance.now() }));
    if (performance.now() - task.start < QUIET_MILLISECONDS || message === task.message) return;

    Object.assign(task, { message, percentage });
    task.reporter ??= this.begin(title, percentage);
    void task.reporter.then((reporter) =>
      percentage === undefined ? reporter?.report(message) : reporter?.report(percentage, message),
    );
  }

  private async begin(
    title: string,
    percentage: number | undefined,
  ): Promise<WorkDoneProgressReporter | undefined> {
    const reporter = await this.connection.window.createWorkDoneProgress().catch(() => undefined);
    reporter?.begin(title, percentage);
    return reporter;
  }
}

function activity({ compilation, snapshot, milliseconds }: Revision): string {
  if (!compilation) return "parsing";
  if (snapshot) return "findings";
  return milliseconds.flows > 0 ? "null, liveness and escape" : "values and calls";
}
