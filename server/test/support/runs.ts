// Runs a compiled program in memory, once or under several generated inputs.

import { MemoryHost } from "../../src/interpreter/host";
import { interpret, type Outcome, type RunOptions } from "../../src/interpreter/interpret";
import type { Limits } from "../../src/interpreter/limits";
import type { Observer } from "../../src/interpreter/observer";
import type { Compilation } from "../../src/languages/compilation";
import { generateInputs, type RunInput } from "./generate";

export type Run = Outcome & { readonly input: RunInput; readonly output: string };

/** Generated programs that go past these are almost always endless. */
export const TEST_LIMITS: Limits = { steps: 5000, depth: 60, memory: 1 };

export interface RunsOptions {
  readonly count?: number;
  readonly limits?: Partial<Limits>;
  /** Called before each run, so that an observer can keep state for just that run. */
  readonly observe?: (input: RunInput) => Observer;
}

export function runs(compilation: Compilation, seed: number, options: RunsOptions = {}): Run[] {
  const { language, program } = compilation;
  const entry = program.entry && program.procedures.get(program.entry.procedure);
  const inputs = generateInputs(language, seed, entry?.parameters.length ?? 0, options.count ?? 4);
  const limits = { ...TEST_LIMITS, ...options.limits };
  return inputs.map((input) =>
    run(compilation, input, { limits, observer: options.observe?.(input) }),
  );
}

export function run(
  { program }: Compilation,
  given: Partial<RunInput> = {},
  options: Omit<RunOptions, "host" | "arguments"> = {},
): Run {
  const input = { arguments: [], stdin: "", ...given };
  const host = new MemoryHost(input.stdin);
  const outcome = interpret(program, { ...options, host, arguments: input.arguments });
  return { ...outcome, input, output: host.output };
}
