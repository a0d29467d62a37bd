// Trials are run by the bundled command line, which is several times quicker than unbundled code.

import assert from "node:assert/strict";
import { positionIn } from "../../src/analyses/results/source-names";
import { failureSpan, spanOfPoint } from "../../src/interpreter/report";
import { run } from "../support/runs";
import { Sandbox } from "../support/sandbox";

export const isLoud = ({ severity }) => severity === "error" || severity === "warning";

/** The findings of `check`, by file. */
export function checkAll(files, ...flags) {
  const sandbox = new Sandbox(files);
  try {
    const findings = JSON.parse(sandbox.tealtip(["check", "--format=json", ...flags, "."]).stdout);
    return (name) => findings.filter(({ file }) => file === name);
  } finally {
    sandbox.remove();
  }
}

/** Whether a finding stands on the failure's line, or at the call that leads there, or names it. */
export function isAbout({ line, code, related }, compilation, failure) {
  const { root } = compilation;
  const calls = failure.callers.map((point) => spanOfPoint(compilation, point));
  const { start } = [failureSpan(compilation, failure), ...calls].find(
    ({ uri }) => uri === root.uri,
  );
  const lines = code === "escaping-address" ? related.map((step) => step.line) : [line];
  return lines.includes(positionIn(root, start).line);
}

export function assertWitnessesFail(findings, compilation) {
  for (const finding of findings.filter(({ witness }) => witness)) {
    const { witness, message } = finding;
    const given = { arguments: witness.arguments, stdin: witness.input.join("\n") };
    const { failure } = run(compilation, given, { limits: { steps: 5_000_000 } });
    assert.ok(failure && isAbout(finding, compilation, failure), `no such failure: ${message}`);
    assert.ok(isLoud(finding) && message.startsWith("fails "), message);
  }
}
