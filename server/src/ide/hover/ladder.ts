// For a dynamic call: its targets, and how many each of the textbook's algorithms would give.

import { LADDER, callGraphBy, rungsFor } from "../../analyses/textbook/call-graphs/ladder";
import { liveCandidates } from "../../analyses/textbook/call-graphs/rta";
import type { Instruction } from "../../ir/instructions";
import type { Program } from "../../ir/program";
import { contains, type Span } from "../../languages/span";
import type { Work } from "../../solvers/work";
import { callAt, declarationsOf } from "../calls";
import { code, linked, listed, type Card } from "./markdown";

/** VTA is quadratic in the classes that reach one receiver, and a hover must not keep the user waiting. */
const MAX_VTA_CLASSES = 100;

/** None for a mere part of the callee, such as the `x` of `f(x)(y)`: `hovered` must cover it. */
export function* ladderLines(card: Card, offset: number, hovered?: Span): Work<string[]> {
  const { snapshot } = card;
  const found = callAt(snapshot, offset);
  if (!found || found.call.callee.kind === "direct") return [];
  const { caller, call } = found;
  if (hovered && !contains(hovered, caller.place(call.span))) return [];
  const { program } = snapshot.compilation;

  const rungs: string[] = [];
  for (const algorithm of rungsFor(call.callee.kind)) {
    const { label } = LADDER[algorithm];
    if (algorithm === "vta" && (yield* hasWideDispatch(program))) {
      rungs.push(`${label} skipped (a call has over ${MAX_VTA_CLASSES} classes)`);
    } else {
      const graph = callGraphBy(algorithm, program);
      yield* graph.solve();
      rungs.push(`${label} ${graph.targetsAt(caller.procedure.id, call.node).length}`);
    }
    yield;
  }
  const targets = declarationsOf(snapshot, call.targets);
  const calls =
    targets.length > 0
      ? [`Calls ${listed(targets, ({ name, span }) => linked(card, code(name), span))}`]
      : [];
  return [...calls, [...rungs, `points-to ${targets.length}`].join(" · ")];
}

/** VTA solves the whole program, so any call counts. RTA's classes are a cheap bound on its own. */
function* hasWideDispatch(program: Program): Work<boolean> {
  for (const caller of program.procedures.values()) {
    const isWide = (step: Instruction): boolean =>
      step.kind === "call" &&
      step.callee.kind !== "direct" &&
      liveCandidates(program, caller, step).length > MAX_VTA_CLASSES;
    if (caller.instructions.some(isWide)) return true;
    yield;
  }
  return false;
}
