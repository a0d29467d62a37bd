// The workspace's files that are not open. Each is analysed as a program of its own, for its
// problems and for what it does with the libraries that it imports.
//
// Of each, a summary of its calls is kept. Its whole analysis is kept only while it imports an open
// file: for the hovers there, and so that an edit there costs it no more than an edit of its own.

import type { CallSummary } from "../../ide/project/call-summary";
import { storedSummaryOf } from "../../ide/project/stored-summary";
import type { Diagnostic } from "../../languages/diagnostic";
import { cached } from "../../solvers/collections";
import type { Work } from "../../solvers/work";
import type { SourceFile } from "../../workspace/front-end";
import type { LiveProgram, Reading } from "../../workspace/live-program";
import type { ImportGraph } from "../../workspace/project/import-graph";
import type { Reader } from "../../workspace/project/survey";
import type { Snapshot } from "../../workspace/snapshot";
import type { Workspace } from "../../workspace/workspace";
import type { Publisher } from "../publisher";

/** In characters. Nobody asked for a closed file's analysis, so it must not use up the memory. */
const LARGEST_FILE = 1024 * 1024;

/** What the kept analyses may weigh together: their text, and a flat amount for each. */
const MOST_KEPT_WEIGHT = 500_000;
const FLAT_WEIGHT = 500;

/** What is known of a closed file. */
export interface Known {
  /** It may be of an older text. */
  readonly summary?: CallSummary;
  readonly snapshot?: Snapshot;
  readonly isCurrent: boolean;
}

/** The files with work to do: those that a request waits for, importers of open files, the rest. */
type Unfinished = Record<"asked" | "wanted" | "others", ClosedFile[]>;

export class ClosedFile {
  stage: "due" | "analysed" | "done" = "due";
  /** Whether the settings ask for its problems. */
  isReported = true;
  job?: Work<void>;
  program?: LiveProgram;
  summary?: CallSummary;
  /** What its last analysis began with. */
  inputs?: {
    readonly text: string;
    readonly isImported: boolean;
    readonly readings: ReadonlyMap<string, Reading>;
  };
  weight = 0;

  constructor(readonly uri: string) {}

  outdate(): void {
    this.stage = "due";
    this.job = this.inputs = undefined;
  }
}

export class ClosedFiles {
  private readonly files = new Map<string, ClosedFile>();
  /** The importers of the open files. */
  private wanted: ReadonlySet<string> = new Set();
  /** Those whose analysis is kept, or will be. */
  private readonly kept = new Set<ClosedFile>();

  constructor(
    private readonly workspace: Workspace,
    private readonly graph: ImportGraph,
    private readonly publisher: Publisher,
    private readonly isLoading: () => boolean,
  ) {}

  known(uri: string): Known | undefined {
    const file = this.files.get(uri);
    if (!file) return undefined;
    const isCurrent = file.stage !== "due";
    const snapshot = isCurrent ? file.program?.revision.snapshot : undefined;
    return { summary: file.summary, snapshot, isCurrent };
  }

  unfinished(asked: ReadonlySet<string>): Unfinished {
    const classes: Unfinished = { asked: [], wanted: [], others: [] };
    for (const file of this.files.values()) {
      if (file.stage === "done") continue;
      if (file.stage === "due" && asked.has(file.uri)) classes.asked.push(file);
      else if (this.wanted.has(file.uri)) classes.wanted.push(file);
      else if (file.isReported || file.job) classes.others.push(file);
    }
    return classes;
  }

  /** Adds and removes files after a survey, and outdates those that would now read other text. */
  *follow(read: Reader): Work<void> {
    const { files } = this.graph.survey;
    for (const uri of this.files.keys()) {
      if (!files.has(uri)) this.remove(uri);
    }
    for (const uri of files.keys()) {
      const file = this.add(uri);
      if (file?.isReported === false) this.publisher.withdraw(uri);
      if (file && hasChanged(file, read, this.workspace.imported.has(uri))) file.outdate();
      yield;
    }
    this.reconsider();
  }

