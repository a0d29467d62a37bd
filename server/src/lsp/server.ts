// The language server: keeps the workspace in step with the editor, and publishes what each
// analysis finds. Requests are answered by the features.

import {
  DidChangeWatchedFilesNotification,
  TextDocumentSyncKind,
  type Connection,
  type Diagnostic,
  type InitializeParams,
  type ServerCapabilities,
  type TextDocumentItem,
} from "vscode-languageserver";
import { TextDocument } from "vscode-languageserver-textdocument";
import { version } from "../../../package.json";
import { Reporter } from "../ide/diagnostics/reporter";
import type { LanguageId } from "../languages/compilation";
import { canonicalUri, languageOfPath } from "../workspace/files";
import {
  failureDiagnostic,
  standardPhases,
  type Phases,
  type Revision,
} from "../workspace/pipeline";
import { Workspace, type OpenProgram } from "../workspace/workspace";
import { Configuration } from "./configuration";
import { toProtocolDiagnostic } from "./diagnostics";
import { Documents } from "./documents";
import { FEATURES } from "./features";
import type { Files, Host } from "./host";
import { Positions } from "./positions";
import { Progress } from "./progress";
import { Scheduler } from "./scheduler";
import { Session } from "./session";

export function serve(
  connection: Connection,
  host: Host,
  phases = standardPhases(() => new Reporter()),
): void {
  connection.onInitialize((parameters) => {
    const server = new Server(connection, parameters, host, phases);
    return { capabilities: server.listen(), serverInfo: { name: "tealtip", version } };
  });
  connection.listen();
}

class Server {
  private readonly documents = new Documents();
  private readonly files: Files;
  private readonly workspace: Workspace;
  private readonly scheduler: Scheduler;
  private readonly session: Session;
  private readonly progress: Progress;
  private readonly configuration: Configuration;

  constructor(
    private readonly connection: Connection,
    parameters: InitializeParams,
    private readonly host: Host,
    phases: Phases,
  ) {
    this.files = host.files(() => {
      this.reanalyze(this.workspace.diskChanged());
      this.scheduler.wake();
    });
    this.workspace = new Workspace(this.files, phases);
    this.scheduler = new Scheduler({
      defer: (task) => host.defer(task),
      isBlocked: () => this.files.loading,
      advanced: (program) => this.advanced(program),
    });
    const client = parameters.capabilities;
    this.session = new Session(connection, client, this.workspace, this.documents, this.scheduler);
    this.progress = new Progress(connection);
    this.configuration = new Configuration(connection, parameters, (settings, folders) => {
      this.reanalyze(this.workspace.configure(settings, folders));
    });
  }

  listen(): ServerCapabilities {
    const { connection } = this;
    connection.onInitialized(() => {
      this.configuration.listen();
      this.askToWatchFiles();
    });
    connection.onDidOpenTextDocument(({ textDocument }) => this.open(textDocument));
    connection.onDidChangeTextDocument(({ textDocument, contentChanges }) => {
      const uri = canonicalUri(textDocument.uri);
      const document = this.documents.change(uri, contentChanges, textDocument.version);
      if (document) this.edited(this.workspace.change(uri, document.getText()));
    });
    connection.onDidCloseTextDocument(({ textDocument }) => this.close(textDocument.uri));
    connection.onDidChangeWatchedFiles(({ changes }) => {
      this.files.changed(changes.map(({ uri }) => canonicalUri(uri)));
    });

    const capabilities: ServerCapabilities = {
      textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Incremental },
      workspace: { workspaceFolders: { supported: true, changeNotifications: true } },
    };
    for (const feature of FEATURES) Object.assign(capabilities, feature(this.session));
    return capabilities;
  }

  private open(item: TextDocumentItem): void {
    const language = languageOf(item);
    if (!language) return;
    const uri = canonicalUri(item.uri);
    this.forget(uri);
    const document = TextDocument.create(item.uri, language, item.version, item.text);
    this.documents.open(uri, document);
    this.edited(this.workspace.open(uri, language, item.text));
  }

  private close(editorUri: string): void {
    const uri = canonicalUri(editorUri);
    if (!this.documents.get(uri)) return;
    this.forget(uri);
    this.documents.close(uri);
    this.reanalyze(this.workspace.close(uri));
    this.watchImports();
    this.send(this.connection.sendDiagnostics({ uri: editorUri, diagnostics: [] }));
  }

  private forget(uri: string): void {
    const program = this.workspace.program(uri);
    if (!program) return;
    this.scheduler.drop(program);
    this.progress.end(program);
  }

  private edited([program, ...importers]: OpenProgram[]): void {
    this.scheduler.schedule([program, ...importers]);
    if (importers.length > 0) this.refreshEditor();
  }

  private reanalyze(programs: OpenProgram[]): void {
    this.scheduler.schedule(programs);
    if (programs.length > 0) this.refreshEditor();
  }

  /** An editor asks again by itself only for a document whose own text has changed. */
  private refreshEditor(): void {
    const { codeLens, inlayHint, semanticTokens } = this.session.client.workspace ?? {};
    const supported = { codeLens, inlayHint, semanticTokens };
    for (const [feature, support] of Object.entries(supported)) {
      if (!support?.refreshSupport) continue;
      this.send(this.connection.sendRequest(`workspace/${feature}/refresh`));
    }
  }

  private advanced(program: OpenProgram): void {
    const { revision } = program;
    const document = this.documents.get(program.uri);
    if (!revision.diagnostics || !document) {
      this.progress.working(program);
      return;
    }
    const { uri, version } = document;
    const diagnostics = this.protocolDiagnostics(revision, document);
    this.send(this.connection.sendDiagnostics({ uri, version, diagnostics }));
    if (revision.failure) this.session.logError(revision.failure.error);
    this.progress.end(program);
    this.watchImports();
  }

  private protocolDiagnostics(revision: Revision, document: TextDocument): Diagnostic[] {
    const { root, compilation, diagnostics = [] } = revision;
    const positions = new Positions(document, compilation, this.documents);
    const linksCodes = this.session.client.textDocument?.publishDiagnostics?.codeDescriptionSupport;
    const page = linksCodes ? this.host.diagnosticsPage : undefined;
    try {
      return diagnostics.map((found) => toProtocolDiagnostic(found, positions, page));
    } catch (error) {
      // No request is waiting to take the blame, so a malformed finding would end the process.
      this.session.logError(error);
      const failure = failureDiagnostic(root, { phase: "findings", error });
      return [toProtocolDiagnostic(failure, positions, page)];
    }
  }

  private watchImports(): void {
    const imports = this.workspace.programs.flatMap((program) => [...program.imports.keys()]);
    this.files.watch(new Set(imports));
  }

  private askToWatchFiles(): void {
    if (!this.session.client.workspace?.didChangeWatchedFiles?.dynamicRegistration) return;
    const watchers = [{ globPattern: "**/*.teal" }];
    this.send(
      this.connection.client.register(DidChangeWatchedFilesNotification.type, { watchers }),
    );
  }

  private send(message: Promise<unknown>): void {
    message.catch((error: unknown) => this.session.logError(error));
  }
}

function languageOf({ languageId, uri }: TextDocumentItem): LanguageId | undefined {
  return languageId === "tip" || languageId === "teal" ? languageId : languageOfPath(uri);
}
