// Times edits of the generated program, from sending one to having its diagnostics. Each is undone
// before the next. A quick answer counts only if it is right, so the answers are checked too.

import assert from "node:assert/strict";
import { DiagnosticSeverity, type Diagnostic } from "vscode-languageserver";
import type { LanguageId } from "../src/languages/compilation";
import type { Stats } from "../src/lsp/protocol";
import { CONSTANT, changesFor, inverse, type Change, type Edit, type EditKind } from "./edits";
import { timed } from "./figures";
import type { Options } from "./options";
import type { Program } from "./program";
import { withServer, type Server } from "./server";
import { SPELLINGS } from "./spellings";
import { spell, textOf, type Lines } from "./spellings/spelling";

export interface Sample {
  readonly kind: EditKind;
  readonly milliseconds: number;
}

export interface Latency {
  readonly language: LanguageId;
  readonly lines: number;
  readonly firstAnalysis: number;
  readonly samples: readonly (Sample & { readonly stats: Stats })[];
  readonly hovers: readonly number[];
  readonly peakMegabytes: number;
  /** Whole analyses of edited texts, by the same, warm server. */
  readonly fromScratch: readonly number[];
}

/** Few, since each costs a whole analysis whatever the edit was. */
const SCRATCH_SAMPLES = 3;

export function measureLatency(
  language: LanguageId,
  program: Program,
  edits: readonly Edit[],
  options: Options,
): Promise<Latency> {
  const lines = spell(program, SPELLINGS[language]);
  const text = textOf(lines);
  const changes = changesFor(edits, program, SPELLINGS[language]);

  return withServer(`${language} ${lines.length}`, options, async (server) => {
    const first = await timed(() => server.open(language, text));
    assert.deepEqual(first.result.filter(isAlarm), [], "the program has no faults");

    const samples: Latency["samples"][number][] = [];
    const hovers: number[] = [];
    const answers: Diagnostic[][] = [];
    for (const [index, { kind }] of edits.entries()) {
      const change = changes[index];
      const { result, milliseconds } = await timed(() => server.change(change));
      const isReported = !kind.causes || result.some(({ code }) => code === kind.causes);
      assert.ok(isReported, `no ${kind.causes} after "${kind.name}"`);
      if (kind === CONSTANT) hovers.push(await timeHover(server, change));
      samples.push({ kind, milliseconds, stats: await server.stats() });
      if (index < SCRATCH_SAMPLES) answers.push(result);

      const undone = await server.change(inverse(change));
      assert.deepEqual(undone, first.result, `undoing "${kind.name}" changed the answer`);
    }
    const peakMegabytes = await server.megabytes("peak");

    const fromScratch: number[] = [];
    for (const [index, answer] of options.parts.includes("scratch") ? answers.entries() : []) {
      const edited = textOf(applied(changes[index], lines));
      await server.close();
      const { result, milliseconds } = await timed(() => server.open(language, edited));
      assert.deepEqual(answer, result, "an edit gave another answer than a whole analysis");
      fromScratch.push(milliseconds);
    }
    return {
      language,
      lines: lines.length,
      firstAnalysis: first.milliseconds,
      samples,
      hovers,
      peakMegabytes,
      fromScratch,
    };
  });
}

function isAlarm({ severity, code }: Diagnostic): boolean {
  return severity === DiagnosticSeverity.Error || code === "null-dereference";
}

async function timeHover(server: Server, { line, inserted }: Change): Promise<number> {
  const position = { line, character: inserted[0].indexOf("sum") };
  const { result, milliseconds } = await timed(() => server.hover(position));
  assert.ok(result, "the hover is empty");
  return milliseconds;
}

function applied({ line, removed, inserted }: Change, lines: Lines): Lines {
  return lines.toSpliced(line, removed.length, ...inserted);
}
