// Which files import which, by real URI. The last survey speaks for the closed files, and each open
// one for itself.

import { cached } from "../../solvers/collections";
import type { LiveProgram } from "../live-program";
import type { Revision } from "../pipeline";
import type { Workspace } from "../workspace";
import { importedBy, readerOf, type Survey } from "./survey";

export class ImportGraph {
  survey: Survey = { files: new Map(), importers: new Map(), folderCount: 0, isComplete: true };
  private ofBuffers = new WeakMap<Revision, ReadonlySet<string>>();

  constructor(private readonly workspace: Workspace) {}

  adopt(survey: Survey): void {
    this.survey = survey;
    this.ofBuffers = new WeakMap();
  }

  /** The workspace's files, and the open ones wherever they are. */
  get files(): string[] {
    const open = this.workspace.editablePrograms.map(({ revision }) => revision.root.uri);
    return [...new Set([...open, ...this.survey.files.keys()])];
  }

  /** The files that some file imports. */
  get imported(): Set<string> {
    const { workspace, survey } = this;
    const byOpen = workspace.editablePrograms.flatMap((program) => [...this.importsOf(program)]);
    const byClosed = [...survey.importers]
      .filter(([, importers]) => importers.some((importer) => !workspace.bufferOf(importer)))
      .map(([uri]) => uri);
    return new Set([...byOpen, ...byClosed]);
  }

  /** All that import one of these files, directly or not. */
  importersOf(...uris: readonly string[]): Set<string> {
    const open = this.workspace.editablePrograms;
    const importers = new Set(uris.flatMap((uri) => this.directImporters(uri, open)));
    for (const importer of importers) {
      for (const next of this.directImporters(importer, open)) importers.add(next);
    }
    return importers;
  }

  private directImporters(uri: string, open: readonly LiveProgram[]): string[] {
    const surveyed = this.survey.importers.get(uri) ?? [];
    const buffers = open.filter((program) => this.importsOf(program).has(uri));
    return [
      ...buffers.map(({ revision }) => revision.root.uri),
      ...surveyed.filter((importer) => !this.workspace.bufferOf(importer)),
    ];
  }

  private importsOf({ language, revision }: LiveProgram): ReadonlySet<string> {
    const { root, environment } = revision;
    return cached(this.ofBuffers, revision, () =>
      language === "teal"
        ? importedBy(root.uri, root.text, environment.searchPath, readerOf(this.workspace))
        : new Set(),
    );
  }
}
