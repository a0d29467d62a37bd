// The flags of the benchmark.

import { Command, InvalidArgumentError, Option } from "commander";
import type { LanguageId } from "../src/languages/compilation";
import type { ServerOptions } from "./server";

const PARTS = [
  "edits",
  "scratch",
  "typescript",
  "standing",
  "requests",
  "startup",
  "programs",
  "trials",
  "shapes",
  "project",
  "heap",
  "debugger",
] as const;

export interface Options extends ServerOptions {
  readonly parts: readonly (typeof PARTS)[number][];
  readonly languages: readonly LanguageId[];
  readonly sizes: readonly number[];
  readonly seed: number;
  readonly rounds: number;
  readonly shape: string;
  readonly heapLines: number;
  readonly heapEdits: number;
}

export const LANGUAGE_NAMES: Readonly<Record<LanguageId, string>> = { tip: "TIP", teal: "Teal" };

export function parseOptions(): Options {
  const someOf = (flags: string, description: string, all: readonly string[]): Option =>
    new Option(flags, description).choices(all).default(all, "all");
  const sizes = (text: string): number[] => text.split(",").map(positive);
  return new Command("npm run bench --")
    .description("Measures the bundled server, and prints Markdown tables.")
    .addOption(someOf("--parts <part...>", "scratch and typescript are baselines of edits", PARTS))
    .addOption(someOf("--languages <language...>", "what to measure", Object.keys(LANGUAGE_NAMES)))
    .option("--sizes <lines,...>", "of the generated programs", sizes, [1000, 10_000, 100_000])
    .option("--seed <n>", "chooses the programs and the edits", positive, 1)
    .option("--rounds <n>", "how often each kind of edit is made", positive, 10)
    .option("--shape <text>", "only the shapes with this in their name", "")
    .option("--heap-lines <n>", "the size of the heap check's program", positive, 1000)
    .option("--heap-edits <n>", "how many edits the heap check makes", positive, 2000)
    .option("--timeout <seconds>", "how long to wait for one answer", positive, 300)
    .option("--profile <folder>", "write a CPU profile of each server there")
    .parse()
    .opts<Options>();
}

function positive(text: string): number {
  if (!/^[1-9]\d*$/.test(text)) throw new InvalidArgumentError("Give a positive whole number.");
  return Number(text);
}
