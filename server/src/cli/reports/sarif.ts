// SARIF 2.1.0, which code-scanning services and viewers read. A finding's path is a code flow.

import path from "node:path";
import { pathToFileURL } from "node:url";
import { version } from "../../../../package.json";
import { DIAGNOSTIC_CODES, type DiagnosticCode, type Severity } from "../../languages/diagnostic";
import type { Finding, Place } from "./finding";
import { RULES } from "./rules";

const WORKING_DIRECTORY = "SRCROOT";

const LEVELS: Record<Severity, string> = {
  error: "error",
  warning: "warning",
  info: "note",
  hint: "note",
};

/** Their related places are the steps of a run, in order, as they are wherever there is a witness. */
const WITH_PATHS: ReadonlySet<DiagnosticCode> = new Set([
  "null-dereference",
  "null-operand",
  "nonnull-violation",
  "uninitialized",
  "escaping-address",
]);

export function sarifReport(findings: readonly Finding[]): string {
  const rules = DIAGNOSTIC_CODES.map(ruleOf);
  const run = {
    tool: { driver: { name: "Tealtip", version, rules } },
    originalUriBaseIds: { [WORKING_DIRECTORY]: { uri: pathToFileURL(`.${path.sep}`).href } },
    columnKind: "utf16CodeUnits",
    results: findings.map(resultOf),
  };
  const $schema = "https://json.schemastore.org/sarif-2.1.0.json";
  return `${JSON.stringify({ $schema, version: "2.1.0", runs: [run] }, undefined, 2)}\n`;
}

function ruleOf(id: DiagnosticCode): object {
  const { summary, detail, help } = RULES[id];
  return {
    id,
    shortDescription: { text: summary },
    fullDescription: { text: `${summary} ${detail}` },
    help: { text: help },
  };
}

function resultOf({ code, severity, message, place, related, witness }: Finding): object {
  const steps = related.map((step) => locationOf(step.place, step.message));
  const flow = code === "escaping-address" ? steps : [...steps, locationOf(place, message)];
  const threadFlow = { locations: flow.map((location) => ({ location })) };
  const hasPath = steps.length > 0 && (WITH_PATHS.has(code) || witness !== undefined);
  return {
    ruleId: code,
    ruleIndex: DIAGNOSTIC_CODES.indexOf(code),
    level: LEVELS[severity],
    message: messageOf(message),
    locations: [locationOf(place)],
    relatedLocations: steps.map((step, id) => ({ id, ...step })),
    codeFlows: hasPath ? [{ threadFlows: [threadFlow] }] : undefined,
    properties: witness && { witness },
  };
}

function locationOf({ file, line, column, endLine, endColumn }: Place, text?: string): object {
  const artifactLocation = artifactOf(file);
  const region = { startLine: line, startColumn: column, endLine, endColumn };
  return {
    physicalLocation: { artifactLocation, region },
    message: text === undefined ? undefined : messageOf(text),
  };
}

/** GitHub finds a file by its path from the checkout, with forward slashes on every system. */
export function artifactOf(file: string, paths = path, folder = process.cwd()): object {
  const relative = paths.relative(folder, paths.resolve(folder, file));
  const parts = relative.split(paths.sep);
  const isOutside = paths.isAbsolute(relative) || (parts[0] === ".." && paths.isAbsolute(file));
  if (isOutside) return { uri: pathToFileURL(file).href };
  return { uri: parts.map(encodeURIComponent).join("/"), uriBaseId: WORKING_DIRECTORY };
}

/** In SARIF a single brace starts a placeholder. */
function messageOf(text: string): object {
  return { text: text.replace(/[{}]/g, "$&$&") };
}
