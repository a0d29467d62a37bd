// Files that only the client can read. A front end cannot wait for one, so it is first told that
// there is none. Analysis rests until the answer is in, and then the importer is compiled again.

import { FileTooLarge } from "../workspace/files";
import type { Files } from "./host";
import type { FileContent } from "./protocol";

export class ClientFiles implements Files {
  private readonly known = new Map<string, FileContent>();
  private unanswered = 0;

  constructor(
    private readonly fetch: (uri: string) => Promise<FileContent>,
    private readonly onChange: () => void,
  ) {}

  get loading(): boolean {
    return this.unanswered > 0;
  }

  read(uri: string): string | undefined {
    const content = this.known.get(uri);
    if (content?.tooLarge) throw new FileTooLarge(uri);
    if (!content) {
      this.known.set(uri, {});
      void this.load(uri);
    }
    return content?.text;
  }

  watch(uris: ReadonlySet<string>): void {
    for (const uri of this.known.keys()) {
      if (!uris.has(uri)) this.known.delete(uri);
    }
  }

  changed(uris: readonly string[]): void {
    for (const file of this.known.keys()) {
      if (uris.some((uri) => file === uri || file.startsWith(`${uri}/`))) void this.load(file);
    }
  }

  private async load(uri: string): Promise<void> {
    this.unanswered++;
    this.known.set(uri, await this.fetch(uri).catch(() => ({})));
    if (--this.unanswered === 0) this.onChange();
  }
}
