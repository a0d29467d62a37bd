// For a dynamic call: its targets, and how many each of the textbook's algorithms would give.

import { LADDER, callGraphBy, rungsFor } from "../../analyses/call-graphs/ladder";
import { callAt, declarationsOf } from "../calls";
import { code, linked, listed, type Card } from "./markdown";

export function ladderLines(card: Card, offset: number): string[] {
  const { snapshot } = card;
  const found = callAt(snapshot, offset);
  if (!found || found.call.kind === "direct") return [];
  const { caller, call } = found;

  const rungs = rungsFor(call.kind).map((algorithm) => {
    const targets = callGraphBy(algorithm, snapshot.compilation.program).targetsAt(
      caller.procedure.id,
      call.node,
    );
    return `${LADDER[algorithm].label} ${targets.length}`;
  });
  const targets = declarationsOf(snapshot, call.targets);
  const calls =
    targets.length > 0
      ? [`Calls ${listed(targets, ({ name, span }) => linked(card, code(name), span))}`]
      : [];
  return [...calls, [...rungs, `points-to ${targets.length}`].join(" · ")];
}
