// We accept the union of Teal's layers. These warnings are for students whose programs must also
// pass the course's own tool, which implements one layer and has habits of its own.

import type { Diagnostic } from "../../diagnostic";
import type { Span } from "../../span";
import type { Part } from "../resolve/declarations";
import { nodesOf } from "../trees";
import { assignmentDepartures } from "./assignments";
import { departuresOf, hiddenBuiltins } from "./departures";
import { missingFeatures, missingQualifiers, missingTypeArguments, reservedWords } from "./layers";
import type { Layer, Node, Remark, Subject } from "./remark";

export type { Layer };

export function dialectWarnings(part: Part, subject: Subject, layer: Layer): Diagnostic<Span>[] {
  const warnings = subject.resolution.subtractions.flatMap((one) => joinedMinus(one, subject.text));
  if (layer === "any") return warnings;

  const nodes = nodesOf<Node>(part);
  const remarks = [
    ...reservedWords(subject.resolution, layer),
    ...missingQualifiers(subject.resolution, layer),
    ...missingTypeArguments(subject.resolution, layer),
    ...assignmentDepartures(nodes, subject.resolution, layer),
    ...hiddenBuiltins(subject.resolution),
    ...nodes.flatMap((node) => {
      const missing = missingFeatures(node, subject.resolution, layer);
      return missing.length > 0 ? missing : departuresOf(node, subject, layer);
    }),
  ];
  return [...warnings, ...remarks.map(warning)];
}

/** `a-1` is rejected at every layer and looks harmless, so it is pointed out even if none is set. */
function joinedMinus(minus: Span, text: string): Diagnostic<Span>[] {
  if (!/[0-9]/.test(text.charAt(minus.end))) return [];
  const message =
    "the course's tool reads a `-` that touches a digit as a sign, and rejects this subtraction";
  const isSpacedBefore = /\s/.test(text.charAt(minus.start - 1));
  const edits = [{ span: minus, text: isSpacedBefore ? "- " : " - " }];
  return [{ ...warning({ span: minus, message }), fixes: [{ title: "Space out the `-`", edits }] }];
}

function warning(remark: Remark): Diagnostic<Span> {
  return { code: "dialect", severity: "warning", ...remark };
}
