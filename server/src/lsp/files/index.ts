// All files that the server can reach: those on its own disk, and through the client any others,
// such as those of a virtual workspace.

import type { Connection } from "vscode-languageserver";
import { schemeOf, type Disk, type FolderEntry } from "../../workspace/files";
import type { LiveProgram } from "../../workspace/live-program";
import { ClientFiles, type FileClient } from "./client-files";
import type { Host, WatchedDisk } from "../host";
import { READ_FILE_REQUEST, READ_FOLDER_REQUEST } from "../protocol";

export class Files implements Disk {
  private readonly disk: WatchedDisk | undefined;
  private readonly remote: ClientFiles;

  /** `onChange` is called when a `read` or `list` may give another answer, and when loading ends. */
  constructor(
    connection: Connection,
    host: Host,
    private readonly onChange: () => void,
  ) {
    const client: FileClient = {
      readFile: (uri) => connection.sendRequest(READ_FILE_REQUEST, { uri }),
      readFolder: (uri) => connection.sendRequest(READ_FOLDER_REQUEST, { uri }),
    };
    this.disk = host.disk?.(onChange);
    this.remote = new ClientFiles(client, onChange);
  }

  get isLoading(): boolean {
    return this.remote.loading.size > 0;
  }

  /** Whether it was told "no such file" only because the answer has not arrived yet. */
  holdsUp({ readings }: LiveProgram): boolean {
    return this.isLoading && [...readings.keys()].some((uri) => this.remote.loading.has(uri));
  }

  read(uri: string): string | undefined {
    return this.sourceOf(uri)?.read(uri);
  }

  list(folder: string): FolderEntry[] {
    return this.sourceOf(folder)?.list(folder) ?? [];
  }

  isMarked(uri: string): boolean {
    return this.disk?.isMarked(uri) ?? false;
  }

  realUri(uri: string): string {
    return this.disk?.realUri(uri) ?? uri;
  }

  /** These are all the files that the open programs import now. */
  watch(uris: ReadonlySet<string>): void {
    this.disk?.watch(uris);
    this.remote.keepOnly(uris);
  }

  /** The editor saw these files or folders change. */
  changed(uris: readonly string[]): void {
    this.remote.changed(uris);
    if (!this.isLoading) this.onChange();
  }

  /** An untitled buffer has no neighbours, and nor has a copy, which is told apart by its query. */
  private sourceOf(uri: string): WatchedDisk | ClientFiles | undefined {
    const scheme = schemeOf(uri);
    if (scheme === "untitled" || uri.includes("?")) return undefined;
    return scheme === "file" && this.disk ? this.disk : this.remote;
  }
}
