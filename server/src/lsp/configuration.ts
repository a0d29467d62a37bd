// Follows the user's settings and workspace folders. Editors hand settings over in three ways: at
// the start, with a change notification, or when asked. The later ones override the first, and only
// asking tells what holds in each folder.

import {
  DidChangeConfigurationNotification,
  DidChangeWorkspaceFoldersNotification,
  type Connection,
  type InitializeParams,
} from "vscode-languageserver";
import { canonicalUri } from "../workspace/files";
import type { FolderSettings } from "../workspace/folders";
import { isObject, parseSettings } from "../workspace/parse-settings";
import { DEFAULT_SETTINGS, type Settings } from "../workspace/settings";
import { warn } from "./log";

const SECTION = "tealtip";

type Section = Record<string, unknown>;

export class Configuration {
  private readonly initial: Section;
  private pushed: Section = {};
  private answered: Section | undefined;
  private inFolder = new Map<string, Section>();
  private folders: string[];
  private applied = "";
  private complaint = "";

  constructor(
    private readonly connection: Connection,
    private readonly parameters: InitializeParams,
    private readonly onChange: (
      settings: Settings,
      folders: readonly string[],
      folderSettings: FolderSettings,
    ) => void,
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

    connection.onDidChangeConfiguration(({ settings }) => this.changed(sectionOf(settings)));
    connection.onNotification(DidChangeWorkspaceFoldersNotification.type, ({ event }) => {
      const removed = event.removed.map(({ uri }) => canonicalUri(uri));
      const added = event.added.map(({ uri }) => canonicalUri(uri));
      this.folders = [...this.folders.filter((folder) => !removed.includes(folder)), ...added];
      this.apply();
      void this.ask("folders");
    });
    if (client?.didChangeConfiguration?.dynamicRegistration) {
      connection.client
        .register(DidChangeConfigurationNotification.type, { section: SECTION })
        .catch(() => connection.console.warn("The editor will not report changed settings."));
    }
    void this.ask("all");
  }

  private changed(pushed: Section | undefined): void {
    if (pushed) {
      this.pushed = pushed;
      this.answered = undefined;
      this.apply();
    }
    void this.ask(pushed ? "folders" : "all");
  }

  /** A folder keeps only what differs, so that pushed settings reach it without another question. */
  private async ask(about: "all" | "folders"): Promise<void> {
    const { connection, folders } = this;
    if (!this.parameters.capabilities.workspace?.configuration) return;
    const scopes = [undefined, ...folders].map((scopeUri) => ({ scopeUri, section: SECTION }));
    const answers: unknown = await connection.workspace
      .getConfiguration(scopes)
      .catch(() => connection.console.warn("The editor did not hand over its settings."));
    if (!Array.isArray(answers)) return;

    const [general, ...specific] = answers.map(sectionOf);
    if (about === "all") this.answered = general;
    this.inFolder = new Map(
      folders.map((folder, index) => [folder, differences(specific[index] ?? {}, general ?? {})]),
    );
    this.apply();
  }

  private apply(): void {
    const problems = new Set<string>();
    const settingsWith = (own: Section = {}): Settings => {
      const parsed = parseSettings({ ...this.initial, ...(this.answered ?? this.pushed), ...own });
      parsed.problems.forEach((problem) => problems.add(problem));
      return parsed.settings;
    };
    const settings = settingsWith();
    const ofFolders = this.folders.map(
      (uri) => [uri, settingsWith(this.inFolder.get(uri))] as const,
    );
    this.complain([...problems].join("; "));

    const current = JSON.stringify([settings, ofFolders]);
    if (current === this.applied) return;
    this.applied = current;
    this.onChange(settings, this.folders, new Map(ofFolders));
  }

  private complain(complaint: string): void {
    if (complaint !== "" && complaint !== this.complaint) {
      warn(this.connection, `Tealtip ignores a setting: ${complaint}.`);
    }
    this.complaint = complaint;
  }
}

/** Takes `{ tealtip: { strict: true } }` and `{ strict: true }`, but not another tool's settings. */
function sectionOf(value: unknown): Section | undefined {
  if (!isObject(value)) return undefined;
  const section = value[SECTION];
  if (isObject(section)) return section;
  return Object.keys(DEFAULT_SETTINGS).some((name) => name in value) ? value : undefined;
}

function differences(specific: Section, general: Section): Section {
  const differs = ([name, value]: [string, unknown]): boolean =>
    JSON.stringify(value) !== JSON.stringify(general[name]);
  return Object.fromEntries(Object.entries(specific).filter(differs));
}
