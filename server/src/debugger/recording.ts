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

export class Recording {
  private readonly lines: string[];
  private hasEnded: boolean;
  /** The steps at which the clock was seen to have moved on. */
  private readonly ticks = [{ step: 0, milliseconds: 0 }];
  private readonly start = performance.now();
  /** The last step that has been taken for real, and how many lines that took. */
  private reached = -1;
  private linesShown = 0;

  /** If the input is given, then that is all of it. */
  constructor(
    private readonly console: Console,
    input: readonly string[] | undefined,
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

  /** A host for one run of the program, which `step` tells how far it has got. */
  player(step: () => number): Player {
    const player: Player = {
      linesRead: 0,
      readLine: () => {
        const line = this.lineAt(player.linesRead);
        if (line !== undefined) player.linesRead++;
        return line;
      },
      write: (text) => {
        if (step() > this.reached) this.console.write(text);
      },
      now: () => this.timeAt(step()),
    };
    return player;
  }

  /**
   * A real clock's milliseconds, and a nanosecond for each step. So no two readings are equal, and
   * yet a loop that watches the clock leaves only one note per millisecond.
   */
  timeAt(step: number): bigint {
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

  private lineAt(index: number): string | undefined {
    if (index >= this.lines.length) {
      if (this.hasEnded) return undefined;
      throw new InputWanted();
    }
    if (index === this.linesShown) this.console.read(this.lines[this.linesShown++]);
    return this.lines[index];
  }
}

export interface Player extends Host {
  linesRead: number;
}
