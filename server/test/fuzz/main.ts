// `npm run fuzz`: runs rounds with one seed after another, and keeps the first fault of each kind.

import { mkdirSync, mkdtempSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { Argument, Command } from "commander";
import type { Fault, Round } from "./round";
import { TARGETS, type Target } from "./targets";

const SLOW_SECONDS = 2;

interface Options {
  readonly seconds: number;
  readonly seed: number;
}

void new Command("npm run fuzz --")
  .addArgument(new Argument("<target>").choices(Object.keys(TARGETS)))
  .argument("[folders...]", "further programs to start from")
  .option("--seconds <n>", "how long to go on; 0 runs one round", Number, 60)
  .option("--seed <n>", "the first round's seed", Number, 1)
  .action(fuzz)
  .parseAsync();

async function fuzz(target: Target, folders: string[], options: Options): Promise<void> {
  const runRound: (seed: number) => Round | Promise<Round> = TARGETS[target](folders);
  const kinds = new Map<string, number>();
  const start = performance.now();
  const elapsed = (): number => (performance.now() - start) / 1000;
  let seed = options.seed;
  let inputs = 0;
  do {
    const round = await runRound(seed);
    inputs += round.count;
    const fault = round.fault ?? slowness(round);
    if (fault) {
      const kind = kindOf(fault);
      if (!kinds.has(kind)) report(fault, seed);
      kinds.set(kind, (kinds.get(kind) ?? 0) + 1);
    }
    seed++;
  } while (elapsed() < options.seconds);

  const rounds = `seeds ${options.seed} to ${seed - 1}`;
  console.log(`${target}: ${inputs} inputs in ${elapsed().toFixed(0)} s, ${rounds}`);
  for (const [kind, times] of kinds) console.log(`${times} × ${kind}`);
  process.exitCode = kinds.size > 0 ? 1 : 0;
}

function slowness({ slowest }: Round): Fault | undefined {
  if (!slowest || slowest.seconds < SLOW_SECONDS) return undefined;
  return { description: `a step takes ${slowest.seconds.toFixed(1)} s`, files: slowest.files };
}

/** The message without its names and numbers, and the place that threw. */
function kindOf({ description }: Fault): string {
  const [message] = description.split("\n");
  const place = /^\s+at .*/m.exec(description)?.[0] ?? "";
  return message.replace(/`.*`|\d+/g, "…") + place;
}

function report({ description, files }: Fault, seed: number): void {
  const faults = join(tmpdir(), "tealtip-faults");
  mkdirSync(faults, { recursive: true });
  const folder = mkdtempSync(join(faults, `${seed}-`));
  for (const [name, text] of Object.entries(files)) writeFileSync(join(folder, name), text);
  console.log(`Seed ${seed}, with the files in ${folder}:\n${description}\n`);
}
