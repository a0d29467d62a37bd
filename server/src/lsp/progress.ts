// Tells the user about an analysis that takes long enough to be noticed.

import type { Connection, WorkDoneProgressReporter } from "vscode-languageserver";
import { fileName } from "../workspace/files";
import type { Revision } from "../workspace/pipeline";
import type { OpenProgram } from "../workspace/workspace";

const QUIET_MILLISECONDS = 400;

interface Task {
  readonly start: number;
  reporter?: Promise<WorkDoneProgressReporter | undefined>;
  message?: string;
}

export class Progress {
  private readonly tasks = new Map<OpenProgram, Task>();

  constructor(private readonly connection: Connection) {}

  working(program: OpenProgram): void {
    const task = this.tasks.get(program) ?? { start: performance.now() };
    this.tasks.set(program, task);
    const message = activity(program.revision);
    if (performance.now() - task.start < QUIET_MILLISECONDS || message === task.message) return;

    task.message = message;
    task.reporter ??= this.begin(`Analysing ${fileName(program.uri)}`);
    void task.reporter.then((reporter) => reporter?.report(message));
  }

  end(program: OpenProgram): void {
    void this.tasks.get(program)?.reporter?.then((reporter) => reporter?.done());
    this.tasks.delete(program);
  }

  private async begin(title: string): Promise<WorkDoneProgressReporter | undefined> {
    const reporter = await this.connection.window.createWorkDoneProgress().catch(() => undefined);
    reporter?.begin(title);
    return reporter;
  }
}

function activity({ compilation, snapshot, milliseconds }: Revision): string {
  if (!compilation) return "parsing";
  if (snapshot) return "findings";
  return milliseconds.flows > 0 ? "null, liveness and escape" : "values and calls";
}
