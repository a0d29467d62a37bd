// Holds the programs in test-fixtures to what their comments expect. Each comment is about its own line:
//
//   //! CODE SEVERITY      a finding starts here; hints need no severity
//   //? NAME [LOW, HIGH]   the interval that the hover shows for the last NAME
//   //> NAME = A, B        the targets of the call of the last NAME
//
// Every finding must be expected, apart from those about unused code.

import assert from "node:assert/strict";
import { readFileSync, readdirSync } from "node:fs";
import { extname, join } from "node:path";
import { callAt, declarationsOf } from "../src/ide/calls";
import type { LanguageId } from "../src/languages/compilation";
import { analyze, hoverAt, lineAt, type Version } from "./support/edited-program";

const UNCHECKED = ["dead-store", "unused-variable", "unused-function"];

for (const topic of ["values", "calls", "findings"]) {
  describe(`the fixtures on ${topic}`, () => {
    const folder = join("test-fixtures", topic);
    for (const name of readdirSync(folder)) {
      it(name, () => {
        const text = readFileSync(join(folder, name), "utf8");
        const version = analyze(extname(name).slice(1) as LanguageId, text);
        const notes = [...text.matchAll(/\/\/([!?>]) (.*?)(?= \/\/|$)/gm)];
        assert.ok(notes.length > 0, "the fixture expects nothing");
        const expected = notes.map((note) => `${lineAt(text, note.index)}: ${note[2]}`);
        const answers = notes
          .filter((note) => note[1] !== "!")
          .map((note) => answer(version, note));
        assert.deepEqual([...findings(version), ...answers].sort(), expected.sort());
      });
    }
  });
}

function findings({ text, diagnostics }: Version): string[] {
  return diagnostics
    .filter(({ code }) => !UNCHECKED.includes(code))
    .map(
      ({ code, severity, span }) =>
        `${lineAt(text, span.start)}: ${code}${severity === "hint" ? "" : ` ${severity}`}`,
    );
}

function answer(version: Version, note: RegExpExecArray): string {
  const { text } = version;
  const [name] = note[2].split(" ");
  const lineStart = text.lastIndexOf("\n", note.index) + 1;
  const code = text.slice(lineStart, text.indexOf("//", lineStart));
  const offset = lineStart + [...code.matchAll(/\w+/g)].findLast(([word]) => word === name)!.index;
  const place = `${lineAt(text, offset)}: ${name}`;
  if (note[1] === "?")
    return `${place} ${/\[[^\]]+, [^\]]+\]/.exec(hoverAt(version, offset))?.[0]}`;
  const targets = declarationsOf(version, callAt(version, offset)?.call.targets ?? []);
  return `${place} = ${targets.map((target) => target.name).join(", ")}`;
}
