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

export const MEGABYTE = 2 ** 20;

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
  /** All bytes ever allocated. */
  allocated = 0;
  /** The last census, plus all that was allocated since: an upper bound on what is alive. */
  private bytes = 0;
  private nextCensus: number;

  constructor(
    private readonly limits: Limits,
    private readonly roots: () => Iterable<Reachable>,
  ) {
    this.nextCensus = Math.min(limits.memory * MEGABYTE, LARGEST_ALLOCATION);
  }

  /** Gives a function that turns the counts back to what they are now. */
  mark(): () => void {
    const { steps, allocated, bytes, nextCensus } = this;
    return () => Object.assign(this, { steps, allocated, bytes, nextCensus });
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
    this.allocated += bytes;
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

export type Reachable = Frame | Cell | Value | undefined;

export type Allocated = Exclude<Reachable, null | undefined | bigint>;

/** What is in `counted` already is left out, and the rest is added to it. */
export function reachableBytes(roots: Iterable<Reachable>, counted = new Set<Allocated>()): number {
  const pending: Allocated[] = [];
  const reach = (thing: Reachable): void => {
    if (thing === undefined || thing === null || typeof thing === "bigint") return;
    if (!counted.has(thing)) pending.push(thing);
    counted.add(thing);
  };
  for (const root of roots) reach(root);

  let bytes = 0;
  for (let thing = pending.pop(); thing !== undefined; thing = pending.pop()) {
    if (typeof thing === "string") {
      bytes += BYTES.value + thing.length * BYTES.character;
      continue;
    }
    const parts = partsOf(thing);
    bytes += bytesOf(parts.length);
    parts.forEach(reach);
  }
  return bytes;
}

function partsOf(thing: Exclude<Allocated, string>): readonly Reachable[] {
  switch (thing.kind) {
    case "frame":
      return [...thing.registers, ...thing.cells, thing.caller];
    case "stack":
      // Its owner is a frame, all of which it keeps alive.
      return [thing.content, thing.frame as Frame];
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
