// The language server: keeps the workspace in step with the editor, and has what each analysis
// finds published. Requests are answered by the features.

import {
  DidChangeWatchedFilesNotification,
  TextDocumentSyncKind,
  WatchKind,
  type ClientCapabilities,
  type Connection,
  type InitializeParams,
  type ServerCapabilities,
  type TextDocumentItem,
} from "vscode-languageserver";
import { TextDocument } from "vscode-languageserver-textdocument";
import { version } from "../../../package.json";
import { Reporter } from "../ide/diagnostics/reporter";
import type { LanguageId } from "../languages/compilation";
import { canonicalUri, languageOfPath } from "../workspace/files";
import type { LiveProgram } from "../workspace/live-program";
import { standardPhases, type Phases } from "../workspace/pipeline";
import { Workspace } from "../workspace/workspace";
import { Abilities } from "./abilities";
import { Background } from "./background/background";
import { Configuration } from "./configuration";
import { Documents } from "./documents";
import { EarlyErrors } from "./early-errors";
import { FEATURES } from "./features";
import { Files } from "./files";
import type { Host } from "./host";
import { Lifecycle } from "./lifecycle";
import { logError, send, warn } from "./log";
import { Progress } from "./progress";
import { Publisher } from "./publisher";
import { Scheduler } from "./scheduler";
import { Session } from "./session";

/** A folder that comes or goes is reported as one change, under its own name. */
const WATCHERS = [
  { globPattern: "**/*.{tip,teal}" },
  { globPattern: "**/*", kind: WatchKind.Create | WatchKind.Delete },
];

export function serve(host: Host, phases = standardPhases(() => new Reporter())): void {
  const lifecycle = new Lifecycle();
  const connection = host.connect({ messageStrategy: lifecycle });
  lifecycle.listen(connection);
  connection.onInitialize((parameters) => {
    const server = new Server(connection, parameters, host, phases);
    return { capabilities: server.listen(), serverInfo: { name: "tealtip", version } };
  });
  connection.listen();
}

class Server {
  private readonly client: ClientCapabilities;
  private readonly files: Files;
  private readonly workspace: Workspace;
  private readonly documents: Documents;
  private readonly publisher: Publisher;
  private readonly earlyErrors = new EarlyErrors();
  private readonly progress: Progress;
  private readonly background: Background;
  private readonly scheduler: Scheduler;
  private readonly configuration: Configuration;
  /** The open programs that imported an open file when they were last analysed. */
  private readonly importersOfOpen = new WeakSet<LiveProgram>();

  constructor(
    private readonly connection: Connection,
    parameters: InitializeParams,
    host: Host,
    phases: Phases,
  ) {
    this.client = parameters.capabilities;
    this.files = new Files(connection, host, () => {
      this.reanalyze(this.workspace.diskChanged());
      this.background.filesChanged();
    });
    this.workspace = new Workspace(this.files, phases);
    this.documents = new Documents(this.workspace);
    const abilities = new Abilities(this.client);
    this.publisher = new Publisher(connection, abilities, this.documents, host.diagnosticsPage);
    this.progress = new Progress(connection);
    this.background = new Background(this.workspace, this.publisher, this.progress, {
      isLoading: () => this.files.isLoading,
      wake: () => this.scheduler.wake(),
      surveyed: () => this.noteImported(),
      importersChanged: () => this.refresh("codeLens", "inlayHint"),
      warn: (message) => warn(connection, message),
      logError: (error) => logError(connection, error),
      later: this.editorWatchesFiles ? undefined : host.later,
    });
    this.scheduler = new Scheduler({
      defer: (task) => host.defer(task),
      isBlocked: (program) => this.files.holdsUp(program),
      advanced: (program) => this.advanced(program),
      background: () => this.background.next(),
    });
    this.configuration = new Configuration(connection, parameters, (...configured) => {
      this.reanalyze(this.workspace.configure(...configured));
      this.background.settingsChanged();
    });
  }

