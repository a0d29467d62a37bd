// Liveness of memory, a backward IFDS problem. A fact says "this location may be read later".
//
//   Sources  each load; `print` of an array; at the exit, whatever a caller may read
//   Flow     backwards, until a store certainly overwrites the location
//   Sinks    the stores: one that no fact reaches is dead
//
// Variables outside memory need no solver, as SSA form lists their uses (`reads.ts`).

import type { NodeId } from "../../ir/instructions";
import { append, concatMap } from "../../solvers/collections";
import type { Call, Flowgraph, IfdsProblem } from "../../solvers/ifds/problem";
import { backward } from "../../solvers/ifds/problem";
import { Shortcuts } from "../../solvers/ifds/shortcuts";
import {
  NOTHING,
  OPAQUE,
  aged,
  cellOf,
  classOf,
  covers,
  forEachLeaf,
  has,
  inside,
  isArray,
  isInherited,
  kindOf,
  movedTo,
  originOf,
  overlaps,
  pathOf,
  read,
  type Cell,
  type Context,
  type Location,
  type Output,
} from "../values";
import { ascending, type Body, type BoundCall } from "./shared/body";
import { ComponentProblem } from "./shared/component-problem";
import { ZERO, type Fact, type FactTable } from "./shared/facts";
import type { Solution, Summary } from "./shared/summary";

/** Printing an array reads the arrays inside it too, so it counts as reading them all. */
const ALL_ARRAYS: Cell = "any§array";

/** The field of a record that stands for its having been made: assigning another field needs that. */
const SHAPE = "";

interface Member {
  readonly body: Body;
  readonly graph: Flowgraph;
  readonly shortcuts: Shortcuts;
  readonly stops: Map<Cell, readonly NodeId[]>;
  /** By `out` cell: the own cells that it stands for. */
  readonly exportedAs: ReadonlyMap<Cell, readonly Cell[]>;
}

export class LivenessProblem
  extends ComponentProblem<Member>
  implements IfdsProblem<Context, Fact>
{
  private readonly written = new Map<Output, Map<Cell, Fact[]>>();

  /** `bodies` are the contexts to solve, and `summaryOf` gives those of their other callees. */
  constructor(
    private readonly facts: FactTable,
    bodies: readonly Body[],
    summaryOf: (context: Context) => Summary,
  ) {
    super(bodies.map(backwards), summaryOf);
  }

  /** The analysis starts at the exit, with each place that the context writes and a caller can read. */
  entryFacts(context: Context): Fact[] {
    return [...this.writtenBy(context).values()].flat();
  }

  skipTo(context: Context, node: NodeId, fact: Fact): NodeId | undefined {
    const { body, shortcuts, stops } = this.member(context);
    let known = stops.get(fact.cell);
    if (!known) stops.set(fact.cell, (known = stopsOf(body, fact)));
    return shortcuts.skip(node, known);
  }

  /** ⟦x = *p⟧(S) = S ∪ pt(p), and ⟦*p = x⟧(S) = S ∖ pt(p) if that is one unique place. */
  flow(context: Context, node: NodeId, fact: Fact): Fact[] {
    const { body } = this.member(context);
    // The analysis starts at the exit even if no run gets there.
    if (node === body.exit) return fact === ZERO ? [] : [fact];
    if (fact === ZERO)
      return readsAt(body, node).map((location) => this.facts.of("live", location));
    const { access } = body.step(node);
    const overwrites = body.instructions[node].kind === "store" && access?.strong;
    if (overwrites && covers(access.locations[0], fact.holder)) return [];
    return this.beforeAgeing(body, node, fact);
  }

  /** Leaving the exit, an `out` cell gets its own names back. */
  alongEdge(context: Context, from: NodeId, _to: NodeId, fact: Fact): Fact[] {
    if (fact === ZERO) return [];
    const { body, exportedAs } = this.member(context);
    if (from !== body.exit || isInherited(fact.cell)) return [fact];
    return (exportedAs.get(fact.cell) ?? []).map((cell) => this.facts.renamed(fact, cell));
  }

  passArgs({ caller, node, callee }: Call<Context>, fact: Fact): Fact[] {
    if (fact === ZERO) return [];
    if (fact.cell === ALL_ARRAYS)
      return this.entryFacts(callee).filter(({ cell }) => isArray(cell));
    const written = this.writtenBy(callee);
    const cells = this.member(caller).body.calleeCells(node, callee, fact.cell);
    return concatMap(cells, (inner) => written.get(inner) ?? []).filter((entry) =>
      overlaps(movedTo(entry.cell, fact.holder), entry.holder),
    );
  }

  returnVal({ caller, node, callee }: Call<Context>, end: Fact, callerFact: Fact): Fact[] {
    const { body } = this.member(caller);
    if (end === ZERO) return [];
    // What was live after the call is live before it if the callee may leave it alone.
    if (callerFact !== ZERO) return this.beforeAgeing(body, node, callerFact);
    if (end.cell === ALL_ARRAYS) return [end];
    return concatMap(body.callerCells(node, callee, end.cell), (cell) =>
      this.beforeAgeing(body, node, this.facts.renamed(end, cell)),
    );
  }

  /** A fact goes past the call unless every callee may overwrite it, and so decides its fate. */
  callFlow(context: Context, node: NodeId, fact: Fact): Fact[] {
    if (fact === ZERO) return [];
    const { body } = this.member(context);
    const decides = (call: BoundCall): boolean =>
      call.calleeCells(fact.cell).some((inner) => {
        const written = this.writtenBy(context.callees[call.index]).get(inner) ?? [];
        const holder = movedTo(inner, fact.holder);
        return call.edge.exact.has(inner) && written.some((entry) => covers(entry.holder, holder));
      });
    const isHandedOver = body.entersCallees(node) && body.callsAt(node).every(decides);
    return isHandedOver ? [] : this.beforeAgeing(body, node, fact);
  }

  /** Before a node, the cells that it makes do not exist, and its older ones may still be recent. */
  private beforeAgeing(body: Body, node: NodeId, fact: Fact): Fact[] {
    const origin = originOf(fact.cell);
    if (!("node" in origin) || origin.node !== node) return [fact];
    if (origin.kind === "recent") return [];
    const recent = body.cellsMadeAt(node).filter((cell) => aged(cell, node) === fact.cell);
    return [fact, ...recent.map((cell) => this.facts.renamed(fact, cell))];
  }

  private writtenBy({ activation: { output } }: Context): Map<Cell, Fact[]> {
    let byCell = this.written.get(output);
    if (byCell) return byCell;
    this.written.set(output, (byCell = new Map()));
    for (const location of placesWritten(output)) {
      append(byCell, cellOf(location), this.facts.of("live", location));
    }
    return byCell;
  }
}

