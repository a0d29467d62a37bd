// The editor's settings as command-line flags.

import { Option, type Command } from "commander";
import { CHOICES, parseSettings } from "../workspace/parse-settings";
import { DEFAULT_SETTINGS, type Settings } from "../workspace/settings";
import { UsageError } from "./usage-error";

export interface SettingsOptions {
  readonly searchPath?: readonly string[];
  readonly tipDialect?: string;
  readonly tealLayer?: string;
  readonly strict?: boolean;
  readonly trials?: boolean;
  readonly severity?: readonly string[];
}

/** For every command that loads a program. */
export function searchPathOption(): Option {
  const description = "look for Teal imports here too, before the working directory (repeatable)";
  return new Option("-I, --search-path <folder>", description).argParser(collect);
}

export function addFindingOptions(command: Command): Command {
  const dialect = new Option("--tip-dialect <tool>", "warn about what this TIP tool would reject");
  const layer = new Option("--teal-layer <layer>", "warn about what this Teal layer would reject");
  const levels = CHOICES.severity.join(", ");
  return command
    .addOption(dialect.choices(CHOICES.tipDialect))
    .addOption(layer.choices(CHOICES.tealLayer))
    .option(
      "--strict",
      "report every division, index, array length and assertion that is not proved safe",
    )
    .option("--no-trials", "report what the analysis says, without running the program")
    .option("--severity <code=level>", `set a code to ${levels} (repeatable)`, collect);
}

export function settingsFrom(options: SettingsOptions): Settings {
  const { settings, problems } = parseSettings({
    tipDialect: options.tipDialect,
    tealLayer: options.tealLayer,
    strict: options.strict,
    trials: options.trials,
    searchPath: [...(options.searchPath ?? []), ...DEFAULT_SETTINGS.searchPath],
    severity: Object.fromEntries((options.severity ?? []).map(codeAndLevel)),
  });
  if (problems.length > 0) throw new UsageError(problems.join("; "));
  return settings;
}

function codeAndLevel(text: string): [string, string] {
  const [code, ...level] = text.split("=");
  return [code, level.join("=")];
}

function collect(value: string, earlier: readonly string[] = []): string[] {
  return [...earlier, value];
}
