// Memory that the value analysis's fallback keeps in its global store. Facts about it cross no call,
// or each call would cost as much as the whole heap. Instead, a place there has whatever token its
// value allows: all through the fallback's contexts, and in an ordinary caller once the call is back.

import type { NodeId } from "../../../ir/instructions";
import { targetOf } from "../../../ir/operands";
import {
  NOTHING,
  cellOf,
  forEachLeaf,
  inside,
  isArray,
  isInherited,
  join,
  movedTo,
  opposite,
  read,
  type Location,
  type Value,
} from "../../values";
import type { Body, BoundCall } from "../shared/body";
import { allows, nameCell, type Token } from "../shared/facts";
import type { Source } from "./token-analysis";

/** Each place, with what the store says that it may hold. */
type Places = Map<Location, Value>;

export function untracedSources(body: Body, node: NodeId): Source[] {
  const sources: Source[] = [];
  const places = node === 0 ? placesAccessed(body) : placesFilledAt(body, node);
  places.forEach((value, holder) => {
    const tokens: Token[] = [isArray(holder) ? "unfilled" : "null", "uninitialized"];
    for (const token of tokens) {
      if (allows(value, token))
        sources.push({
          token,
          holder,
          origin: { kind: "untraced", isNull: token !== "uninitialized" },
        });
    }
  });
  return sources;
}

/** Where a call into the fallback may put a token that it is given. */
export function untracedCopies(body: Body, node: NodeId, token: Token): Location[] {
  const calls = callsIntoFallback(body, node);
  if (calls.length === 0) return [];
  const places = placesFilledAt(body, node);
  const result = nameCell(targetOf(body.instructions[node])!);
  const results = calls.flatMap(({ index }) =>
    body.context.callees[index].activation.output.outcomes.map((outcome) => outcome.result),
  );
  const copies = [...places].flatMap(([holder, value]) => (allows(value, token) ? holder : []));
  for (const value of results) {
    forEachLeaf(value, (leaf, path) => {
      if (allows(leaf, token)) copies.push(inside(result, path));
    });
  }
  return copies;
}

function placesAccessed(body: Body): Places {
  const places: Places = new Map();
  const { memory, isFallback } = body.activation.input;
  if (!isFallback) return places;
  memory.forEach(({ content }, cell) => {
    if (body.nodesTouching(cell).length > 0) addLeaves(places, cell, content);
  });
  return places;
}

/** The caller's places that a call writes or makes. */
function placesFilledAt(body: Body, node: NodeId): Places {
  const places: Places = new Map();
  for (const call of callsIntoFallback(body, node)) {
    const { input, output } = body.context.callees[call.index].activation;
    for (const location of output.writes) {
      for (const cell of call.callerCells(cellOf(location)))
        addLeaves(places, movedTo(cell, location), read(input.memory, location));
    }
    call.edge.binding.forEach(([cell], out) => {
      if (!isInherited(out)) addLeaves(places, cell, read(input.memory, opposite(out)));
    });
  }
  return places;
}

function callsIntoFallback(body: Body, node: NodeId): readonly BoundCall[] {
  const { input, callees } = body.context;
  return input.isFallback
    ? []
    : body.callsAt(node).filter(({ index }) => callees[index].input.isFallback);
}

/** The callees may have been solved at different sizes of the store. */
function addLeaves(places: Places, location: Location, value: Value): void {
  forEachLeaf(value, (leaf, path) => {
    const holder = inside(location, path);
    places.set(holder, join(places.get(holder) ?? NOTHING, leaf));
  });
}
