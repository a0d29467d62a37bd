// The one place where the tests of Teal's static diagnostics touch the front end.

import assert from "node:assert/strict";
import { compile, type CompileOptions } from "../../support/compile";
import { marked, withRanges } from "../../support/marks";

/**
 * The diagnostics must be exactly at the program's `«…»`. Each is compared, as "code: message", with
 * its pattern; the last pattern serves for all that follow.
 */
export function check(source: string, patterns: RegExp[] = [], options: CompileOptions = {}) {
  const { text } = marked(source);
  const { diagnostics } = compile("teal", text, options).root;
  const lines = diagnostics.map(({ code, message }) => `${code}: ${message}`);
  const spans = diagnostics.map(({ span }) => span);
  assert.equal(withRanges(text, spans), source, [withRanges(text, spans), ...lines].join("\n"));
  lines.forEach((line, index) => assert.match(line, patterns[index] ?? patterns.at(-1)));
  return diagnostics;
}

/** The program after the first quick fix of its first diagnostic. */
export function fixed(text: string, options: CompileOptions = {}) {
  const [{ span, text: replacement }] = compile("teal", text, options).root.diagnostics[0].fixes![0]
    .edits;
  return text.slice(0, span.start) + replacement + text.slice(span.end);
}