  /** Gives nothing if the file is open. */
  add(uri: string): ClosedFile | undefined {
    const { workspace } = this;
    if (workspace.bufferOf(uri)) return undefined;
    const file = cached(this.files, uri, () => new ClosedFile(uri));
    file.isReported = workspace.folders.settingsFor(workspace.nameOf(uri)).closedFiles;
    return file;
  }

  /** `successor` is the name under which the file is now open. */
  remove(uri: string, successor?: string): void {
    const file = this.files.get(uri);
    if (file) this.kept.delete(file);
    this.files.delete(uri);
    this.publisher.withdraw(uri, successor);
  }

  edited({ uri, text }: SourceFile): void {
    const differs = (reading: Reading): boolean => reading.realUri === uri && reading.text !== text;
    for (const file of this.files.values()) {
      if (file.inputs && [...file.inputs.readings.values()].some(differs)) file.outdate();
    }
  }

  outdateAll(): void {
    for (const file of this.files.values()) file.outdate();
  }

  /** To be called when other files are open, or the imports have changed. */
  reconsider(): void {
    const open = this.workspace.editablePrograms.map(({ revision }) => revision.root.uri);
    this.wanted = this.graph.importersOf(...open);
    for (const file of this.kept) {
      if (!this.wanted.has(file.uri)) this.release(file);
    }
    for (const file of this.files.values()) {
      if (file.stage !== "done" || this.kept.has(file) || !file.summary) continue;
      if (this.admit(file)) file.outdate();
    }
  }

  *check(file: ClosedFile): Work<void> {
    const text = this.workspace.textOf(file.uri);
    file.program?.restart(text);
    const program = file.program ?? this.workspace.detached(file.uri);
    const isImported = this.workspace.imported.has(file.uri);
    file.inputs = { text: text ?? "", isImported, readings: program?.readings ?? new Map() };

    if (program && text !== undefined && text.length <= LARGEST_FILE) {
      file.program = program;
      yield* this.analyze(file, program);
    } else {
      file.summary = undefined;
      this.kept.delete(file);
      const root = { uri: file.uri, text: "" };
      if (file.isReported) this.publisher.ofClosedFile({ root, diagnostics: [unchecked(root)] });
    }
  }

  finish(file: ClosedFile): void {
    file.stage = "done";
    file.job = undefined;
    if (!this.kept.has(file)) file.program = undefined;
  }

  private *analyze(file: ClosedFile, program: LiveProgram): Work<void> {
    const { revision } = program;
    yield* program.work;
    // An import that has not arrived yet outdates this job when it does.
    while (this.isLoading()) yield;

    const { snapshot, compilation } = revision;
    const isTeal = snapshot && program.language === "teal";
    file.summary = isTeal ? yield* storedSummaryOf(snapshot) : undefined;
    const files = [...(compilation?.files.values() ?? [])];
    file.weight = files.reduce((sum, { text }) => sum + text.length, FLAT_WEIGHT);
    file.stage = "analysed";
    this.admit(file);
    if (!file.isReported) return;
    // Published once, or the Problems view would show warnings that the trials then take back.
    yield* program.settling;
    this.publisher.ofClosedFile(revision);
  }

  /** Keeps its analysis, if that is wanted and there is room. */
  private admit(file: ClosedFile): boolean {
    this.kept.delete(file);
    if (!this.wanted.has(file.uri)) return false;
    let weight = file.weight;
    for (const other of this.kept) weight += other.weight;
    if (weight <= MOST_KEPT_WEIGHT) this.kept.add(file);
    return this.kept.has(file);
  }

  private release(file: ClosedFile): void {
    this.kept.delete(file);
    if (!file.job) file.program = undefined;
  }
}

function hasChanged({ uri, inputs }: ClosedFile, read: Reader, isImported: boolean): boolean {
  if (!inputs) return false;
  if (inputs.isImported !== isImported) return true;
  const differs = ([place, known]: readonly [string, Reading]): boolean =>
    read(place).realUri !== known.realUri || read(place).text !== known.text;
  return (read(uri).text ?? "") !== inputs.text || [...inputs.readings].some(differs);
}

function unchecked({ uri }: SourceFile): Diagnostic {
  const message =
    "this file is larger than 1 MB or cannot be read, so it is not checked while closed";
  return { code: "analysis-limit", severity: "info", span: { uri, start: 0, end: 0 }, message };
}
