// All that a run has had from the outside world. With it, a stretch that is run again goes the same
// way, and neither asks for its input nor shows its output a second time.

import type { Host } from "../interpreter/host";

/** The real world. It hears of everything once. */
export interface Console {
  write(text: string): void;
  /** The program has taken a line of its input. */
  read(line: string): void;
}

/** The run cannot go on before `supply` is called. */
export class InputWanted extends Error {}

const NANOSECONDS_PER_MILLISECOND = 1_000_000n;

export class Recording implements Host {
  /** Going back turns it back too. */
  linesRead = 0;
  private linesEverRead = 0;
  private readonly lines: string[];
  private hasEnded: boolean;
  /** The steps at which the clock was seen to have moved on. */
  private readonly ticks = [{ step: 0, milliseconds: 0 }];
  private readonly start = performance.now();
  /** The last step that has been taken for real. */
  private reached = -1;

  /** If the input is given, then that is all of it. `step` tells which step is being taken. */
  constructor(
    private readonly console: Console,
    input: readonly string[] | undefined,
    private readonly step: () => number,
  ) {
    this.lines = [...(input ?? [])];
    this.hasEnded = input !== undefined;
  }

  /** One more line, or the end of the input. */
  supply(line: string | undefined): void {
    if (line === undefined) this.hasEnded = true;
    else this.lines.push(line);
  }

  /** All up to this step has happened, and will be a replay from now on. */
  reach(step: number): void {
    this.reached = Math.max(this.reached, step);
  }

  readLine(): string | undefined {
    const line = this.lines.at(this.linesRead);
    if (line === undefined) {
      if (this.hasEnded) return undefined;
      throw new InputWanted();
    }
    if (++this.linesRead > this.linesEverRead) {
      this.linesEverRead = this.linesRead;
      this.console.read(line);
    }
    return line;
  }

  write(text: string): void {
    if (this.step() > this.reached) this.console.write(text);
  }

  /**
   * A real clock's milliseconds, and a nanosecond for each step. So no two readings are equal, and
   * yet a loop that watches the clock leaves only one note per millisecond.
   */
  now(step = this.step()): bigint {
    const { ticks } = this;
    const milliseconds = Math.floor(performance.now() - this.start);
    if (step > this.reached && milliseconds > ticks[ticks.length - 1].milliseconds) {
      ticks.push({ step, milliseconds });
    }
    let [low, high] = [0, ticks.length - 1];
    while (low < high) {
      const middle = Math.ceil((low + high) / 2);
      if (ticks[middle].step <= step) low = middle;
      else high = middle - 1;
    }
    return BigInt(ticks[low].milliseconds) * NANOSECONDS_PER_MILLISECOND + BigInt(step);
  }
}
