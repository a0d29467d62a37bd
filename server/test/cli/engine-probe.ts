// Allocates as an analysis does, and prints how many megabytes the young generation then holds.

import { setImmediate as nextTurn } from "node:timers/promises";
import { getHeapSpaceStatistics } from "node:v8";
import { tuneEngine } from "../../src/cli/engine";

function capacity(): number {
  const young = getHeapSpaceStatistics().find(({ space_name }) => space_name === "new_space")!;
  return (young.space_used_size + young.space_available_size) / 2 ** 20;
}

async function main(): Promise<void> {
  tuneEngine();
  const kept: object[] = [];
  const capacities: number[] = [];
  for (let turn = 0; turn < 1000; turn++) {
    for (let at = 0; at < 5000; at++) kept[(turn * 5000 + at) % 100_000] = { turn, at: [at] };
    capacities.push(capacity());
    await nextTurn();
  }
  // While V8 marks the old generation, the young one may overflow for a moment.
  console.log(capacities.sort((a, b) => a - b)[capacities.length / 2]);
}

void main();
