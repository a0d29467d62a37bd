// docs/diagnostics.md has a section for each code, and its examples get just the findings they mark.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { resolve } from "node:path";
import type { LanguageId } from "../../src/languages/compilation";
import { DIAGNOSTIC_CODES } from "../../src/languages/diagnostic";
import { lineAt, settle } from "../support/edited-program";

const PAGE = readFileSync(resolve(__dirname, "../../../docs/diagnostics.md"), "utf8");

/** Settings may follow the language's name, as JSON. */
const EXAMPLE = /^```(tip|teal)(.*)\n([^]*?)^```/gm;

/** Without a code, a mark has that of its section. */
const MARK = /\/\/ (error|warning|info|hint)(?:: ([a-z-]+))?$/;

const SECTIONS = PAGE.split(/^## /m)
  .slice(1)
  .map((section) => ({
    heading: section.split("\n")[0],
    examples: [...section.matchAll(EXAMPLE)],
  }));

function marksIn(text: string, sectionCode: string) {
  return text.split("\n").flatMap((line, index) => {
    const [, severity, code = sectionCode] = MARK.exec(line) ?? [];
    return severity ? [{ line: index + 1, severity, code }] : [];
  });
}

describe("the page of diagnostics", () => {
  it("has a heading for each code, which is the anchor that findings link to", () => {
    const headings = SECTIONS.map(({ heading }) => heading).filter((one) => /^[a-z-]+$/.test(one));
    assert.deepEqual(headings, DIAGNOSTIC_CODES);
  });

  it("has an example of each code that a program can cause", () => {
    const shown = SECTIONS.flatMap(({ heading, examples }) =>
      examples.flatMap(([, , , text]) => marksIn(text, heading).map(({ code }) => code)),
    );
    const missing = DIAGNOSTIC_CODES.filter((code) => !shown.includes(code));
    assert.deepEqual(missing, ["internal-error"]);
  });

  for (const { heading, examples } of SECTIONS) {
    for (const [, language, settings, text] of examples) {
      it(`is right about the ${language} example under "${heading}"`, () => {
        const options = { settings: JSON.parse(settings || "{}") };
        const { diagnostics } = settle(language as LanguageId, text, options);
        const found = diagnostics.map(({ span, severity, code }) => ({
          line: lineAt(text, span.start),
          severity,
          code,
        }));
        assert.deepEqual(found, marksIn(text, heading));
      });
    }
  }
});
