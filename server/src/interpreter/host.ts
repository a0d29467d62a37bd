// The world outside a run. The interpreter does no I/O of its own.

export interface Host {
  /** The next line without its terminator, or `undefined` at the end. Asked only when needed. */
  readLine(): string | undefined;
  write(text: string): void;
  /** Nanoseconds on a clock that never goes back. */
  now(): bigint;
}

/** A host with a fixed input, which keeps the output, and whose clock ticks once per reading. */
export class MemoryHost implements Host {
  output = "";
  private readonly lines: string[];
  private linesRead = 0;
  private time = 0n;

  constructor(input = "") {
    this.lines = input.split(/\r\n?|\n/);
  }

  readLine(): string | undefined {
    return this.lines.at(this.linesRead++);
  }

  write(text: string): void {
    this.output += text;
  }

  now(): bigint {
    return ++this.time;
  }
}
