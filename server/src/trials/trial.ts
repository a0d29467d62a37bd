// One trial: a run of the interpreter in memory, with no file, terminal or real clock.

import { Fault } from "../interpreter/failure";
import type { Frame, Step } from "../interpreter/frame";
import type { Host } from "../interpreter/host";
import { Execution, type Outcome } from "../interpreter/interpret";
import type { Effect, Observer } from "../interpreter/observer";
import type { ArrayCell } from "../interpreter/values";
import type { Program } from "../ir/program";
import type { Input } from "../languages/diagnostic";
import type { Work } from "../solvers/work";
import { COST } from "./budget";
import { blankLineOf } from "./inputs";

export interface Trial {
  /** With just the lines that were read. Those past the end of the input are blank. */
  readonly input: Input;
  readonly outcome: Outcome;
  /** In steps, and what else it did in the time of so many steps. */
  readonly cost: number;
  /** The step that failed, unless it could not even read its operands. */
  readonly failing: Step | undefined;
}

export interface TrialOptions {
  /** The run is stopped, quietly, once it has cost this much. */
  readonly limit: number;
  readonly observer?: Observer;
  /** Makes each line up when `reader` asks for it, instead of taking it from the input. */
  readonly supply?: (index: number, reader: Step) => string | undefined;
  /** How many nanoseconds pass between two looks at the clock. */
  readonly tick?: bigint;
}

const LIMITS = { depth: 10_000, memory: 64 };
const STEPS_PER_SLICE = 2000;

export function* runTrial(program: Program, input: Input, options: TrialOptions): Work<Trial> {
  const world = new World(input.input, blankLineOf(program), options);
  const execution = new Execution(program, {
    host: world,
    observer: world,
    arguments: input.arguments,
    limits: { ...LIMITS, steps: options.limit },
  });
  for (;;) {
    const outcome = execution.advance(STEPS_PER_SLICE);
    yield;
    if (!outcome) continue;
    return {
      input: { arguments: input.arguments, input: world.linesRead },
      outcome,
      cost: COST.start + outcome.steps + world.surcharge,
      failing: world.current,
    };
  }
}

/** Whether it was cut short, so that it says nothing about what would have come next. */
export function wasStopped({ outcome }: Trial): boolean {
  return outcome.failure?.kind === "limit";
}

/** All that is around a trial's run: it feeds it, meters it, and lets another observer listen. */
class World implements Host, Observer {
  readonly linesRead: string[] = [];
  current: Step | undefined;
  /** For work that the interpreter counts as one step, however long it takes. */
  surcharge = 0;
  private time = 0n;

  constructor(
    private readonly lines: readonly string[],
    private readonly blank: string,
    private readonly options: TrialOptions,
  ) {}

  readLine(): string {
    const { supply } = this.options;
    const index = this.linesRead.length;
    const line = (supply ? supply(index, this.current!) : this.lines[index]) ?? this.blank;
    this.linesRead.push(line);
    this.charge(COST.line);
    return line;
  }

  write(): void {}

  now(): bigint {
    return (this.time += this.options.tick ?? 1n);
  }

  before(step: Step): void {
    this.current = step;
    this.options.observer?.before?.(step);
  }

  after(step: Step, effect: Effect): void {
    const { kind } = step.frame.code[step.node].instruction;
    if (kind === "new-array") {
      this.charge((effect.result as ArrayCell).elements.length * COST.element);
    } else if (kind === "builtin" && typeof effect.result === "string") {
      this.charge(effect.result.length * COST.element);
    }
    this.current = undefined;
    this.options.observer?.after?.(step, effect);
  }

  entered(frame: Frame): void {
    this.options.observer?.entered?.(frame);
  }

  left(frame: Frame): void {
    this.options.observer?.left?.(frame);
  }

  private charge(cost: number): void {
    this.surcharge += Math.floor(cost);
    if (this.surcharge > this.options.limit) throw new Fault("limit", "this takes too long");
  }
}
