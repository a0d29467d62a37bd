// A terminal for one process, with no shell in between. Unlike a terminal whose shell is the
// process itself, it stays open when that ends, so that the output can be read.

import type { ChildProcessWithoutNullStreams } from "node:child_process";
import { stripVTControlCharacters } from "node:util";
import { EventEmitter, type Pseudoterminal } from "vscode";

const CONTROL_C = "\x03";
const CONTROL_D = "\x04";
const BACKSPACE = "\x7f";
const DIM = "\x1b[2m";
const NORMAL = "\x1b[0m";

/** Output is passed on at this pace, so that a loop that prints forever can still be stopped. */
const PAUSE_MILLISECONDS = 20;

export class ProcessTerminal implements Pseudoterminal {
  private readonly output = new EventEmitter<string>();
  readonly onDidWrite = this.output.event;
  private child?: ChildProcessWithoutNullStreams;
  /** Typed, but not yet sent. */
  private line: string[] = [];

  constructor(private readonly start: () => ChildProcessWithoutNullStreams) {}

  open(): void {
    const child = this.start();
    this.child = child;
    for (const stream of [child.stdout, child.stderr]) {
      stream.setEncoding("utf8").on("data", (text: string) => {
        this.write(text);
        stream.pause();
        setTimeout(() => stream.resume(), PAUSE_MILLISECONDS);
      });
    }
    // Input for a process that has just ended is no failure.
    child.stdin.on("error", () => undefined);
    child.on("error", (error) => this.write(`${error.message}\n`));
    child.on("close", (code) => {
      this.child = undefined;
      const outcome = code === null ? "stopped" : code === 0 ? "finished" : "failed";
      this.write(`${DIM}[${outcome}]${NORMAL}\n`);
    });
  }

  close(): void {
    this.child?.kill();
  }

  handleInput(keys: string): void {
    for (const key of stripVTControlCharacters(keys)) {
      if (this.child) this.press(key, this.child);
    }
  }

  private press(key: string, child: ChildProcessWithoutNullStreams): void {
    if (key === CONTROL_C) {
      child.kill();
    } else if (key === CONTROL_D) {
      child.stdin.end(this.line.splice(0).join(""));
    } else if (key === "\r") {
      this.write("\n");
      child.stdin.write(`${this.line.splice(0).join("")}\n`);
    } else if (key === BACKSPACE) {
      if (this.line.pop()) this.write("\b \b");
    } else if (key >= " " || key === "\t") {
      this.line.push(key);
      this.write(key);
    }
  }

  private write(text: string): void {
    this.output.fire(text.replaceAll("\n", "\r\n"));
  }
}
