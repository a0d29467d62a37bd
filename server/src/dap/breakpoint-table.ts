// The editor's breakpoints. It may set them before there is a program to put them in.

import type { DebugProtocol } from "@vscode/debugprotocol";
import { placeBreakpoints, type Breakpoint } from "../debugger/breakpoints";
import type { WatchCompiler } from "../debugger/watches";
import type { Client } from "./client";

interface Entry {
  readonly id: number;
  readonly wanted: DebugProtocol.SourceBreakpoint;
  /** Or why it has no place. */
  placed: Breakpoint | string;
}

export class BreakpointTable {
  private readonly files = new Map<string, Entry[]>();
  private lastId = 0;

  constructor(private readonly client: Client) {}

  get placed(): Breakpoint[] {
    const entries = [...this.files.values()].flat();
    return entries.flatMap(({ placed }) => (typeof placed === "string" ? [] : placed));
  }

  set(
    uri: string,
    wanted: readonly DebugProtocol.SourceBreakpoint[],
    compiler: WatchCompiler | undefined,
  ): DebugProtocol.Breakpoint[] {
    const placed = "No program is running yet.";
    const entries = wanted.map((one) => ({ id: ++this.lastId, wanted: one, placed }));
    this.files.set(uri, entries);
    if (compiler) this.place(uri, entries, compiler);
    return entries.map((entry) => this.describe(entry));
  }

  /** Puts those that were set early into the program, and tells the editor where they went. */
  placeAll(compiler: WatchCompiler): void {
    for (const [uri, entries] of this.files) {
      this.place(uri, entries, compiler);
      for (const entry of entries) {
        this.client.send("breakpoint", { reason: "changed", breakpoint: this.describe(entry) });
      }
    }
  }

  private place(uri: string, entries: Entry[], compiler: WatchCompiler): void {
    const requests = entries.map(({ wanted: { line, column, condition } }) => ({
      ...this.client.fromClient(line, column),
      condition,
    }));
    placeBreakpoints(compiler, uri, requests).forEach((one, at) => (entries[at].placed = one));
  }

  private describe({ id, wanted, placed }: Entry): DebugProtocol.Breakpoint {
    if (typeof placed === "string") return { id, verified: false, message: placed };
    const { line, column } = this.client.toClient(placed.position);
    return { id, verified: true, line, column: wanted.column === undefined ? undefined : column };
  }
}
