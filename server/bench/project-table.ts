// A workspace of many files: how long the background takes, and what it costs the open library.

import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { pathToFileURL } from "node:url";
import type { Change } from "./edits";
import { count, duration, median, percentile, table, timed, type Row } from "./figures";
import type { Options } from "./options";
import { withServer, type Server } from "./server";

const FILES = 1000;
const EDITS = 10;
const EDITED_LINE = 12;
const HOVERED = { line: 13, character: 12 };

export async function projectTable(options: Options): Promise<string> {
  const rows: Row[] = [];
  for (const libraries of [50, 1]) {
    console.error(`Checking a workspace with ${libraries} libraries`);
    const path = writeWorkspace(libraries);
    const folder = pathToFileURL(path).href;
    const place = { folder, document: `${folder}/lib/stacks0.teal` };
    const importers = (FILES - libraries) / libraries;
    try {
      const use = (server: Server): Promise<Row> => measure(server, importers);
      rows.push(await withServer(`project ${libraries}`, { ...options, place }, use));
    } finally {
      rmSync(path, { recursive: true });
    }
  }
  return table(`A workspace of ${count(FILES)} Teal files`, rows);
}

async function measure(server: Server, importers: number): Promise<Row> {
  await server.open("teal", library());
  // Each edit waits until the background is running again, so that it has to interrupt it.
  const edits: number[] = [];
  for (let edit = 1; edit <= EDITS; edit++) {
    await server.untilClosedFiles(edit);
    edits.push((await timed(() => server.change(changeTo(edit)))).milliseconds);
  }
  await server.untilClosedFiles(FILES - 1);
  const firstPass = await server.cpuMilliseconds();

  await server.change(changeTo(0));
  await server.implementation({ line: 1, character: 6 });
  const secondPass = (await server.cpuMilliseconds()) - firstPass;
  const memory = await server.megabytes("live");

  const hovers: number[] = [];
  for (let round = 0; round < 5; round++) {
    hovers.push((await timed(() => server.hover(HOVERED))).milliseconds);
  }
  return {
    "Importers of the open library": count(importers),
    "All files, CPU": duration(firstPass),
    "Edit meanwhile, median": duration(median(edits)),
    "Edit meanwhile, worst": duration(percentile(edits, 100)),
    "Importers after an edit, CPU": duration(secondPass),
    Hover: duration(median(hovers)),
    "Live heap": `${count(memory)} MB`,
  };
}

function changeTo(step: number): Change {
  return { line: EDITED_LINE, removed: [""], inserted: [`  var total := ${step};`] };
}

function writeWorkspace(libraries: number): string {
  const folder = mkdtempSync(join(tmpdir(), "tealtip-bench-"));
  for (let index = 0; index < FILES; index++) {
    const isLibrary = index < libraries;
    const name = isLibrary ? `lib/stacks${index}.teal` : `group${index % 20}/app${index}.teal`;
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), isLibrary ? library() : program(index, index % libraries));
  }
  return folder;
}

function library(): string {
  return `class Item = {
  fun weight() = { return 1; }
}
class Link(item, rest) = { }
class Stack = {
  var top;
  fun push(item) = { top := new Link(item, top); }
  fun clear() = { top := null; }
}

fun weigh(stack, bonus) = {
  var link := stack.top;
  var total := 0;
  total := bonus + total;
  while link != null {
    total := total + link.item.weight();
    link := link.rest;
  }
  return total;
}

fun largest(numbers) = {
  var best := 0;
  for number in numbers {
    if number > best { best := number; }
  }
  return best;
}
`;
}

function program(index: number, library: number): string {
  const names = ["Item", "Stack", "weigh", "largest"];
  return `${names.map((name) => `import lib::stacks${library}::${name};`).join("\n")}

class Box${index}(side) <: Item = {
  fun weight() = { return side * side + ${index}; }
}

fun fill(stack, count) = {
  var i := 0;
  while i < count {
    stack.push(new Box${index}(i));
    i := i + 1;
  }
}

fun main() = {
  var weights := [0, 0, 0];
  var round := 0;
  while round < 3 {
    var stack := new Stack();
    fill(stack, round + ${index % 7});
    weights[round] := weigh(stack, ${index});
    round := round + 1;
  }
  print(largest(weights));
}
`;
}
