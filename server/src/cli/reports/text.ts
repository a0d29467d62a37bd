// Findings for people: each with its line of code, and the steps that lead to it.

import { styleText, type InspectColor } from "node:util";
import type { Severity } from "../../languages/diagnostic";
import type { Finding, Place } from "./finding";
import { replayCommand } from "./replay";

const COLOURS: Record<Severity, InspectColor> = {
  error: "red",
  warning: "yellow",
  info: "cyan",
  hint: "gray",
};

/** Of a longer line, only the part around the finding is shown. */
const MAX_WIDTH = 120;

/** `runFlags` are for the commands that replay the findings. */
export function textReport(
  findings: readonly Finding[],
  fileCount: number,
  runFlags: readonly string[] = [],
): string {
  const paragraphs = findings.map((finding) => describe(finding, runFlags));
  return `${[...paragraphs, summary(findings, fileCount)].join("\n\n")}\n`;
}

function describe(finding: Finding, runFlags: readonly string[]): string {
  const { place, severity, code, message, related, fixes, witness } = finding;
  const replay = witness && printable(replayCommand(place.file, witness, runFlags));
  const colour = COLOURS[severity];
  const label = styleText([colour, "bold"], `${severity}:`);
  const margin = " ".repeat(String(place.line).length);
  return [
    `${styleText("bold", `${nameOf(place)}:`)} ${label} ${printable(message)} ${styleText("dim", `[${code}]`)}`,
    ...codeFrame(place, colour),
    ...related.map(
      (step) =>
        `  ${margin} ${styleText("dim", `→ ${nameOf(step.place)}:`)} ${printable(step.message)}`,
    ),
    ...(replay ? [`  ${margin} ${styleText("green", "replay:")} ${replay}`] : []),
    ...fixes.map((title) => `  ${margin} ${styleText("green", "fix:")} ${printable(title)}`),
  ].join("\n");
}

function codeFrame(place: Place, colour: InspectColor): string[] {
  const { source, line } = place;
  if (source.trim() === "") return [];
  const start = place.column - 1;
  const end = place.endLine === line ? place.endColumn - 1 : source.length;
  const from = source.length > MAX_WIDTH ? Math.max(0, start - MAX_WIDTH / 3) : 0;
  const to = Math.min(source.length, from + MAX_WIDTH);

  const before = printable((from > 0 ? "…" : "") + source.slice(from, start));
  const marked = printable(source.slice(start, Math.min(end, to)));
  const after = printable(source.slice(end, to) + (to < source.length ? "…" : ""));
  const underline =
    " ".repeat(widthOf(before)) + styleText(colour, "^".repeat(Math.max(1, widthOf(marked))));
  return [
    `  ${styleText("dim", `${line} |`)} ${before}${marked}${after}`,
    `  ${styleText("dim", `${" ".repeat(String(line).length)} |`)} ${underline}`,
  ];
}

function summary(findings: readonly Finding[], fileCount: number): string {
  const counts = Object.entries(COLOURS).flatMap(([severity, colour]) => {
    const count = findings.filter((finding) => finding.severity === severity).length;
    return count > 0 ? [styleText(colour, counted(count, severity))] : [];
  });
  return `${counts.join(", ") || "No findings"} in ${counted(fileCount, "file")}`;
}

function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}

function nameOf({ file, line, column }: Place): string {
  return `${printable(file)}:${line}:${column}`;
}

/** A control character in the user's text must not steer the terminal. */
export function printable(text: string): string {
  return text
    .replaceAll("\t", "    ")
    .replace(/\r\n?|\n/g, " ")
    .replace(/\p{Cc}/gu, "�");
}

const WIDE = /[\p{Emoji_Presentation}\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Hangul}]/u;

/** In a terminal's columns. */
function widthOf(text: string): number {
  const characters = [...text.replace(/[\p{Mark}\p{Cf}]/gu, "")];
  return characters.length + characters.filter((character) => WIDE.test(character)).length;
}
