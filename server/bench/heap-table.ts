// Whether the caches let go: the live heap over many edits, and after the file is closed.

import type { LanguageId } from "../src/languages/compilation";
import {
  EDIT_KINDS,
  changesFor,
  inverse,
  planEdits,
  type Change,
  type Edit,
  type EditKind,
} from "./edits";
import { count, table, type Row } from "./figures";
import { LANGUAGE_NAMES, type Options } from "./options";
import type { Program } from "./program";
import { withServer, type Server } from "./server";
import { SPELLINGS, programOfSize } from "./spellings";
import { spell, textOf } from "./spellings/spelling";

const CHECKPOINTS = 4;

export async function heapTable(options: Options): Promise<string> {
  const program = programOfSize(options.heapLines, options.seed);
  const rows: Row[] = [];
  for (const language of options.languages) {
    console.error(`Watching the heap in ${LANGUAGE_NAMES[language]}`);
    const changes = distinctChanges(language, program, options);
    const watch = (server: Server): Promise<Row> => measure(server, language, program, changes);
    rows.push(await withServer(`${language} heap`, options, watch));
  }
  return table(`Live heap with ${count(options.heapLines)} lines`, rows);
}

/** Each edit brings a constant that no earlier one had, so that no cache has seen its text. */
function distinctChanges(language: LanguageId, program: Program, options: Options): Change[] {
  const rounds = Math.ceil(options.heapEdits / EDIT_KINDS.length);
  const edits = planEdits(program, rounds, options.seed).slice(0, options.heapEdits);
  const distinct = edits.map(({ kind, unit }, index): Edit => {
    const rewrite: EditKind["rewrite"] = (original, spelling) =>
      kind.rewrite({ ...original, start: program.length * (index + 1) }, spelling);
    return { kind: { ...kind, rewrite }, unit };
  });
  return changesFor(distinct, program, SPELLINGS[language]);
}

async function measure(
  server: Server,
  language: LanguageId,
  program: Program,
  changes: readonly Change[],
): Promise<Row> {
  const row: Record<string, string> = { Language: LANGUAGE_NAMES[language] };
  const note = async (moment: string): Promise<void> => {
    row[moment] = `${(await server.megabytes("live")).toFixed(1)} MB`;
  };
  await note("Started");
  await server.open(language, textOf(spell(program, SPELLINGS[language])));
  await note("Opened");
  const interval = Math.ceil(changes.length / CHECKPOINTS);
  for (const [index, change] of changes.entries()) {
    await server.change(change);
    await server.change(inverse(change));
    const done = index + 1;
    if (done % interval === 0 || done === changes.length) await note(`${count(done)} edits`);
  }
  await server.close();
  await note("Closed");
  return row;
}
