// `unused-function`: a function or method that no code which `main` leads to mentions.

import type { Diagnostic } from "../../languages/diagnostic";
import { removal } from "../fixes/edits";
import type { ProcedureView } from "../procedure-view";

export function unusedFunction(view: ProcedureView, isMentioned: boolean): Diagnostic {
  const span = view.place(view.sourceMap.name);
  const name = `\`${view.procedure.name}\``;
  const edits = [removal(view.file.text, 0, view.place(view.sourceMap.span))];
  const message = `${name} is ${isMentioned ? "used only by unused functions" : "never used"}`;
  const fixes = isMentioned ? undefined : [{ title: `Remove ${name}`, edits }];
  return { code: "unused-function", severity: "hint", span, message, fixes };
}

/** A function's own name does not count: a syntax error in it does not make it used. */
export function wordsInBrokenCode(view: ProcedureView): string[] {
  const { name, span } = view.sourceMap;
  const start = view.procedure.broken === "header" ? span.start : name.end;
  return [...new Set(view.text({ start, end: span.end }).match(/\w+/g))];
}
