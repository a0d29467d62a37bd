// What the fuzzer's targets have in common. A round depends only on its seed and the programs.

/** On these small programs, anything that takes so long is as good as a hang. */
export const PATIENCE_MILLISECONDS = 20_000;

export interface Round {
  /** How many versions of a text were analysed, or how many requests were sent. */
  readonly count: number;
  /** How long the slowest step took. A test leaves it alone, since its machine may be busy. */
  readonly slowest?: Slowest;
  readonly fault?: Fault;
}

export interface Fault {
  readonly description: string;
  /** The texts at that moment, by their file's name. */
  readonly files: Readonly<Record<string, string>>;
}

export interface Slowest extends Pick<Fault, "files"> {
  readonly seconds: number;
}

export function describeError(error: unknown): string {
  return (error as Error | undefined)?.stack ?? String(error);
}
