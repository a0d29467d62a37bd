// The workspace's folders, and what they decide about a file: its settings, its name in the editor,
// and whether it is a real file or a copy of one.

import { URI } from "vscode-uri";
import { isInside, rebased, schemeOf, type Disk } from "./files";
import { innermostAround, searchPathFor } from "./search-path";
import type { Settings } from "./settings";

/** The settings of each folder that has its own. */
export type FolderSettings = ReadonlyMap<string, Settings>;

/** Under these schemes, editors show old versions and the sides of a difference. */
const SCHEMES_OF_COPIES =
  /^(git|gitlens|gitlab-remote|hg|svn|pr|review|fugitive|diffview|vscode-local-history)$/;

export class Folders {
  private readonly realUris: readonly string[];

  constructor(
    /** As the editor names them. */
    readonly uris: readonly string[],
    private readonly settings: Settings,
    private readonly folderSettings: FolderSettings,
    disk: Disk,
  ) {
    this.realUris = uris.map((uri) => disk.realUri?.(uri) ?? uri);
  }

  settingsFor(uri: string): Settings {
    const folder = innermostAround(uri, this.uris);
    return this.folderSettings.get(folder ?? "") ?? this.settings;
  }

  searchPathFor(uri: string): string[] {
    return searchPathFor(uri, this.settingsFor(uri).searchPath, this.uris);
  }

  /** A workspace folder may itself lie behind a link, and the editor knows its files by that way. */
  nameOf(realUri: string): string {
    const folder = innermostAround(realUri, this.realUris);
    if (folder === undefined) return realUri;
    return rebased(realUri, folder, this.uris[this.realUris.indexOf(folder)]) ?? realUri;
  }

  /** Other copies give themselves away by a workspace file's path under a scheme of their own. */
  isReadOnlyCopy(uri: string): boolean {
    const scheme = schemeOf(uri);
    if (SCHEMES_OF_COPIES.test(scheme)) return true;
    if (["file", "untitled", ...this.uris.map(schemeOf)].includes(scheme)) return false;
    const { path } = URI.parse(uri);
    return this.uris.some((folder) => isInside(path, URI.parse(folder).path));
  }
}
