// The open files. Each is a program together with its imports, and an unsaved buffer wins over the
// disk. The workspace says which programs are out of date; when to analyse them is up to its owner.
//
// A file has one real URI, by which programs know it, but the editor may open it under any name
// that symbolic links give it. All URIs here are canonical.

import type { LanguageId } from "../languages/compilation";
import { FileTooLarge, languageOfPath, type Disk } from "./files";
import { Folders, type FolderSettings } from "./folders";
import { LiveProgram, type Reading, type Surroundings } from "./live-program";
import type { Phases } from "./pipeline";
import { DEFAULT_SETTINGS, type Settings } from "./settings";
import { declares } from "./teal/imports";

/** Each change returns the open programs that it put out of date. */
export class Workspace implements Surroundings {
  folders: Folders;
  imported: ReadonlySet<string> = new Set();
  /** Counts the times that a buffer was opened, edited or closed. */
  changes = 0;
  private readonly byName = new Map<string, LiveProgram>();
  /** Of a file that is open under two names, the buffer that was touched last. */
  private readonly byRealUri = new Map<string, LiveProgram>();

  constructor(
    readonly disk: Disk,
    private readonly phases: Phases,
  ) {
    this.folders = new Folders([], DEFAULT_SETTINGS, new Map(), disk);
  }

  get programs(): LiveProgram[] {
    return [...this.byName.values()];
  }

  /** One for each open file, and no read-only copy. */
  get editablePrograms(): LiveProgram[] {
    return [...this.byRealUri.values()].filter(({ uri }) => !this.folders.isReadOnlyCopy(uri));
  }

  program(uri: string): LiveProgram | undefined {
    return this.byName.get(uri);
  }

  bufferOf(realUri: string): LiveProgram | undefined {
    return this.byRealUri.get(realUri);
  }

  realUri(uri: string): string {
    return this.disk.realUri?.(uri) ?? uri;
  }

  /** What the editor calls a file, or would call it. */
  nameOf(realUri: string): string {
    return this.bufferOf(realUri)?.uri ?? this.folders.nameOf(realUri);
  }

  /** An open buffer, else the file on disk. It may throw `FileTooLarge`. */
  read(realUri: string): string | undefined {
    const buffer = this.bufferOf(realUri);
    if (buffer) return buffer.revision.root.text;
    return languageOfPath(realUri) ? this.disk.read(realUri) : undefined;
  }

  /** Like `read`, but a file that is too large counts as missing. */
  textOf(realUri: string): string | undefined {
    try {
      return this.read(realUri);
    } catch (error) {
      if (error instanceof FileTooLarge) return undefined;
      throw error;
    }
  }

  open(uri: string, language: LanguageId, text: string): LiveProgram[] {
    const program = new LiveProgram(uri, language, text, this.phases, this);
    this.byName.set(uri, program);
    return this.touched(program);
  }

  change(uri: string, text: string): LiveProgram[] {
    const program = this.byName.get(uri);
    if (!program) return [];
    program.restart(text);
    return this.touched(program);
  }

  close(uri: string): LiveProgram[] {
    const program = this.byName.get(uri);
    if (!program) return [];
    this.changes++;
    this.byName.delete(uri);
    this.indexBuffers();
    return this.refreshImporters(program.revision.root.uri);
  }

  /** Some file, folder or link was edited, created or deleted. */
  diskChanged(): LiveProgram[] {
    const moved = this.restartWhere(({ uri, revision }) => this.realUri(uri) !== revision.root.uri);
    this.indexBuffers();
    const importers = this.restartWhere(({ readings }) =>
      [...readings].some(
        ([uri, known]) => this.realUri(uri) !== known.realUri || this.differs(known),
      ),
    );
    return [...moved, ...importers];
  }

  configure(
    settings: Settings,
    folders: readonly string[],
    folderSettings: FolderSettings = new Map(),
  ): LiveProgram[] {
    this.folders = new Folders(folders, settings, folderSettings, this.disk);
    return this.restartWhere(() => true);
  }

  /** Only a file with a `main` of its own is judged differently for being imported. */
  noteImported(imported: ReadonlySet<string>): LiveProgram[] {
    const before = this.imported;
    this.imported = imported;
    return this.restartWhere(
      ({ revision: { root } }) =>
        before.has(root.uri) !== imported.has(root.uri) && declares(root.text, "main"),
    );
  }

  /** A file as a program of its own, open or not. The workspace does not keep it up to date. */
  detached(realUri: string): LiveProgram | undefined {
    const language = this.bufferOf(realUri)?.language ?? languageOfPath(realUri);
    const text = this.textOf(realUri);
    if (!language || text === undefined) return undefined;
    return new LiveProgram(this.nameOf(realUri), language, text, this.phases, this);
  }

  private touched(program: LiveProgram): LiveProgram[] {
    const { uri } = program.revision.root;
    this.changes++;
    this.byRealUri.set(uri, program);
    return [program, ...this.refreshImporters(uri)];
  }

  private indexBuffers(): void {
    const lastTouched = [...this.byRealUri.values()].filter((one) => this.program(one.uri) === one);
    this.byRealUri.clear();
    for (const program of [...this.programs, ...lastTouched]) {
      this.byRealUri.set(program.revision.root.uri, program);
    }
  }

  private refreshImporters(realUri: string): LiveProgram[] {
    return this.restartWhere(({ readings }) =>
      [...readings.values()].some((known) => known.realUri === realUri && this.differs(known)),
    );
  }

  private restartWhere(isStale: (program: LiveProgram) => boolean): LiveProgram[] {
    const stale = this.programs.filter(isStale);
    for (const program of stale) program.restart();
    return stale;
  }

  private differs({ realUri, text }: Reading): boolean {
    try {
      return this.read(realUri) !== text;
    } catch {
      // The analysis will meet the same failure, and report it.
      return true;
    }
  }
}
