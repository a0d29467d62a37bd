// Follows the user's settings and workspace folders. Editors hand settings over in three ways: at
// the start, with a change notification, or when asked. The later ones override the first.

import {
  DidChangeConfigurationNotification,
  DidChangeWorkspaceFoldersNotification,
  MessageType,
  ShowMessageNotification,
  type Connection,
  type InitializeParams,
} from "vscode-languageserver";
import { canonicalUri } from "../workspace/files";
import { isObject, parseSettings } from "../workspace/parse-settings";
import type { Settings } from "../workspace/settings";

const SECTION = "tealtip";

export class Configuration {
  private readonly initial: Record<string, unknown>;
  private latest: Record<string, unknown> = {};
  private folders: string[];
  private applied = "";
  private complaint = "";

  constructor(
    private readonly connection: Connection,
    private readonly parameters: InitializeParams,
    private readonly onChange: (settings: Settings, folders: readonly string[]) => void,
  ) {
    const { initializationOptions, workspaceFolders, rootUri } = parameters;
    const folders = workspaceFolders?.map(({ uri }) => uri) ?? (rootUri ? [rootUri] : []);
    this.folders = folders.map(canonicalUri);
    this.initial = sectionOf(initializationOptions) ?? {};
  }

  listen(): void {
    const { connection } = this;
    const client = this.parameters.capabilities.workspace;
    this.apply();

    connection.onDidChangeConfiguration(({ settings }) => {
      const pushed = sectionOf(settings);
      if (pushed) this.accept(pushed);
      else this.ask();
    });
    connection.onNotification(DidChangeWorkspaceFoldersNotification.type, ({ event }) => {
      const removed = event.removed.map(({ uri }) => canonicalUri(uri));
      const added = event.added.map(({ uri }) => canonicalUri(uri));
      this.folders = [...this.folders.filter((folder) => !removed.includes(folder)), ...added];
      this.apply();
    });
    if (client?.didChangeConfiguration?.dynamicRegistration) {
      connection.client
        .register(DidChangeConfigurationNotification.type, { section: SECTION })
        .catch(() => connection.console.warn("The editor will not report changed settings."));
    }
    this.ask();
  }

  private ask(): void {
    if (!this.parameters.capabilities.workspace?.configuration) return;
    this.connection.workspace.getConfiguration(SECTION).then(
      (section: unknown) => this.accept(sectionOf(section) ?? {}),
      () => this.connection.console.warn("The editor did not hand over its settings."),
    );
  }

  private accept(section: Record<string, unknown>): void {
    this.latest = section;
    this.apply();
  }

  private apply(): void {
    const { settings, problems } = parseSettings({ ...this.initial, ...this.latest });
    this.complain(problems.join("; "));
    const current = JSON.stringify([settings, this.folders]);
    if (current === this.applied) return;
    this.applied = current;
    this.onChange(settings, this.folders);
  }

  private complain(complaint: string): void {
    if (complaint !== "" && complaint !== this.complaint) {
      const message = `Tealtip ignores a setting: ${complaint}.`;
      const { type } = ShowMessageNotification;
      void this.connection.sendNotification(type, { type: MessageType.Warning, message });
    }
    this.complaint = complaint;
  }
}

/** Takes `{ tealtip: { strict: true } }` as well as `{ strict: true }`. */
function sectionOf(value: unknown): Record<string, unknown> | undefined {
  if (!isObject(value)) return undefined;
  const section = value[SECTION];
  if (isObject(section)) return section;
  return Object.keys(value).length > 0 ? value : undefined;
}
