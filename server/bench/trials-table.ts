// How long trials take after a version's first diagnostics, and whether a hover has to wait for them.

import { readFileSync, readdirSync } from "node:fs";
import { extname, join } from "node:path";
import type { LanguageId } from "../src/languages/compilation";
import { count, duration, median, table, timed, type Row } from "./figures";
import { LANGUAGE_NAMES, type Options } from "./options";
import { withServer, type Server } from "./server";
import { SPELLINGS, programOfSize } from "./spellings";
import { spell, textOf } from "./spellings/spelling";

const SMALL = {
  "everyday, correct": "server/bench/programs/everyday",
  "with a narrow bug": "test-fixtures/trials",
};
const LARGE = 10_000;

interface Sample {
  readonly language: LanguageId;
  readonly text: string;
}

interface Figures {
  readonly time: number;
  readonly cpu: number;
  readonly hover: number;
}

export async function trialsTable(options: Options): Promise<string> {
  const groups = [
    ...Object.entries(SMALL).map(([name, folder]) => {
      const samples = samplesIn(folder, options);
      return { name: `${count(samples.length)} ${name}`, samples };
    }),
    ...options.languages.map((language) => {
      const proved = textOf(spell(programOfSize(LARGE, options.seed), SPELLINGS[language]));
      const text = withNarrowBugs(proved);
      const name = `${count(LARGE)} lines of ${LANGUAGE_NAMES[language]}`;
      return { name, samples: [{ language, text }] };
    }),
  ];

  const rows: Row[] = [];
  for (const { name, samples } of groups) {
    console.error(`Timing the trials of ${name}`);
    const figures: Figures[] = [];
    await withServer(`trials ${name}`, options, async (server) => {
      for (const sample of samples) figures.push(await measure(server, sample));
    });
    rows.push(rowOf(name, figures));
  }
  return table("Trials", rows);
}

/** As generated, it would need no trials. Now each division fails for one value, each for another. */
function withNarrowBugs(text: string): string {
  let divisions = 0;
  return text.replace(/\bn \/ \d+/g, () => `n / (n - ${100 + 7 * divisions++})`);
}

/** An untitled document has nothing beside it to import. */
function samplesIn(folder: string, { languages }: Options): Sample[] {
  const samples = readdirSync(folder).flatMap((name) => {
    const language = languages.find((one) => extname(name) === `.${one}`);
    return language ? [{ language, text: readFileSync(join(folder, name), "utf8") }] : [];
  });
  return samples.filter(({ text }) => !/^import /m.test(text));
}

async function measure(server: Server, { language, text }: Sample): Promise<Figures> {
  await server.open(language, text);
  const [before, trials, hover] = await Promise.all([
    server.cpuMilliseconds(),
    timed(() => server.settled()),
    timed(() => server.hover({ line: 1, character: 4 })),
  ]);
  const cpu = (await server.cpuMilliseconds()) - before;
  await server.close();
  return { time: trials.milliseconds, cpu, hover: hover.milliseconds };
}

function rowOf(name: string, figures: readonly Figures[]): Row {
  const all = (key: keyof Figures): number[] => figures.map((one) => one[key]);
  return {
    Programs: name,
    "Trials, median": duration(median(all("time"))),
    "Trials, worst": duration(Math.max(...all("time"))),
    "CPU, median": duration(median(all("cpu"))),
    "CPU, worst": duration(Math.max(...all("cpu"))),
    "Hover meanwhile, median": duration(median(all("hover"))),
  };
}
