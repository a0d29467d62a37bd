// TypeScript's language service on the same program and the same edits. It is called directly,
// with no protocol to pay for, and is told what changed so that it can parse incrementally.

import assert from "node:assert/strict";
import ts from "typescript";
import { changesFor, inverse, type Change, type Edit } from "./edits";
import { timed } from "./figures";
import type { Sample } from "./latency";
import type { Program } from "./program";
import { spell, textOf } from "./spellings/spelling";
import { TYPESCRIPT } from "./spellings/typescript";

const FILE = "/benchmark.ts";

/** Without the browser's and Node's types, which the program does not need. */
const SETTINGS: ts.CompilerOptions = { strict: true, lib: ["lib.es5.d.ts"], types: [] };

export async function measureTypeScript(
  program: Program,
  edits: readonly Edit[],
): Promise<Sample[]> {
  const lines = spell(program, TYPESCRIPT);
  const file = new CheckedFile(textOf(lines));
  assert.deepEqual(file.errors(), [], "the TypeScript program has no errors");

  const samples: Sample[] = [];
  for (const [index, change] of changesFor(edits, program, TYPESCRIPT).entries()) {
    const { kind } = edits[index];
    const offset = textOf(lines.slice(0, change.line)).length;
    const { result, milliseconds } = await timed(() => {
      file.change(offset, change);
      return file.errors();
    });
    const isFaulty = kind.causes === "null-dereference" || kind.causes === "syntax-error";
    assert.equal(result.length > 0, isFaulty, `TypeScript's verdict after "${kind.name}"`);
    samples.push({ kind, milliseconds });
    file.change(offset, inverse(change));
  }
  return samples;
}

class CheckedFile {
  private version = 0;
  private lastChange?: ts.TextChangeRange;
  private readonly service: ts.LanguageService;

  constructor(private text: string) {
    this.service = ts.createLanguageService({
      getCompilationSettings: () => SETTINGS,
      getScriptFileNames: () => [FILE],
      getScriptVersion: (name) => String(name === FILE ? this.version : 0),
      getScriptSnapshot: (name) => this.snapshotOf(name),
      getCurrentDirectory: () => "/",
      getDefaultLibFileName: ts.getDefaultLibFilePath,
      fileExists: (name) => name === FILE || ts.sys.fileExists(name),
      readFile: ts.sys.readFile,
    });
  }

  change(start: number, { removed, inserted }: Change): void {
    const { length } = textOf(removed);
    const replacement = textOf(inserted);
    this.text = this.text.slice(0, start) + replacement + this.text.slice(start + length);
    this.lastChange = { span: { start, length }, newLength: replacement.length };
    this.version++;
    // Parses now, so that the service is never more than `lastChange` behind.
    this.service.getProgram();
  }

  errors(): string[] {
    const diagnostics = [
      ...this.service.getSyntacticDiagnostics(FILE),
      ...this.service.getSemanticDiagnostics(FILE),
    ];
    return diagnostics.map(({ messageText }) => ts.flattenDiagnosticMessageText(messageText, " "));
  }

  private snapshotOf(name: string): ts.IScriptSnapshot | undefined {
    const text = name === FILE ? this.text : ts.sys.readFile(name);
    if (text === undefined) return undefined;
    return {
      getText: (start, end) => text.slice(start, end),
      getLength: () => text.length,
      getChangeRange: () => this.lastChange,
    };
  }
}
