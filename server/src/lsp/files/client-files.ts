// Files and folders that only the client can read. A front end cannot wait for one, so it is first
// told that there is none. Its program rests until the answer is in, and is then compiled again.

import { childOf, FileTooLarge, isInside, parentOf, type FolderEntry } from "../../workspace/files";
import type { FileContent, FolderContent } from "../protocol";

/** A client that does not know a request may refuse it, or answer null. */
export interface FileClient {
  readFile(uri: string): Promise<FileContent | null>;
  readFolder(uri: string): Promise<FolderContent | null>;
}

export class ClientFiles {
  private readonly files = new Map<string, FileContent>();
  private readonly folders = new Map<string, FolderEntry[]>();
  /** They count as loading until the last answer is in, so that programs restart only once. */
  private readonly asked = new Set<string>();
  private unanswered = 0;

  constructor(
    private readonly client: FileClient,
    private readonly onChange: () => void,
  ) {}

  get loading(): ReadonlySet<string> {
    return this.asked;
  }

  read(uri: string): string | undefined {
    const content = this.files.get(uri);
    if (content?.tooLarge) throw new FileTooLarge(uri);
    if (!content) {
      this.files.set(uri, {});
      this.loadFile(uri);
    }
    return content?.text;
  }

  list(folder: string): FolderEntry[] {
    if (!this.folders.has(folder)) {
      this.folders.set(folder, []);
      this.loadFolder(folder);
    }
    return this.folders.get(folder) ?? [];
  }

  /** Forgets the files that are neither imported nor in a listed folder. */
  keepOnly(imported: ReadonlySet<string>): void {
    for (const uri of this.files.keys()) {
      if (!imported.has(uri) && !this.folders.has(parentOf(uri))) this.files.delete(uri);
    }
  }

  /** The editor saw these files or folders change, appear or vanish. */
  changed(uris: readonly string[]): void {
    const isAffected = (known: string): boolean =>
      uris.some((uri) => known === uri || isInside(known, uri));
    for (const file of this.files.keys()) {
      if (isAffected(file)) this.loadFile(file);
    }
    for (const folder of this.folders.keys()) {
      if (isAffected(folder) || uris.some((uri) => isInside(uri, folder))) this.loadFolder(folder);
    }
  }

  private loadFile(uri: string): void {
    void this.load(uri, this.client.readFile(uri), (content) => this.files.set(uri, content ?? {}));
  }

  private loadFolder(folder: string): void {
    void this.load(folder, this.client.readFolder(folder), (content) => {
      const entries = Array.isArray(content) ? (content as FolderContent) : [];
      const placed = entries.map((entry) => ({ ...entry, uri: childOf(folder, entry.name) }));
      this.folders.set(folder, placed);
    });
  }

  private async load<Content>(
    uri: string,
    answer: Promise<Content | null>,
    keep: (content: Content | null) => void,
  ): Promise<void> {
    this.asked.add(uri);
    this.unanswered++;
    keep(await answer.catch(() => null));
    if (--this.unanswered > 0) return;
    this.asked.clear();
    this.onChange();
  }
}