// Sources

/** A record is read field by field, so that assigning one field can end that field's life. */
function readsAt(body: Body, node: NodeId): Location[] {
  const instruction = body.instructions[node];
  const { access, result, operands } = body.step(node);
  const reads: Location[] = [];
  if (instruction.kind === "builtin" && instruction.name === "print") {
    if (operands[0].targets.some(isArray)) reads.push(ALL_ARRAYS);
  }
  for (const location of access?.locations ?? []) {
    const path = pathOf(location);
    if (instruction.kind === "load") {
      forEachLeaf(result ?? NOTHING, (leaf, field) => {
        if (!leaf.fields?.size) reads.push(inside(location, field));
      });
    } else if (instruction.kind === "store" && path.length > 0 && holdsRecords(location)) {
      reads.push(inside(cellOf(location), [...path.slice(0, -1), SHAPE]));
    }
  }
  return reads;
}

/** The parts of inherited cells that a call writes, and all of the cells that it makes. */
function placesWritten({ outcomes, writes }: Output): Set<Location> {
  const places = new Set<Location>();
  for (const { memory } of outcomes) {
    const made = [...memory.keys()].filter((cell) => !isInherited(cell) && kindOf(cell) !== "dead");
    for (const location of [...writes.filter(isInherited), ...made]) {
      forEachLeaf(read(memory, location), (leaf, path) => {
        if (!leaf.fields) places.add(inside(location, path));
        else if (holdsRecords(location)) places.add(inside(location, [...path, SHAPE]));
      });
    }
  }
  return places;
}

function holdsRecords(location: Location): boolean {
  return !isArray(location) && classOf(location) === undefined;
}

/** Broken code, an unknown callee and an access through an unknown pointer. */
export function mayReadAnything(body: Body, node: NodeId): boolean {
  const instruction = body.instructions[node];
  const { operands, callsUnknown } = body.step(node);
  if (instruction.kind !== "load" && instruction.kind !== "store") {
    return instruction.kind === "hole" || callsUnknown;
  }
  const { kind } = instruction.place;
  return kind !== "local" && kind !== "global" && has(operands[0], OPAQUE);
}

// Sinks

/** The stores that the context itself never reads, each with the exit facts that would read it. */
export function unreadStores(body: Body, solution: Solution): Map<NodeId, readonly Fact[]> {
  const written = (node: NodeId): readonly Location[] =>
    body.instructions[node].kind === "store" ? (body.step(node).access?.locations ?? []) : [];
  const readers = new Map<NodeId, Fact[]>();
  for (const { fact: entry, pathEdges } of solution.startsOf(body.context)) {
    for (const [fact, paths] of pathEdges) {
      const reads = (location: Location): boolean =>
        fact.cell === ALL_ARRAYS ? isArray(location) : overlaps(location, fact.holder);
      for (const node of paths.keys()) if (written(node).some(reads)) append(readers, node, entry);
    }
  }
  // A local whose address escapes was meant to be read later, and has its own finding.
  const escapes = (location: Location): boolean =>
    kindOf(location) === "stack" && body.activation.exported.has(cellOf(location));
  const stores = body.nodes.filter(
    (node) => written(node).length > 0 && !written(node).some(escapes),
  );
  const unread = stores.filter((node) => !readers.get(node)?.includes(ZERO));
  return new Map(unread.map((node) => [node, readers.get(node) ?? []]));
}

// The graph, and the nodes of it at which a fact can change

function backwards(body: Body): Member {
  const { successors, exit } = body;
  const predecessors = successors.map((): NodeId[] => []);
  for (const node of body.nodes) for (const next of successors[node]) predecessors[next].push(node);
  const graph = backward({ entry: 0, exit, successors, predecessors });
  const exportedAs = new Map<Cell, Cell[]>();
  body.activation.exported.forEach((out, own) => append(exportedAs, out, own));
  return { body, graph, shortcuts: new Shortcuts(graph), stops: new Map(), exportedAs };
}

function stopsOf(body: Body, fact: Fact): NodeId[] {
  if (fact === ZERO || fact.cell === ALL_ARRAYS) {
    const isStop = (node: NodeId): boolean =>
      ["entry", "load", "store", "call", "builtin"].includes(body.instructions[node].kind);
    return body.nodes.filter(isStop);
  }
  const stops = body.nodesTouching(fact.cell);
  return ascending(isInherited(fact.cell) ? [0, ...stops] : stops);
}
