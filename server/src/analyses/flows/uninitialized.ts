// Possibly uninitialised values, a forward IFDS problem. A fact says "this holder may have no value".
//
//   Sources  each local on entry; an `alloc` without a value
//   Flow     it stays where it is until that is assigned: to copy it is to read it, which fails
//   Sinks    every read

import type { NodeId } from "../../ir/instructions";
import { UNINITIALIZED, has, overlaps, pathOf } from "../values";
import type { Demand } from "./flows";
import { operandsHolding } from "./forward/moves";
import type { Source, TokenAnalysis } from "./forward/token-analysis";
import type { Body } from "./shared/body";
import { nameCell, type Fact } from "./shared/facts";

export const UNINITIALIZED_ANALYSIS: TokenAnalysis = {
  entryTokens: ["uninitialized"],
  sourcesAt,
  copiesAt: () => [],
  failsAt,
  sinksAt,
};

// Sources

function sourcesAt(body: Body, node: NodeId): Source[] {
  const instruction = body.instructions[node];
  if (instruction.kind === "entry") return uninitializedVariables(body);
  if (instruction.kind !== "alloc" || instruction.value) return [];
  const cell = body.step(node).access?.locations[0];
  return cell ? [{ token: "uninitialized", holder: cell, origin: { kind: "cell" } }] : [];
}

function uninitializedVariables(body: Body): Source[] {
  return body.activation.procedure.variables.flatMap(({ kind, inMemory }, variable): Source[] => {
    if (kind !== "local") return [];
    const holder = inMemory ? body.frameCellOf(variable) : nameCell(variable);
    return [{ token: "uninitialized", holder, origin: { kind: "variable", variable } }];
  });
}

// Flow

/** After an access that can go to only one place, that place has a value or the run is over. */
function failsAt(body: Body, node: NodeId, fact: Fact): boolean {
  const { kind } = body.instructions[node];
  if (fact.name !== undefined)
    return kind !== "hole" && operandsHolding(body, node, fact).length > 0;
  const { access } = body.step(node);
  const location = access?.strong ? access.locations[0] : undefined;
  return (kind === "load" || kind === "store") && !!location && overlaps(location, fact.holder);
}

// Sinks

function sinksAt(body: Body, node: NodeId, fact: Fact): Demand[] {
  if (fact.name === undefined) {
    return readsMemory(body, node, fact) ? [{ kind: "initialized-memory" }] : [];
  }
  if (fact.path.length > 0 || body.instructions[node].kind === "hole") return [];
  return operandsHolding(body, node, fact).map((operand) => ({ kind: "initialized", operand }));
}

/** Writing one field of a record reads the record. */
function readsMemory(body: Body, node: NodeId, fact: Fact): boolean {
  const { kind } = body.instructions[node];
  const { access } = body.step(node);
  if (!access || !has(access.content, UNINITIALIZED)) return false;
  return access.locations.some(
    (location) =>
      overlaps(location, fact.holder) &&
      (kind === "load" || (kind === "store" && pathOf(location).length > 0)),
  );
}
