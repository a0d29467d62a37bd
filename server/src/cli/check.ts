// `tealtip check`: the editor's findings for files and folders, each file a program of its own.

import { readdirSync, statSync } from "node:fs";
import { join, resolve } from "node:path";
import { Command, Option } from "commander";
import type { Severity } from "../languages/diagnostic";
import { FileTooLarge, languageOfPath } from "../workspace/files";
import { failureDiagnostic } from "../workspace/pipeline";
import type { Settings } from "../workspace/settings";
import { explainingFailure, uriOfPath } from "./disk";
import { analyzeFile } from "./load";
import { findingsOf, type Finding } from "./reports/finding";
import { jsonReport } from "./reports/json";
import { sarifReport } from "./reports/sarif";
import { textReport } from "./reports/text";
import {
  addFindingOptions,
  searchPathOption,
  settingsFrom,
  type SettingsOptions,
} from "./settings-options";
import { UsageError } from "./usage-error";

const REPORTS = { text: textReport, json: jsonReport, sarif: sarifReport };

/** Worst first. */
const SEVERITIES: readonly Severity[] = ["error", "warning", "info", "hint"];

interface CheckOptions extends SettingsOptions {
  readonly format: keyof typeof REPORTS;
  readonly failOn: Severity;
}

export function checkCommand(): Command {
  const format = new Option("--format <format>", "how to print the findings");
  const failOn = new Option("--fail-on <severity>", "exit with 1 on a finding at least this bad");
  const command = new Command("check")
    .description("report the editor's findings for files or folders")
    .argument("<path...>", ".tip and .teal files, or folders to search for them")
    .addOption(format.choices(Object.keys(REPORTS)).default("text"))
    .addOption(failOn.choices(SEVERITIES).default("error"))
    .addOption(searchPathOption());
  return addFindingOptions(command).action(check);
}

function check(paths: readonly string[], options: CheckOptions): void {
  const settings = settingsFrom(options);
  const problems: string[] = [];

  /** One unreadable file does not keep the others from being checked. */
  function attempt<Item>(step: () => Item[]): Item[] {
    try {
      return step();
    } catch (error) {
      if (!(error instanceof UsageError)) throw error;
      problems.push(error.message);
      return [];
    }
  }

  const named = paths.flatMap((path) => attempt(() => filesAt(path)));
  const files = new Map(named.map((file) => [resolve(file), file]));
  const checked = [...files.values()].flatMap((file) => attempt(() => [checkFile(file, settings)]));
  const findings = checked.flat();

  const bar = SEVERITIES.indexOf(options.failOn);
  const failed = findings.some(({ severity }) => SEVERITIES.indexOf(severity) <= bar);
  process.exitCode = problems.length > 0 ? 2 : failed ? 1 : 0;
  const runFlags = (options.searchPath ?? []).flatMap((folder) => ["-I", folder]);
  const report = REPORTS[options.format];
  if (checked.length > 0) process.stdout.write(report(findings, checked.length, runFlags));
  for (const problem of problems) console.error(`tealtip: ${problem}`);
}

function checkFile(path: string, settings: Settings): Finding[] {
  try {
    const { root, compilation, diagnostics = [] } = analyzeFile(path, settings);
    return findingsOf(diagnostics, path, root, compilation);
  } catch (error) {
    if (!(error instanceof FileTooLarge)) throw error;
    const root = { uri: uriOfPath(path), text: "" };
    return findingsOf([failureDiagnostic(root, { phase: "compile", error })], path, root);
  }
}

function filesAt(path: string): string[] {
  if (!explainingFailure(path, () => statSync(path)).isDirectory()) return [path];
  const files = filesBelow(path);
  if (files.length === 0) throw new UsageError(`${path} holds no .tip or .teal file`);
  return files;
}

/** Skips hidden entries and `node_modules`, and follows no link to a folder, which might loop. */
function filesBelow(folder: string): string[] {
  const entries = explainingFailure(folder, () => readdirSync(folder, { withFileTypes: true }));
  entries.sort((left, right) => (left.name < right.name ? -1 : 1));
  return entries.flatMap((entry) => {
    const path = join(folder, entry.name);
    if (entry.name.startsWith(".") || entry.name === "node_modules") return [];
    if (entry.isDirectory()) return filesBelow(path);
    return languageOfPath(path) ? [path] : [];
  });
}
