// What keeps an endless loop, an endless recursion or an endless list from taking the machine.

import { Fault } from "./failure";
import type { Frame } from "./frame";
import type { Cell, Value } from "./values";

export interface Limits {
  /** Instructions executed, and pieces printed. */
  readonly steps: number;
  /** Calls in progress at once. */
  readonly depth: number;
  /** Megabytes that the program can still reach, as `BYTES` estimates them. */
  readonly memory: number;
}

export const DEFAULT_LIMITS: Limits = { steps: 200_000_000, depth: 100_000, memory: 512 };

/** Roughly what the JavaScript engine spends on each thing. */
export const BYTES = { header: 160, value: 32, character: 2 } as const;

const MEGABYTE = 2 ** 20;

/** Whatever the limit, the engine cannot hold a single string or array that is much larger. */
const LARGEST_ALLOCATION = 1000 * MEGABYTE;

export class LimitFault extends Fault {
  constructor(
    readonly limit: keyof Limits,
    message: string,
  ) {
    super("limit", message);
  }
}

/** What one run has used so far. Each method throws once its limit is passed. */
export class Budget {
  steps = 0;
  /** The last census, plus all that was allocated since: an upper bound on what is alive. */
  private bytes = 0;
  private nextCensus: number;

  constructor(
    private readonly limits: Limits,
    private readonly roots: () => Iterable<Root>,
  ) {
    this.nextCensus = Math.min(limits.memory * MEGABYTE, LARGEST_ALLOCATION);
  }

  step(): void {
    if (++this.steps <= this.limits.steps) return;
    const limit = this.limits.steps.toLocaleString("en");
    throw new LimitFault("steps", `stopped after ${limit} steps; a loop may be endless`);
  }

  reach(depth: number): void {
    if (depth <= this.limits.depth) return;
    const limit = this.limits.depth.toLocaleString("en");
    throw new LimitFault("depth", `stopped at ${limit} nested calls; a recursion may be endless`);
  }

  /** Call it before allocating. Garbage is free: a census finds out how much is still alive. */
  allocate(bytes: number): void {
    this.bytes += bytes;
    if (this.bytes <= this.nextCensus && bytes <= LARGEST_ALLOCATION) return;
    const limit = this.limits.memory * MEGABYTE;
    this.bytes = reachableBytes(this.roots()) + bytes;
    if (this.bytes > limit) {
      throw new LimitFault("memory", `out of memory: this needs over ${this.limits.memory} MB`);
    }
    if (bytes > LARGEST_ALLOCATION) throw new Fault("limit", "out of memory: this is too large");
    // The slack keeps a program that lives just below the limit from being counted at every step.
    this.nextCensus = Math.max(limit, this.bytes + limit / 4);
  }
}

export function bytesOf(values: number): number {
  return BYTES.header + values * BYTES.value;
}

export type Root = Frame | Cell;

type Reachable = Root | Value | undefined;

function reachableBytes(roots: Iterable<Root>): number {
  // A set's iteration also visits what is added on the way, so this is a breadth-first search.
  const reached = new Set<Root | Exclude<Value, null | bigint>>(roots);
  let bytes = 0;
  for (const thing of reached) {
    if (typeof thing === "string") {
      bytes += BYTES.value + thing.length * BYTES.character;
      continue;
    }
    const parts = partsOf(thing);
    bytes += bytesOf(parts.length);
    for (const part of parts) {
      if (part !== undefined && part !== null && typeof part !== "bigint") reached.add(part);
    }
  }
  return bytes;
}

function partsOf(thing: Root | Exclude<Value, null | bigint | string>): readonly Reachable[] {
  if ("registers" in thing) return [...thing.registers, ...thing.cells, thing.caller];
  switch (thing.kind) {
    case "stack":
      return [thing.content, thing.frame];
    case "heap":
    case "global":
      return [thing.content];
    case "pointer":
      return [thing.cell];
    case "array":
      return thing.elements;
    case "record":
    case "object":
      return [...thing.fields.values()];
    case "function":
      return [];
  }
}
