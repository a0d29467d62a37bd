// Reads a solved context for the places where a token does harm.

import type { NodeId, VariableId } from "../../ir/instructions";
import type { Program } from "../../ir/program";
import {
  UNINITIALIZED,
  cellOf,
  has,
  isInherited,
  mapTargets,
  overlaps,
  pathOf,
  reachableCells,
  type Activation,
  type Cell,
  type Value,
} from "../values";
import { oldName, type Body } from "./body";
import { nullDemandOn } from "./demands";
import { RESULT, ZERO, isNull, type Fact, type Token } from "./facts";
import type { Demand } from "./flows";
import type { Path, Solution } from "./summary";
import { operandsHolding } from "./token-moves";
import type { Trail, Trails } from "./trail";

/** If `entry` holds at the start of the context, a token reaches an instruction that fails on it. */
export interface Use {
  readonly entry: Fact;
  readonly node: NodeId;
  readonly demand: Demand;
  readonly fact: Fact;
  readonly token: Token;
  readonly trail: Trail | undefined;
}

export interface Leak {
  readonly variable: VariableId;
  readonly node: NodeId;
  readonly trail: Trail | undefined;
}

export function findUses(program: Program, body: Body, solution: Solution, trails: Trails): Use[] {
  const uses: Use[] = [];
  for (const node of body.nodes) {
    body.operandsAt(node).forEach(({ kind }, operand) => {
      if (kind !== "null") return;
      const demand = nullDemandOn(
        program,
        body.instructions[node],
        body.step(node),
        operand,
      )?.demand;
      const trail = trails.literal(node, operand);
      if (demand) uses.push({ demand, entry: ZERO, node, fact: ZERO, token: "null", trail });
    });
  }
  for (const { fact: entry, pathEdges } of solution.startsOf(body.context)) {
    for (const [fact, paths] of pathEdges) {
      if (fact === ZERO) continue;
      for (const [node, path] of paths) {
        for (const demand of demandsViolated(program, body, node, fact)) {
          uses.push({ demand, entry, node, fact, token: fact.token, trail: trails.of(path) });
        }
      }
    }
  }
  return uses;
}

function demandsViolated(program: Program, body: Body, node: NodeId, fact: Fact): Demand[] {
  const instruction = body.instructions[node];
  const step = body.step(node);
  if (fact.name === undefined) {
    const fails = fact.token === "uninitialized" && readsUninitialized(body, node, fact);
    return fails ? [{ kind: "initialized-memory" }] : [];
  }
  if (fact.path.length > 0 || instruction.kind === "hole") return [];
  return operandsHolding(body, node, fact).flatMap((operand): Demand[] => {
    if (fact.token === "uninitialized") {
      return [{ kind: "initialized", operand }];
    }
    const demand = nullDemandOn(program, instruction, step, operand)?.demand;
    if (!demand) return [];
    const isAccess = demand.kind === "dereference" && instruction.kind !== "address";
    return isNull(fact.token) || (fact.token === "dangling" && isAccess) ? [demand] : [];
  });
}

/** Writing one field of a record reads the record. */
function readsUninitialized(body: Body, node: NodeId, fact: Fact): boolean {
  const { kind } = body.instructions[node];
  const { access } = body.step(node);
  if (!access || !has(access.content, UNINITIALIZED)) return false;
  return access.locations.some(
    (location) =>
      overlaps(location, fact.holder) &&
      (kind === "load" || (kind === "store" && pathOf(location).length > 0)),
  );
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
