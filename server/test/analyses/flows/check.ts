// Runs the flow analyses on programs that carry their expected findings as `//! code severity`.

import assert from "node:assert/strict";
import { FlowAnalysis } from "../../../src/analyses/flows/flow-analysis";
import { ValueAnalysis } from "../../../src/analyses/values";
import { Reporter } from "../../../src/ide/diagnostics/reporter";
import { finish } from "../../../src/solvers/work";
import { WorkLog } from "../../../src/solvers/work-log";
import { DEFAULT_SETTINGS } from "../../../src/workspace/settings";
import { TealFrontEnd } from "../../../src/workspace/teal/front-end";
import { TipFrontEnd } from "../../../src/workspace/tip/front-end";
import { environmentOf, uriOf } from "../../support/compile";

/** Gives a function that analyses one version after another, with the same caches. */
export function project(language, options = {}) {
  const frontEnd = language === "tip" ? new TipFrontEnd() : new TealFrontEnd();
  const domainAnalysis = new ValueAnalysis(undefined, options.budgetScale);
  const flowAnalysis = new FlowAnalysis();
  const reporter = new Reporter();
  const settings = { ...DEFAULT_SETTINGS, ...options.settings };
  return (text) => {
    const log = new WorkLog();
    const root = { uri: uriOf(options.path ?? `main.${language}`), text };
    const compilation = finish(frontEnd.compile(root, environmentOf(options), log));
    const values = finish(domainAnalysis.analyze(compilation.program, log));
    const flows = finish(flowAnalysis.analyze(compilation.program, values, log));
    const snapshot = { compilation, values, flows, settings, log };
    return { ...snapshot, diagnostics: finish(reporter.report(snapshot)) };
  };
}

export function analyze(language, text, options) {
  return project(language, options)(text);
}

export function lineAt(text, offset) {
  return text.slice(0, offset).split("\n").length;
}

/** Makes a check that compares the findings with these codes to a program's `//!` comments. */
export function checker(...codes) {
  return (language, text, options = {}) => {
    const { compilation, diagnostics } = analyze(language, text, options);
    const errors = compilation.root.diagnostics.filter(({ severity }) => severity === "error");
    assert.equal(errors.length > 0, options.broken ?? false, errors[0]?.message);
    const expected = text.split("\n").flatMap((line, index) =>
      line
        .split("//! ")
        .slice(1)
        .map((note) => `${index + 1}: ${note.trim()}`),
    );
    const found = diagnostics
      .filter(({ code }) => codes.includes(code))
      .map(
        ({ code, severity, span }) =>
          `${lineAt(text, span.start)}: ${code}${severity === "hint" ? "" : ` ${severity}`}`,
      );
    assert.deepEqual(found.sort(), expected.sort());
  };
}

/** The only finding with a code, with the text of its range and its related places spelled out. */
export function finding(language, text, code, options) {
  const { compilation, diagnostics } = analyze(language, text, options);
  const found = diagnostics.filter((diagnostic) => diagnostic.code === code);
  assert.equal(found.length, 1, `there are ${found.length} findings`);
  const textOf = ({ uri, start, end }) => compilation.files.get(uri).text.slice(start, end);
  const [{ span, message, severity, related = [], fixes = [] }] = found;
  return {
    range: textOf(span),
    message,
    severity,
    path: related.map((one) => `${textOf(one.span)} | ${one.message}`),
    fixed: fixes[0] && applied(text, fixes[0]),
  };
}

export function applied(text, { edits }) {
  return edits
    .toSorted((left, right) => right.span.start - left.span.start)
    .reduce(
      (result, edit) => result.slice(0, edit.span.start) + edit.text + result.slice(edit.span.end),
      text,
    );
}
