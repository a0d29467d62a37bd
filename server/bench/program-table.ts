// What small programs cost in a warm server: those that people write every day, and those whose
// classes and recursion are meant to be slow to analyse. All of them are correct.

import { readFileSync, readdirSync } from "node:fs";
import { basename, extname, join } from "node:path";
import { DiagnosticSeverity } from "vscode-languageserver";
import type { LanguageId } from "../src/languages/compilation";
import type { Change } from "./edits";
import { count, duration, median, table, timed, type Row } from "./figures";
import type { Options } from "./options";
import { withServer, type Server } from "./server";
import { troubleIn } from "./shape-table";

const GROUPS = ["everyday", "recursive"];

interface Figures {
  readonly name: string;
  readonly open: number;
  /** The median of its edits. */
  readonly edit: number;
  readonly isClean: boolean;
  readonly hasTrouble: boolean;
}

export function programTable(options: Options): Promise<string> {
  return withServer("programs", options, async (server) => {
    const filesOf = (group: string): string[] => {
      const folder = join("server", "bench", "programs", group);
      const files = readdirSync(folder).map((name) => join(folder, name));
      return files.filter((file) => options.languages.includes(languageOf(file))).sort();
    };
    console.error("Warming up");
    for (const file of filesOf(GROUPS[0])) await measure(server, file, 1);

    const rows: Row[] = [];
    for (const group of GROUPS) {
      console.error(`Editing the ${group} programs`);
      const figures: Figures[] = [];
      for (const file of filesOf(group)) figures.push(await measure(server, file, options.rounds));
      rows.push(rowOf(group, figures));
    }
    return table("Small programs", rows);
  });
}

async function measure(server: Server, file: string, edits: number): Promise<Figures> {
  const text = readFileSync(file, "utf8");
  const opened = await timed(() => server.open(languageOf(file), text));
  const times: number[] = [];
  for (const change of literalChanges(text.split("\n"), edits)) {
    times.push((await timed(() => server.change(change))).milliseconds);
    await server.change({ ...change, removed: change.inserted, inserted: change.removed });
  }
  await server.close();
  return {
    name: basename(file),
    open: opened.milliseconds,
    edit: median(times),
    isClean: opened.result.every(({ severity }) => severity === DiagnosticSeverity.Hint),
    hasTrouble: troubleIn(opened.result) !== "none",
  };
}

/** Each raises an integer literal by an amount of its own, so that no cache has seen it. */
function literalChanges(lines: readonly string[], edits: number): Change[] {
  const literal = /(?<![\w"])\d+\b/;
  const sites = [...lines.keys()].filter((line) => literal.test(lines[line].split("//")[0]));
  return Array.from({ length: edits }, (_, index) => {
    const line = sites[Math.floor(((index + 0.5) * sites.length) / edits)];
    const changed = lines[line].replace(literal, (digits) => `${Number(digits) + index + 2}`);
    return { line, removed: [lines[line]], inserted: [changed] };
  });
}

function rowOf(group: string, figures: readonly Figures[]): Row {
  const middle = (time: "open" | "edit"): string =>
    duration(median(figures.map((one) => one[time])));
  const worst = (time: "open" | "edit"): string => {
    const [slowest] = figures.toSorted((left, right) => right[time] - left[time]);
    return `${duration(slowest[time])} (\`${slowest.name}\`)`;
  };
  return {
    Programs: `${figures.length} ${group}`,
    "Open, median": middle("open"),
    "Open, worst": worst("open"),
    "Edit, median": middle("edit"),
    "Edit, worst": worst("edit"),
    "With hints at most": count(figures.filter(({ isClean }) => isClean).length),
    "With an error or a limit": count(figures.filter(({ hasTrouble }) => hasTrouble).length),
  };
}

function languageOf(file: string): LanguageId {
  return extname(file) === ".tip" ? "tip" : "teal";
}
