// Standard input and output for a running program. Input is read only when the program asks for
// it, and all output is shown before that, so that a prompt appears before its answer is typed.

import { readSync, writeSync } from "node:fs";
import { isatty } from "node:tty";
import type { Host } from "../interpreter/host";
import { StreamDecoder } from "../workspace/decode";
import { UsageError } from "./usage-error";

/** The reader, such as `head`, has stopped listening, so the run may as well end. */
export class OutputClosed extends Error {}

const STDIN = 0;
const STDOUT = 1;
const STDERR = 2;
const CHUNK = 64 * 1024;
const LONGEST_LINE = 64 * 1024 * 1024;
const RETRY_MILLISECONDS = 5;

export class Terminal implements Host {
  private readonly decoder = new StreamDecoder();
  private readonly flushesLines = isatty(STDOUT);
  private readonly prompts = isatty(STDIN) && isatty(STDERR);
  private readonly start = process.hrtime.bigint();
  private unread = "";
  private inputEnded = false;
  private isAfterCarriageReturn = false;
  private unwritten = "";

  readLine(): string | undefined {
    let line = "";
    while (!this.unread.includes("\n") && !this.inputEnded) {
      line += this.unread;
      if (line.length > LONGEST_LINE) throw new UsageError("a line of the input is over 64 MB");
      this.unread = this.readChunk();
    }
    const end = this.unread.indexOf("\n") + 1 || this.unread.length;
    line += this.unread.slice(0, end);
    this.unread = this.unread.slice(end);
    return line === "" ? undefined : line.replace(/\n$/, "");
  }

  write(text: string): void {
    this.unwritten += text;
    if (this.unwritten.length >= CHUNK || (this.flushesLines && text === "\n")) this.flush();
  }

  now(): bigint {
    return process.hrtime.bigint() - this.start;
  }

  flush(): void {
    const bytes = Buffer.from(this.unwritten);
    this.unwritten = "";
    for (let written = 0; written < bytes.length;) {
      written += blocking("write", () => writeSync(STDOUT, bytes, written));
    }
  }

  /** Every line end comes as `\n`, be it LF, CR LF or CR. */
  private readChunk(): string {
    this.flush();
    if (this.prompts) blocking("write", () => writeSync(STDERR, "input> "));
    const buffer = Buffer.alloc(CHUNK);
    const length = blocking("read", () => readSync(STDIN, buffer));
    this.inputEnded = length === 0;
    const text = this.decoder.write(buffer.subarray(0, length));
    const fresh = this.isAfterCarriageReturn ? text.replace(/^\n/, "") : text;
    if (text !== "") this.isAfterCarriageReturn = text.endsWith("\r");
    return fresh.replace(/\r\n?/g, "\n");
  }
}

/** Gives the number of bytes moved. Node may have made the descriptor non-blocking, so it retries. */
function blocking(verb: "read" | "write", transfer: () => number): number {
  for (;;) {
    try {
      return transfer();
    } catch (error) {
      const { code, message } = error as NodeJS.ErrnoException;
      if (code === "EOF" && verb === "read") return 0;
      if (code === "EPIPE") throw new OutputClosed();
      if (code !== "EAGAIN") throw new UsageError(`cannot ${verb}: ${message}`);
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, RETRY_MILLISECONDS);
    }
  }
}
