// One program that goes through edits, with every stage of the editor's analysis and no protocol.

import assert from "node:assert/strict";
import { FlowAnalysis } from "../../src/analyses/flows/flow-analysis";
import { ValueAnalysis } from "../../src/analyses/values";
import { Reporter } from "../../src/ide/diagnostics/reporter";
import { hover } from "../../src/ide/hover";
import { Judge } from "../../src/ide/verdicts/judge";
import type { LanguageId } from "../../src/languages/compilation";
import type { Diagnostic } from "../../src/languages/diagnostic";
import { finish } from "../../src/solvers/work";
import { WorkLog } from "../../src/solvers/work-log";
import { Pipeline, standardPhases, type Revision } from "../../src/workspace/pipeline";
import { DEFAULT_SETTINGS } from "../../src/workspace/settings";
import type { Snapshot } from "../../src/workspace/snapshot";
import { environmentOf, pathOf, uriOf, type CompileOptions } from "./compile";

export interface Version extends Snapshot {
  readonly text: string;
  readonly diagnostics: readonly Diagnostic[];
}

/** Enough for a few lines, and much quicker than the real budget where nothing fails. */
const BRIEF_TRIALS = {
  glance: 10_000,
  patience: 20_000,
  search: 40_000,
  run: 20_000,
  shrinking: 20_000,
};

export class EditedProgram {
  private readonly pipeline: Pipeline;

  /** With `isSplit`, a small program is treated as a large one: split into regions, and its cycles into members. A `budgetScale` below 1 sends calls to the fallback. */
  constructor(
    private readonly language: LanguageId,
    { isSplit = false, budgetScale = 1 } = {},
  ) {
    this.pipeline = new Pipeline(language, {
      ...standardPhases(() => new Reporter(new Judge(() => BRIEF_TRIALS))),
      flows: () => new FlowAnalysis(isSplit ? 1 : undefined),
      values: () => new ValueAnalysis(isSplit ? 0 : undefined, budgetScale),
    });
  }

  /** With the version's first diagnostics, which come before its trials. */
  update(text: string, options: CompileOptions = {}): Version {
    const revision = this.revision(text, options);
    finish(this.pipeline.run(revision));
    return this.versionOf(revision);
  }

  /** With its last diagnostics. */
  settle(text: string, options: CompileOptions = {}): Version {
    const revision = this.revision(text, options);
    finish(this.pipeline.run(revision));
    finish(this.pipeline.settle(revision));
    return this.versionOf(revision);
  }

  private versionOf(revision: Revision): Version {
    const { text } = revision.root;
    if (revision.failure) throw revision.failure.error;
    assert.ok(revision.snapshot && revision.diagnostics);
    return { ...revision.snapshot, text, diagnostics: revision.diagnostics };
  }

  /** Starts on a version and drops it at a pause, as a newer edit would. */
  abandon(text: string, pauses: number, options: CompileOptions = {}): void {
    const work = this.pipeline.run(this.revision(text, options));
    for (let count = 0; count < pauses; count++) work.next();
  }

  private revision(text: string, options: CompileOptions): Revision {
    const path = `main.${this.language}`;
    return {
      root: { uri: uriOf(path), text },
      environment: environmentOf({ ...options, files: { ...options.files, [path]: text } }),
      settings: options.settings ? { ...DEFAULT_SETTINGS, ...options.settings } : DEFAULT_SETTINGS,
      log: new WorkLog(),
      milliseconds: { compile: 0, values: 0, flows: 0, findings: 0 },
    };
  }
}

export function analyze(language: LanguageId, text: string, options?: CompileOptions): Version {
  return new EditedProgram(language).update(text, options);
}

export function settle(language: LanguageId, text: string, options?: CompileOptions): Version {
  return new EditedProgram(language).settle(text, options);
}

/** A link is written as `path@offset`. */
export function hoverAt(snapshot: Snapshot, offset: number): string {
  return (
    finish(hover(snapshot, offset, ({ uri, start }) => `${pathOf(uri)}@${start}`))?.markdown ?? ""
  );
}

export function lineAt(text: string, offset: number): number {
  return text.slice(0, offset).split("\n").length;
}
