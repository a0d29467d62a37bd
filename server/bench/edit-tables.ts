// What an edit costs at each size: in all, beside the baselines, by kind of edit and by phase.

import { BODY_EDITS, EDIT_KINDS, planEdits, type EditKind } from "./edits";
import { count, duration, median, percentile, table, type Row } from "./figures";
import { measureLatency, type Latency, type Sample } from "./latency";
import { LANGUAGE_NAMES, type Options } from "./options";
import { programOfSize } from "./spellings";
import { measureTypeScript } from "./typescript-baseline";

interface Run extends Latency {
  /** Empty if that baseline was left out. */
  readonly typescript: readonly Sample[];
}

export async function editTables(options: Options): Promise<string[]> {
  const runs: Run[] = [];
  for (const size of options.sizes) runs.push(...(await runsAt(size, options)));
  return [
    table("Edits inside a function", runs.map(headlineRow)),
    table("Baselines for those edits (medians)", runs.map(baselineRow)),
    table("Each kind of edit, and its phases (medians)", runs.flatMap(kindRows)),
  ];
}

async function runsAt(size: number, options: Options): Promise<Run[]> {
  const program = programOfSize(size, options.seed);
  const edits = planEdits(program, options.rounds, options.seed);
  const latencies: Latency[] = [];
  for (const language of options.languages) {
    console.error(`Editing ${count(size)} lines of ${LANGUAGE_NAMES[language]}`);
    latencies.push(await measureLatency(language, program, edits, options));
  }
  let typescript: Sample[] = [];
  if (options.parts.includes("typescript")) {
    console.error(`Editing ${count(size)} lines of TypeScript`);
    typescript = await measureTypeScript(program, edits);
  }
  return latencies.map((latency) => ({ ...latency, typescript }));
}

function headlineRow(run: Run): Row {
  const times = timesOf(run.samples, BODY_EDITS);
  return {
    ...label(run),
    Functions: count(run.samples[0].stats.functions),
    "Edit, median": duration(median(times)),
    "Edit, 95th percentile": duration(percentile(times, 95)),
    "First analysis": duration(run.firstAnalysis),
    Hover: duration(median(run.hovers)),
    "Peak memory": `${count(run.peakMegabytes)} MB`,
  };
}

function baselineRow(run: Run): Row {
  const ours = median(timesOf(run.samples, BODY_EDITS));
  return {
    ...label(run),
    Tealtip: duration(ours),
    "Tealtip from scratch": compared(run.fromScratch, ours),
    TypeScript: compared(timesOf(run.typescript, BODY_EDITS), ours),
  };
}

function kindRows(run: Run): Row[] {
  const rowFor = (name: string, kinds: readonly EditKind[]): Row => {
    const times = timesOf(run.samples, kinds);
    const stats = run.samples.filter(({ kind }) => kinds.includes(kind)).map(({ stats }) => stats);
    const phases = Object.keys(stats[0].phases).map((phase) => [
      phase,
      duration(median(stats.map(({ phases }) => phases[phase]))),
    ]);
    return {
      ...label(run),
      Edit: name,
      Time: duration(median(times)),
      Worst: duration(Math.max(...times)),
      ...Object.fromEntries(phases),
      "Functions reanalysed": count(median(stats.map(({ reanalyzed }) => reanalyzed))),
      TypeScript: compared(timesOf(run.typescript, kinds), median(times)),
    };
  };
  return [
    rowFor("**any inside a function**", BODY_EDITS),
    ...EDIT_KINDS.map((kind) => rowFor(kind.name, [kind])),
  ];
}

function label({ language, lines }: Run): Row {
  return { Language: LANGUAGE_NAMES[language], Lines: count(lines) };
}

function timesOf(samples: readonly Sample[], kinds: readonly EditKind[]): number[] {
  return samples.filter(({ kind }) => kinds.includes(kind)).map(({ milliseconds }) => milliseconds);
}

function compared(baseline: readonly number[], ours: number): string {
  if (baseline.length === 0) return "not run";
  const theirs = median(baseline);
  return `${duration(theirs)} (${(theirs / ours).toFixed(1)}×)`;
}
