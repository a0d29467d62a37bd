// The open files. Each is a program together with its imports, and an unsaved buffer wins over the
// disk. The workspace says which programs are out of date; when to analyse them is up to its owner.

import type { LanguageId } from "../languages/compilation";
import { finish, type Work } from "../solvers/work";
import { WorkLog } from "../solvers/work-log";
import { canonicalUri, languageOfPath, type Disk } from "./files";
import type { Environment } from "./front-end";
import { Pipeline, type Phases, type Revision } from "./pipeline";
import { searchPathFor } from "./search-path";
import { DEFAULT_SETTINGS, type Settings } from "./settings";

export interface OpenProgram {
  /** Canonical, as are all URIs that the workspace takes and gives. */
  readonly uri: string;
  /** The newest version. It is replaced whenever something that it depends on changes. */
  readonly revision: Revision;
  /** Completes `revision`. */
  readonly work: Work<void>;
  /** What `revision` has asked for so far, missing files included, and the text that it got. */
  readonly imports: ReadonlyMap<string, string | undefined>;
}

interface Entry extends OpenProgram {
  readonly pipeline: Pipeline;
  revision: Revision;
  work: Work<void>;
  imports: Map<string, string | undefined>;
}

/** Each change returns the programs that it put out of date. */
export class Workspace {
  private readonly entries = new Map<string, Entry>();
  private settings = DEFAULT_SETTINGS;
  folders: readonly string[] = [];

  constructor(
    readonly disk: Disk,
    private readonly phases: Phases,
  ) {}

  get programs(): OpenProgram[] {
    return [...this.entries.values()];
  }

  program(uri: string): OpenProgram | undefined {
    return this.entries.get(uri);
  }

  open(uri: string, language: LanguageId, text: string): OpenProgram[] {
    const pipeline = new Pipeline(language, this.phases);
    const entry = { uri, pipeline, ...this.start(uri, text, pipeline, new WorkLog()) };
    this.entries.set(uri, entry);
    return [entry, ...this.refreshImporters(uri)];
  }

  change(uri: string, text: string): OpenProgram[] {
    const entry = this.entries.get(uri);
    if (!entry) return [];
    this.restart(entry, text);
    return [entry, ...this.refreshImporters(uri)];
  }

  close(uri: string): OpenProgram[] {
    this.entries.delete(uri);
    return this.refreshImporters(uri);
  }

  /** Some file or folder was edited, created or deleted. */
  diskChanged(): OpenProgram[] {
    return this.restartWhere(({ imports }) =>
      [...imports].some(([uri, text]) => this.differs(uri, text)),
    );
  }

  configure(settings: Settings, folders: readonly string[]): OpenProgram[] {
    this.settings = settings;
    this.folders = folders;
    return this.restartWhere(() => true);
  }

  /** A file as a program of its own, open or not, with no cache and nothing kept up to date. */
  detached(uri: string): Pick<OpenProgram, "revision" | "work"> | undefined {
    const language = this.entries.get(uri)?.revision.compilation?.language ?? languageOfPath(uri);
    const text = this.read(uri);
    if (!language || text === undefined) return undefined;
    return this.start(uri, text, new Pipeline(language, this.phases), new WorkLog());
  }

  /**
   * Asks about an open, fully analysed program as it would be with another text. That borrows the
   * program's caches, so it costs two edits: one there and one back.
   */
  whatIf<Answer>(
    uri: string,
    text: string,
    ask: (variant: Revision) => Answer,
  ): Answer | undefined {
    const entry = this.entries.get(uri);
    if (!entry?.revision.diagnostics) return undefined;
    const analyze = (version: string): Revision => {
      const { revision, work } = this.start(uri, version, entry.pipeline, new WorkLog());
      finish(work);
      return revision;
    };
    try {
      return ask(analyze(text));
    } finally {
      const { compilation, snapshot } = analyze(entry.revision.root.text);
      Object.assign(entry.revision, { compilation, snapshot });
    }
  }

  private refreshImporters(uri: string): OpenProgram[] {
    return this.restartWhere(
      ({ imports }) => imports.has(uri) && this.differs(uri, imports.get(uri)),
    );
  }

  private restartWhere(isStale: (entry: Entry) => boolean): OpenProgram[] {
    const stale = [...this.entries.values()].filter(isStale);
    for (const entry of stale) this.restart(entry, entry.revision.root.text);
    return stale;
  }

  private restart(entry: Entry, text: string): void {
    // What an overtaken version computed counts towards the version that overtook it.
    const log = entry.revision.diagnostics ? new WorkLog() : entry.revision.log;
    Object.assign(entry, this.start(entry.uri, text, entry.pipeline, log));
  }

  private start(
    uri: string,
    text: string,
    pipeline: Pipeline,
    log: WorkLog,
  ): Pick<Entry, "revision" | "work" | "imports"> {
    const { settings } = this;
    const imports = new Map<string, string | undefined>();
    const environment: Environment = {
      read: (wanted) => this.readImport(canonicalUri(wanted), imports),
      searchPath: searchPathFor(uri, settings.searchPath, this.folders),
      tipDialect: settings.tipDialect,
      tealLayer: settings.tealLayer,
    };
    const milliseconds = { compile: 0, values: 0, flows: 0, findings: 0 };
    const revision = { root: { uri, text }, environment, settings, log, milliseconds };
    return { revision, imports, work: pipeline.run(revision) };
  }

  private readImport(uri: string, imports: Entry["imports"]): string | undefined {
    // Noted before reading, which may throw.
    imports.set(uri, undefined);
    const text = this.read(uri);
    imports.set(uri, text);
    return text;
  }

  /** An open buffer, else the file on disk. */
  read(uri: string): string | undefined {
    const buffer = this.entries.get(uri);
    if (buffer) return buffer.revision.root.text;
    return languageOfPath(uri) ? this.disk.read(uri) : undefined;
  }

  private differs(uri: string, known: string | undefined): boolean {
    try {
      return this.read(uri) !== known;
    } catch {
      // The analysis will meet the same failure, and report it.
      return true;
    }
  }
}
