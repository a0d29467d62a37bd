// `unused-function`: a function or method that no code which `main` leads to mentions.

import { bareName, unusedProcedures } from "../../analyses/flows/unused";
import type { Procedure } from "../../ir/program";
import type { Diagnostic } from "../../languages/diagnostic";
import type { Snapshot } from "../../workspace/snapshot";
import { removal } from "../fixes/edits";
import { viewOf } from "../procedure-view";

/** Only for a program whose `main` is in the root file. */
export function unusedFunctions(snapshot: Snapshot): Diagnostic[] {
  const { program, root } = snapshot.compilation;
  let words: Set<string> | undefined;
  const mayBeCalledByBrokenCode = ({ name }: Procedure): boolean =>
    (words ??= wordsInBrokenCode(snapshot)).has(bareName(name));
  const unused = unusedProcedures(program, snapshot.values, mayBeCalledByBrokenCode);
  // A name that is declared twice has its error already.
  const reported = new Set(unused.length > 0 ? root.diagnostics.map(({ span }) => span.start) : []);

  return unused.flatMap(({ procedure, isMentioned }): Diagnostic[] => {
    const view = viewOf(snapshot, procedure.id);
    const span = view.place(view.sourceMap.name);
    if (span.uri !== root.uri || reported.has(span.start)) return [];
    const name = `\`${procedure.name}\``;
    const { start, end } = view.place(view.sourceMap.span);
    const edits = [removal(root.text, 0, { start, end })];
    const message = `${name} is ${isMentioned ? "used only by unused functions" : "never used"}`;
    const fixes = isMentioned ? undefined : [{ title: `Remove ${name}`, edits }];
    return [{ code: "unused-function", severity: "hint", span, message, fixes }];
  });
}

/** A function's own name does not count: a syntax error in it does not make it used. */
function wordsInBrokenCode(snapshot: Snapshot): Set<string> {
  const words = new Set<string>();
  for (const { id, broken } of snapshot.compilation.program.procedures.values()) {
    if (!broken) continue;
    const view = viewOf(snapshot, id);
    const { name, span } = view.sourceMap;
    const text = view.text({ start: broken === "header" ? span.start : name.end, end: span.end });
    for (const word of text.match(/\w+/g) ?? []) words.add(word);
  }
  return words;
}