  listen(): ServerCapabilities {
    const { connection, client, workspace, documents, scheduler, background } = this;
    connection.onInitialized(() => {
      this.configuration.listen();
      if (!this.editorWatchesFiles) return;
      const { type } = DidChangeWatchedFilesNotification;
      send(connection, connection.client.register(type, { watchers: WATCHERS }));
    });
    connection.onShutdown(() => scheduler.stop());
    connection.onDidOpenTextDocument(({ textDocument }) => this.open(textDocument));
    connection.onDidChangeTextDocument(({ textDocument, contentChanges }) => {
      const uri = canonicalUri(textDocument.uri);
      const document = documents.change(uri, contentChanges, textDocument.version);
      if (document) this.edited(workspace.change(uri, document.getText()));
    });
    connection.onDidCloseTextDocument(({ textDocument }) => this.close(textDocument.uri));
    connection.onDidChangeWatchedFiles(({ changes }) => {
      const uris = changes.map(({ uri }) => canonicalUri(uri));
      const relevant = uris.filter(
        (uri) => languageOfPath(uri) || !/\/(node_modules|\.git)\//.test(uri),
      );
      if (relevant.length > 0) this.files.changed(relevant);
    });

    const session = new Session(connection, client, workspace, documents, scheduler, background);
    const features = FEATURES.map((feature) => feature(session));
    const capabilities: ServerCapabilities = Object.assign({}, ...features);
    const workspaceFolders = { supported: true, changeNotifications: true };
    return {
      ...capabilities,
      textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Incremental },
      workspace: { ...capabilities.workspace, workspaceFolders },
    };
  }

  private get editorWatchesFiles(): boolean {
    return this.client.workspace?.didChangeWatchedFiles?.dynamicRegistration === true;
  }

  private open(item: TextDocumentItem): void {
    const language = languageOf(item);
    if (!language) return;
    const uri = canonicalUri(item.uri);
    this.forget(uri);
    this.documents.open(uri, TextDocument.create(item.uri, language, item.version, item.text));
    const outdated = this.workspace.open(uri, language, item.text);
    this.earlyErrors.opened(outdated[0]);
    this.edited(outdated);
    this.background.opened(outdated[0]);
  }

  private close(editorUri: string): void {
    const uri = canonicalUri(editorUri);
    const program = this.workspace.program(uri);
    if (!program) return;
    this.forget(uri);
    this.documents.close(uri);
    this.reanalyze(this.workspace.close(uri));
    this.watchImports();
    // A workspace file keeps its problems until its saved text is analysed, so they do not blink.
    const { root } = program.revision;
    if (this.background.closed(root.uri)) this.publisher.keep(root.uri, editorUri);
    else this.publisher.clear(editorUri);
  }

  private forget(uri: string): void {
    const program = this.workspace.program(uri);
    if (!program) return;
    this.scheduler.drop(program);
    this.progress.end(program);
    if (this.importersOfOpen.has(program)) this.refresh("codeLens", "inlayHint");
  }

  private edited([program, ...importers]: LiveProgram[]): void {
    this.scheduler.schedule([program, ...importers]);
    this.background.closedFiles.edited(program.revision.root);
    if (importers.length > 0) this.refresh("codeLens", "inlayHint", "semanticTokens");
  }

  private reanalyze(programs: LiveProgram[]): void {
    this.scheduler.schedule(programs);
    if (programs.length > 0) this.refresh("codeLens", "inlayHint", "semanticTokens");
  }

  private advanced(program: LiveProgram): void {
    const { revision } = program;
    const document = this.documents.get(program.uri);
    if (!revision.diagnostics) this.progress.working(program);
    // While an import is on its way, the errors may only say that it is missing.
    const early = !this.files.holdsUp(program) && this.earlyErrors.news(program);
    if (document && early) this.publisher.early({ ...revision, diagnostics: early }, document);
    if (!document || !this.publisher.ofOpenFile(revision, document)) return;
    this.progress.end(program);
    this.watchImports();
    this.refreshLibrariesOf(program);
    this.noteImported();
  }

  private noteImported(): void {
    this.reanalyze(this.workspace.noteImported(this.background.graph.imported));
  }

  private refreshLibrariesOf(program: LiveProgram): void {
    const readings = [...program.readings.values()];
    const importsOpen = readings.some(({ realUri }) => this.workspace.bufferOf(realUri));
    if (this.importersOfOpen.delete(program) || importsOpen) this.refresh("codeLens", "inlayHint");
    if (importsOpen) this.importersOfOpen.add(program);
  }

  /** An editor asks again by itself only for a document whose own text has changed. */
  private refresh(...features: ("codeLens" | "inlayHint" | "semanticTokens")[]): void {
    for (const feature of features) {
      if (!this.client.workspace?.[feature]?.refreshSupport) continue;
      send(this.connection, this.connection.sendRequest(`workspace/${feature}/refresh`));
    }
  }

  private watchImports(): void {
    const imports = this.workspace.programs.flatMap(({ readings }) => [...readings]);
    this.files.watch(new Set(imports.map(([uri]) => uri)));
  }
}

function languageOf({ languageId, uri }: TextDocumentItem): LanguageId | undefined {
  return languageId === "tip" || languageId === "teal" ? languageId : languageOfPath(uri);
}
