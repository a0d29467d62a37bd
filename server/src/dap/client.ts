// The editor, as the parts of the adapter see it: how it counts lines and names files, and how it
// is told things.

import { Event } from "@vscode/debugadapter";
import type { DebugProtocol } from "@vscode/debugprotocol";
import { URI } from "vscode-uri";
import { positionIn, type Position } from "../analyses/results/source-names";
import type { Debuggee } from "../debugger/debuggee";
import type { FileSpan } from "../languages/span";
import { canonicalUri, fileName } from "../workspace/files";

/** A run has no threads, so this is the only one. */
export const THREAD = 1;

export interface Located extends Position {
  readonly source: DebugProtocol.Source;
}

export class Client {
  abilities: Partial<DebugProtocol.InitializeRequestArguments> = {};

  constructor(private readonly sendEvent: (event: DebugProtocol.Event) => void) {}

  send(event: string, body?: object): void {
    this.sendEvent(new Event(event, body));
  }

  /** A line of our own in the console, apart from the program's output. */
  say(text: string, category: "console" | "stderr" = "console", at?: Located): void {
    this.send("output", { category, output: `${text}\n`, ...at });
  }

  /** Only the start: VS Code would select a range, and the next key would replace it. */
  locate({ compilation, nameOf }: Debuggee, span: FileSpan): Located {
    const file = compilation.files.get(span.uri) ?? compilation.root;
    const uri = nameOf(file.uri);
    const { scheme, fsPath } = URI.parse(uri);
    return {
      source: { name: fileName(uri), path: scheme === "file" ? fsPath : uri },
      ...this.toClient(positionIn(file, span.start)),
    };
  }

  toClient({ line, column }: Position): Position {
    return { line: line - this.shift.line, column: column - this.shift.column };
  }

  fromClient(line: number, column: number | undefined): Position {
    const { shift } = this;
    return { line: line + shift.line, column: column === undefined ? 1 : column + shift.column };
  }

  private get shift(): Position {
    const { linesStartAt1 = true, columnsStartAt1 = true } = this.abilities;
    return { line: linesStartAt1 ? 0 : 1, column: columnsStartAt1 ? 0 : 1 };
  }
}

/** One letter before a colon is a drive, and no scheme. */
export function isUri(path: string): boolean {
  return /^[a-z][\w+.-]+:/i.test(path);
}

/** Editors give a path for a file on disk, and a URI for any other. */
export function uriOf(path: string): string {
  return isUri(path) ? canonicalUri(path) : URI.file(path).toString();
}
