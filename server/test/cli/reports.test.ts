import assert from "node:assert/strict";
import { stripVTControlCharacters } from "node:util";
import { findingsOf } from "../../src/cli/reports/finding";
import { sarifReport } from "../../src/cli/reports/sarif";
import { textReport } from "../../src/cli/reports/text";
import { marked } from "../support/marks";

/** The last range is the finding, and those before it are its path. */
function findingIn(source, path = "a.tip") {
  const { text, ranges } = marked(source);
  const uri = "file:///a.tip";
  const spans = ranges.map((range) => ({ uri, ...range }));
  const related = spans.slice(0, -1).map((span) => ({ span, message: "it starts here" }));
  const found = { code: "null-dereference", severity: "warning", message: "it may be null" };
  return findingsOf([{ ...found, span: spans.at(-1), related }], path, { uri, text });
}

const linesOf = (source) => stripVTControlCharacters(textReport(findingIn(source), 1)).split("\n");

describe("the text report", () => {
  it("shows the line, the path and a summary", () => {
    assert.deepEqual(linesOf("p = «null»;\r\n\toutput «*p»;\r\n"), [
      "a.tip:2:9: warning: it may be null [null-dereference]",
      "  2 |     output *p;",
      "    |            ^^",
      "    → a.tip:1:5: it starts here",
      "",
      "1 warning in 1 file",
      "",
    ]);
  });

  it("lines up under wide characters, and disarms control characters", () => {
    assert.deepEqual(linesOf("/*🙂\x1b*/«*p\n+ 1»").slice(1, 3), [
      "  1 | /*🙂�*/*p",
      "    |        ^^",
    ]);
  });

  it("cuts a long line around the finding", () => {
    const [, line, underline] = linesOf(`${"1 + ".repeat(999)}«*p»${" + 1".repeat(999)}`);
    assert.ok(line.length < 130);
    assert.equal(line.indexOf("*p"), underline.indexOf("^^"));
  });
});

describe("the SARIF report", () => {
  const log = JSON.parse(sarifReport(findingIn("p = «null»;\noutput «*p»;", "my dir/a#1.tip")));
  const [{ tool, results, originalUriBaseIds }] = log.runs;
  const [result] = results;

  it("ties a result to its rule and its file", () => {
    assert.equal(log.version, "2.1.0");
    assert.equal(tool.driver.rules[result.ruleIndex].id, result.ruleId);
    assert.deepEqual(result.locations[0].physicalLocation, {
      artifactLocation: { uri: "my%20dir/a%231.tip", uriBaseId: "SRCROOT" },
      region: { startLine: 2, startColumn: 8, endLine: 2, endColumn: 10 },
    });
    assert.match(originalUriBaseIds.SRCROOT.uri, /^file:.*\/$/);
  });

  it("doubles braces", () => {
    const [finding] = findingIn("«x»");
    const { runs } = JSON.parse(sarifReport([{ ...finding, message: "expected `{0}`" }]));
    assert.equal(runs[0].results[0].message.text, "expected `{{0}}`");
  });

  it("carries the path as a code flow that ends at the finding", () => {
    const steps = result.codeFlows[0].threadFlows[0].locations.map(({ location }) => location);
    assert.deepEqual(
      steps.map(({ physicalLocation, message }) => [
        physicalLocation.region.startLine,
        message.text,
      ]),
      [
        [1, "it starts here"],
        [2, "it may be null"],
      ],
    );
  });
});
