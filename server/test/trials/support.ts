import assert from "node:assert/strict";
import { failureSpan, spanOfPoint } from "../../src/interpreter/report";
import { lineAt } from "../support/edited-program";
import { run } from "../support/runs";

const LIMITS = { steps: 5_000_000 };

export const isLoud = ({ severity }) => severity === "error" || severity === "warning";

/** Whether a finding is about the failure: it stands there, at the call that leads there, or names it. */
export function isAbout({ span, code, related = [] }, compilation, failure) {
  const starts = (one) => (other) => one.uri === other.uri && one.start === other.start;
  const place = failureSpan(compilation, failure);
  if (code === "escaping-address" && related.map((step) => step.span).some(starts(place)))
    return true;
  if (place.uri === compilation.root.uri) {
    return lineAt(compilation.root.text, place.start) === lineAt(compilation.root.text, span.start);
  }
  const calls = failure.callers.map((point) => spanOfPoint(compilation, point));
  return starts(span)(calls.find(({ uri }) => uri === compilation.root.uri));
}

export function assertWitnessesFail({ compilation, diagnostics }) {
  for (const finding of diagnostics.filter(({ witness }) => witness)) {
    const { witness, message } = finding;
    const given = { arguments: witness.arguments, stdin: witness.input.join("\n") };
    const { failure } = run(compilation, given, { limits: LIMITS });
    assert.ok(failure && isAbout(finding, compilation, failure), `no such failure: ${message}`);
    assert.ok(isLoud(finding) && message.startsWith(`fails ${witness.phrase}: `), message);
  }
}
