// One file and all that it imports, followed from version to version with the same caches.

import type { LanguageId } from "../languages/compilation";
import type { Work } from "../solvers/work";
import { WorkLog } from "../solvers/work-log";
import { canonicalUri, type Disk } from "./files";
import type { Folders } from "./folders";
import type { Environment } from "./front-end";
import { Pipeline, type Phases, type Revision } from "./pipeline";

/** What a program sees of the workspace. */
export interface Surroundings {
  readonly disk: Disk;
  readonly folders: Folders;
  /** The real URIs of the files that others import. */
  readonly imported: ReadonlySet<string>;
  realUri(uri: string): string;
  read(realUri: string): string | undefined;
}

/** What a URI led to when a program asked for it. A missing file has no text. */
export interface Reading {
  readonly realUri: string;
  readonly text: string | undefined;
}

interface Version {
  readonly revision: Revision;
  readonly work: Work<void>;
  readonly settling: Work<void>;
  readonly readings: ReadonlyMap<string, Reading>;
}

export class LiveProgram {
  private readonly pipeline: Pipeline;
  private version: Version;

  constructor(
    /** As the editor names the file. The revision's root has its real URI. */
    readonly uri: string,
    readonly language: LanguageId,
    text: string,
    phases: Phases,
    private readonly surroundings: Surroundings,
  ) {
    this.pipeline = new Pipeline(language, phases);
    this.version = this.start(text, new WorkLog());
  }

  /** The newest version. It is replaced whenever something that it depends on changes. */
  get revision(): Revision {
    return this.version.revision;
  }

  /** Takes `revision` to its first diagnostics. */
  get work(): Work<void> {
    return this.version.work;
  }

  /** Follows `work`, and takes `revision` to its last diagnostics. */
  get settling(): Work<void> {
    return this.version.settling;
  }

  /** The places in which `revision` has looked for imports so far. */
  get readings(): ReadonlyMap<string, Reading> {
    return this.version.readings;
  }

  restart(text = this.revision.root.text): void {
    // What an overtaken version computed counts towards the version that overtook it.
    const log = this.revision.diagnostics ? new WorkLog() : this.revision.log;
    this.version = this.start(text, log);
  }

  /**
   * Asks about the fully analysed program as it would be with another text. That borrows its
   * caches, so it costs two edits: one there and one back.
   */
  whatIf<Answer>(text: string, ask: (variant: Revision) => Answer): Answer | undefined {
    if (!this.revision.diagnostics) return undefined;
    const analyze = (version: string): Revision => {
      const { revision, work } = this.start(version, new WorkLog());
      // The findings are not needed. After a failure, the pipeline must get to clear its caches.
      while ((!revision.snapshot || revision.failure) && !work.next().done);
      return revision;
    };
    try {
      return ask(analyze(text));
    } finally {
      const { compilation, snapshot } = analyze(this.revision.root.text);
      Object.assign(this.revision, { compilation, snapshot });
      // Trials in progress hold the old snapshot, which is no longer valid.
      if (!this.revision.settled) {
        this.version = { ...this.version, settling: this.pipeline.settle(this.revision) };
      }
    }
  }

  private start(text: string, log: WorkLog): Version {
    const { uri, pipeline, surroundings } = this;
    const settings = surroundings.folders.settingsFor(uri);
    const readings = new Map<string, Reading>();
    const root = { uri: surroundings.realUri(uri), text };
    const environment: Environment = {
      read: (wanted) => this.read(canonicalUri(wanted), readings),
      isMarked: (wanted) => surroundings.disk.isMarked?.(wanted) ?? false,
      realUri: (wanted) => surroundings.realUri(wanted),
      rootName: uri,
      isImported: surroundings.imported.has(root.uri),
      searchPath: surroundings.folders.searchPathFor(uri),
      tipDialect: settings.tipDialect,
      tealLayer: settings.tealLayer,
    };
    const milliseconds = { compile: 0, values: 0, flows: 0, findings: 0 };
    const revision = { root, environment, settings, log, milliseconds };
    const [work, settling] = [pipeline.run(revision), pipeline.settle(revision)];
    return { revision, work, settling, readings };
  }

  private read(uri: string, readings: Map<string, Reading>): string | undefined {
    const realUri = this.surroundings.realUri(uri);
    // Noted before reading, which may throw.
    readings.set(uri, { realUri, text: undefined });
    const text = this.surroundings.read(realUri);
    readings.set(uri, { realUri, text });
    return text;
  }
}
