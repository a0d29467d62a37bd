// For a dynamic call: its targets, and how many each of the textbook's algorithms would give.

import { LADDER, callGraphBy, rungsFor } from "../../analyses/textbook/call-graphs/ladder";
import { liveCandidates } from "../../analyses/textbook/call-graphs/rta";
import type { Program } from "../../ir/program";
import { contains, type Span } from "../../languages/span";
import { callAt, declarationsOf } from "../calls";
import { code, linked, listed, type Card } from "./markdown";

/** VTA is quadratic in the classes that reach one receiver, and a hover must not stall the server. */
const MAX_VTA_CLASSES = 100;

/** None for a mere part of the callee, such as the `x` of `f(x)(y)`: `hovered` must cover it. */
export function ladderLines(card: Card, offset: number, hovered?: Span): string[] {
  const { snapshot } = card;
  const found = callAt(snapshot, offset);
  if (!found || found.call.kind === "direct") return [];
  const { caller, call } = found;
  if (hovered && !contains(hovered, caller.place(call.span))) return [];
  const { program } = snapshot.compilation;

  const rungs = rungsFor(call.kind).map((algorithm) => {
    const { label } = LADDER[algorithm];
    if (algorithm === "vta" && hasWideDispatch(program))
      return `${label} skipped (a call has over ${MAX_VTA_CLASSES} classes)`;
    const targets = callGraphBy(algorithm, program).targetsAt(caller.procedure.id, call.node);
    return `${label} ${targets.length}`;
  });
  const targets = declarationsOf(snapshot, call.targets);
  const calls =
    targets.length > 0
      ? [`Calls ${listed(targets, ({ name, span }) => linked(card, code(name), span))}`]
      : [];
  return [...calls, [...rungs, `points-to ${targets.length}`].join(" · ")];
}

/** VTA solves the whole program, so any call counts. RTA's classes are a cheap bound on its own. */
function hasWideDispatch(program: Program): boolean {
  return [...program.procedures.values()].some((caller) =>
    caller.instructions.some(
      (step) =>
        step.kind === "call" &&
        step.callee.kind !== "direct" &&
        liveCandidates(program, caller, step).length > MAX_VTA_CLASSES,
    ),
  );
}
