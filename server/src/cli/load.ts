// Takes a file named on the command line through the same pipeline as a file in the editor.

import { Reporter } from "../ide/diagnostics/reporter";
import type { Compilation } from "../languages/compilation";
import { finish } from "../solvers/work";
import { languageOfPath } from "../workspace/files";
import type { LiveProgram } from "../workspace/live-program";
import { standardPhases, type Revision } from "../workspace/pipeline";
import type { Settings } from "../workspace/settings";
import { Workspace } from "../workspace/workspace";
import { DISK, readSource, uriOfPath } from "./disk";
import { UsageError } from "./usage-error";

/** Runs all phases, and the trials. One that fails shows in the revision's diagnostics. */
export function analyzeFile(path: string, settings: Settings): Revision {
  const { revision, work, settling } = openFile(path, settings);
  finish(work);
  finish(settling);
  return revision;
}

/** Runs only the front end. */
export function compileFile(path: string, settings: Settings): Compilation {
  return compiledRevision(path, settings).compilation;
}

export function compiledRevision(
  path: string,
  settings: Settings,
): Revision & { compilation: Compilation } {
  const { revision, work } = openFile(path, settings);
  while (!revision.compilation) {
    if (revision.failure) throw revision.failure.error;
    work.next();
  }
  return { ...revision, compilation: revision.compilation };
}

function openFile(path: string, settings: Settings): LiveProgram {
  const language = languageOfPath(path);
  if (!language) throw new UsageError(`${path} is neither a .tip nor a .teal file`);
  const workspace = new Workspace(
    DISK,
    standardPhases(() => new Reporter()),
  );
  workspace.configure(settings, [uriOfPath(".")]);
  const [program] = workspace.open(uriOfPath(path), language, readSource(path));
  return program;
}
