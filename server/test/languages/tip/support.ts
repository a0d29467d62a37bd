// What the tests of TIP's front end share.

import assert from "node:assert/strict";
import type { Diagnostic, DiagnosticCode } from "../../../src/languages/diagnostic";
import { compile, type CompileOptions } from "../../support/compile";
import { marked, withRanges } from "../../support/marks";

/** Asserts that the diagnostics have this code, and stand exactly at the marked ranges. */
export function check(code: DiagnosticCode, source: string, options?: CompileOptions) {
  const { text } = marked(source);
  const { diagnostics } = compile("tip", text, options).root;
  const others = diagnostics.filter((diagnostic) => diagnostic.code !== code);
  assert.deepEqual(others, []);
  const spans = diagnostics.map(({ span }) => span);
  assert.equal(withRanges(text, spans), source);
  return diagnostics;
}

export function codesOf(text: string) {
  return [...new Set(compile("tip", text).root.diagnostics.map(({ code }) => code))];
}

/** The text after the diagnostic's first quick fix. */
export function fixed(source: string, { fixes }: Diagnostic) {
  assert.ok(fixes, "there is no quick fix");
  let { text } = marked(source);
  for (const edit of fixes[0].edits.toSorted((a, b) => b.span.start - a.span.start)) {
    text = text.slice(0, edit.span.start) + edit.text + text.slice(edit.span.end);
  }
  return text;
}
