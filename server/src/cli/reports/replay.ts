// The command that makes a finding happen, ready to be pasted into a shell.

import type { Input } from "../../languages/diagnostic";

/** `flags` are those that `run` needs to find the same imports. On Windows it is for PowerShell. */
export function replayCommand(
  file: string,
  { arguments: words, input: lines }: Input,
  flags: readonly string[] = [],
  platform = process.platform,
): string {
  const isWindows = platform === "win32";
  const quoted = (word: string): string => `'${word.replaceAll("'", isWindows ? "''" : "'\\''")}'`;
  const safe = (word: string): string => (/^[\w./:=+-]+$/.test(word) ? word : quoted(word));

  const call = [...flags, file.startsWith("-") ? `./${file}` : file];
  if (words.length > 0) call.push("--", ...words);
  const run = `tealtip run ${call.map(safe).join(" ")}`;
  if (lines.length === 0) return run;
  if (isWindows) return `${lines.map(quoted).join(", ")} | ${run}`;
  return `printf '%s\\n' ${lines.map(safe).join(" ")} | ${run}`;
}
