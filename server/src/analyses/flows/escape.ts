// The escape analysis, a forward IFDS problem. A fact says "this holder may point to that local".
//
//   Sources  `&x`
//   Flow     wherever the pointer is copied; once it is returned from its own frame, it dangles
//   Sinks    the exit, if the caller can see the holder; and each access through a dangling pointer

import type { NodeId, VariableId } from "../../ir/instructions";
import {
  NO_MEMORY,
  cellOf,
  deadCell,
  isInherited,
  mapTargets,
  oldName,
  reachableCells,
  sharedCell,
  stackCell,
  type Activation,
  type Cell,
  type Location,
  type Value,
} from "../values";
import type { Demand, Origin } from "./flows";
import { copiesOf, operandsHolding } from "./forward/moves";
import type { Source, TokenAnalysis } from "./forward/token-analysis";
import type { Trail, Trails } from "./forward/trail";
import type { Body } from "./shared/body";
import { RESULT, nameCell, type Fact } from "./shared/facts";
import type { Path, Solution } from "./shared/summary";

export const ESCAPE_ANALYSIS: TokenAnalysis = {
  entryTokens: ["address", "dangling"],
  sourcesAt,

  copiesAt,
  // A callee need not know whose address it gets.
  asPassed: (token) => (typeof token === "number" ? "address" : token),
  asReturned: (token) => (typeof token === "number" ? "dangling" : token),

  sinksAt: danglingAccesses,
};

// Sources

function sourcesAt(body: Body, node: NodeId): Source[] {
  const instruction = body.instructions[node];
  if (instruction.kind !== "address" || instruction.place.kind !== "local") return [];
  const { variable } = instruction.place;
  const origin: Origin = { kind: "address", variable };
  if (body.activation.input.isFallback) {
    const holder = sharedCell(deadCell(variable), body.context.procedure);
    return isStoredOrReturned(body, holder) ? [{ token: variable, holder, origin }] : [];
  }
  // The value analysis has found out which frames are still pointed to at the exit.
  if (!body.activation.exported.has(stackCell(variable))) return [];
  return [{ token: variable, holder: nameCell(instruction.target), origin }];
}

/** The fallback cannot tell whether a caller sees that, so the address is then put where callers do. */
function isStoredOrReturned({ activation: { input, output } }: Body, cell: Cell): boolean {
  const stored = [...input.memory.values()].map(({ content }) => content);
  const returned = output.outcomes.flatMap(({ result, memory }) => [
    result,
    ...[...memory.values()].map(({ content }) => content),
  ]);
  return reachableCells(NO_MEMORY, [...stored, ...returned]).has(cell);
}

// Flow

/** `&(*p).f` points into the same frame as `p`. */
function copiesAt(body: Body, node: NodeId, fact: Fact): Location[] {
  const instruction = body.instructions[node];
  if (instruction.kind !== "address") return copiesOf(body, node, fact);
  return operandsHolding(body, node, fact).map(() => nameCell(instruction.target));
}

// Sinks

function danglingAccesses(body: Body, node: NodeId, fact: Fact): Demand[] {
  const instruction = body.instructions[node];
  if (instruction.kind !== "load" && instruction.kind !== "store") return [];
  if (fact.token !== "dangling" || fact.path.length > 0) return [];
  const { kind } = instruction.place;
  const isPointer =
    kind !== "local" && kind !== "global" && operandsHolding(body, node, fact).includes(0);
  return isPointer ? [{ kind: "dereference", operand: 0 }] : [];
}

export interface Leak {
  readonly variable: VariableId;
  readonly node: NodeId;
  readonly trail: Trail | undefined;
}

/** The addresses of the context's own locals that its caller can see at the exit. */
export function findLeaks(body: Body, solution: Solution, trails: Trails): Leak[] {
  const ends = solution.startsOf(body.context).flatMap(({ endSummary }) => endSummary);
  return ends.flatMap((end) => {
    const variable = end.fact.token;
    if (typeof variable !== "number") return [];
    const trail = trails.of(end);
    return [{ variable, node: wayOut(body, end, trail?.node ?? 0), trail }];
  });
}

/** An address in one of the procedure's own cells gets out when that cell does. */
function wayOut(body: Body, end: Path, lastMove: NodeId): NodeId {
  const { activation } = body;
  const holder = end.fact.cell;
  if (holder === RESULT || isInherited(holder)) return lastMove;

  const { outcomes } = activation.output;
  const isReturned = outcomes.some(({ memory, result }) =>
    reachableCells(memory, [result]).has(holder),
  );
  if (isReturned) return end.previous?.node ?? lastMove;

  const linking = body.nodes.findLast((node) => {
    const { access, result } = body.step(node);
    if (body.instructions[node].kind !== "store" || !access?.locations.some(isInherited))
      return false;
    const stored = result ? [exportedValue(activation, result)] : [];
    return outcomes.some(({ memory }) => reachableCells(memory, stored).has(holder));
  });
  return Math.max(lastMove, linking ?? 0);
}

/** The value with its own cells under their `out` names. They may have aged since it was computed. */
function exportedValue({ exported }: Activation, value: Value): Value {
  const outNames = (cell: Cell): Cell[] =>
    [cell, oldName(cell)].flatMap((name) => exported.get(name) ?? []);
  return mapTargets(value, (target) => outNames(cellOf(target)));
}
