// SARIF 2.1.0, which code-scanning services and viewers read. A finding's path is a code flow.

import { isAbsolute, sep } from "node:path";
import { pathToFileURL } from "node:url";
import { version } from "../../../../package.json";
import { DIAGNOSTIC_CODES, type DiagnosticCode, type Severity } from "../../languages/diagnostic";
import type { Finding, Place } from "./finding";

const WORKING_DIRECTORY = "SRCROOT";

const LEVELS: Record<Severity, string> = {
  error: "error",
  warning: "warning",
  info: "note",
  hint: "note",
};

const RULES: Record<DiagnosticCode, string> = {
  "syntax-error": "The text does not follow the grammar.",
  "name-error": "A name is unknown, or declared twice.",
  "type-error": "TIP's type constraints have no solution.",
  "static-error": "The program breaks one of Teal's static rules.",
  "null-dereference": "Null may be dereferenced.",
  "null-operand": "Null may be used as an operand.",
  "nonnull-violation": "Null may reach a place that is declared nonnull.",
  uninitialized: "A cell may be read before it is assigned.",
  "division-by-zero": "A divisor may be zero.",
  "index-out-of-bounds": "An index may lie outside its array.",
  "assertion-fails": "An assertion may fail.",
  "bad-call": "A call cannot succeed.",
  "escaping-address": "A local's address outlives its frame.",
  "dead-store": "An assigned value is never read.",
  "unused-variable": "A variable is never used.",
  "unused-function": "A function is never called.",
  "unreachable-code": "No run reaches this code.",
  "type-mismatch": "A value is of another kind than the code expects.",
  dialect: "This is outside the chosen dialect, or means something else in it.",
  "analysis-limit": "One of Tealtip's limits was passed.",
  "internal-error": "Tealtip met a bug of its own.",
};

/** Their related places are the steps of a run, in order. */
const WITH_PATHS: ReadonlySet<DiagnosticCode> = new Set([
  "null-dereference",
  "null-operand",
  "nonnull-violation",
  "uninitialized",
  "escaping-address",
]);

export function sarifReport(findings: readonly Finding[]): string {
  const rules = DIAGNOSTIC_CODES.map((id) => ({ id, shortDescription: { text: RULES[id] } }));
  const run = {
    tool: { driver: { name: "Tealtip", version, rules } },
    originalUriBaseIds: { [WORKING_DIRECTORY]: { uri: pathToFileURL(`.${sep}`).href } },
    columnKind: "utf16CodeUnits",
    results: findings.map(resultOf),
  };
  const $schema = "https://json.schemastore.org/sarif-2.1.0.json";
  return `${JSON.stringify({ $schema, version: "2.1.0", runs: [run] }, undefined, 2)}\n`;
}

function resultOf({ code, severity, message, place, related }: Finding): object {
  const steps = related.map((step) => locationOf(step.place, step.message));
  const path = code === "escaping-address" ? steps : [...steps, locationOf(place, message)];
  const threadFlow = { locations: path.map((location) => ({ location })) };
  const hasPath = steps.length > 0 && WITH_PATHS.has(code);
  return {
    ruleId: code,
    ruleIndex: DIAGNOSTIC_CODES.indexOf(code),
    level: LEVELS[severity],
    message: messageOf(message),
    locations: [locationOf(place)],
    relatedLocations: steps.map((step, id) => ({ id, ...step })),
    codeFlows: hasPath ? [{ threadFlows: [threadFlow] }] : undefined,
  };
}

function locationOf({ file, line, column, endLine, endColumn }: Place, text?: string): object {
  const artifactLocation = isAbsolute(file)
    ? { uri: pathToFileURL(file).href }
    : { uri: file.split(sep).map(encodeURIComponent).join("/"), uriBaseId: WORKING_DIRECTORY };
  const region = { startLine: line, startColumn: column, endLine, endColumn };
  return {
    physicalLocation: { artifactLocation, region },
    message: text === undefined ? undefined : messageOf(text),
  };
}

/** In SARIF a single brace starts a placeholder. */
function messageOf(text: string): object {
  return { text: text.replace(/[{}]/g, "$&$&") };
}
