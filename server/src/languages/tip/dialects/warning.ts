// What the dialect checks have in common.

import type { Diagnostic, Fix } from "../../diagnostic";
import type { Span } from "../../span";

/** A course tool that the program must also satisfy. */
export type Dialect = "aarhus" | "tipc";

export type Warning = Diagnostic<Span>;

const TOOL_NAMES: Readonly<Record<Dialect, string>> = {
  aarhus: "the Aarhus tool",
  tipc: "tipc",
};

/** `problem` continues a sentence that begins with the tool's name. */
export function warning(dialect: Dialect, span: Span, problem: string, fix?: Fix): Warning {
  const message = `${TOOL_NAMES[dialect]} ${problem}`;
  return { code: "dialect", severity: "warning", span, message, fixes: fix && [fix] };
}

export function parenthesize(spans: readonly Span[]): Fix {
  const edits = spans.flatMap((span) => [insert(span.start, "("), insert(span.end, ")")]);
  return { title: "Add parentheses", edits };
}

export function insert(offset: number, text: string): Fix["edits"][number] {
  return { span: { start: offset, end: offset }, text };
}
