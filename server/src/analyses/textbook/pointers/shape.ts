// Shape analysis (Møller and Schwartzbach, section 9.6): a points-to graph σ for each program point.
//
//   x = &y    σ ↓ x ∪ {(x, y)}                  x = *y    σ ↓ x ∪ {(x, t) | (y, s), (s, t) ∈ σ}
//   x = y     σ ↓ x ∪ {(x, t) | (y, t) ∈ σ}     *x = y    σ ∪ {(s, t) | (x, s), (y, t) ∈ σ}
//
// So a variable is overwritten, and as in the book a store through a pointer is a weak update.

import type { Call, NodeId, VariableId } from "../../../ir/instructions";
import { actualsOf } from "../../../ir/operands";
import type { Procedure } from "../../../ir/program";
import { expiringTemporaries } from "../../../ir/temporaries";
import type { Access, Normalizer, Source } from "./assignments";
import type { Location, Locations } from "./locations";
import { ShapeEditor, shapeGraphs, type Pointers, type ShapeGraph } from "./shape-graph";
import { targetsIn, type Surroundings } from "./surroundings";

export class ShapeTransfer {
  private readonly locations: Locations;
  private readonly normalizer: Normalizer;
  private readonly expiring: readonly (readonly VariableId[])[];
  /** The globals that the procedure itself mentions. */
  private readonly globals: readonly Location[];

  constructor(
    private readonly surroundings: Surroundings,
    private readonly procedure: Procedure,
  ) {
    this.locations = surroundings.solution.locations;
    this.normalizer = surroundings.solution.normalizerFor(procedure);
    this.expiring = expiringTemporaries(procedure);
    this.globals = procedure.instructions.flatMap((step) =>
      "place" in step && step.place.kind === "global"
        ? this.locations.global(step.place.global)
        : [],
    );
  }

  atEntry(): ShapeGraph {
    const { surroundings, procedure } = this;
    const shape = new ShapeEditor(shapeGraphs.bottom);
    if (surroundings.startsTheRun(procedure)) return shape.graph;
    const given = procedure.parameters.map((_, index) => this.locations.argument(procedure, index));
    this.assumeAnything(surroundings.reachableFrom([...given, ...this.globals]), shape);
    return shape.graph;
  }

  across(nodes: readonly NodeId[], graph: ShapeGraph): ShapeGraph {
    if (nodes.length === 0) return graph;
    const shape = new ShapeEditor(graph);
    for (const node of nodes) {
      const instruction = this.procedure.instructions[node];
      if (instruction.kind === "call") this.call(node, instruction, shape);
      else this.assign(node, shape);
      for (const temporary of this.expiring[node]) shape.clear(this.variable(temporary));
    }
    return shape.graph;
  }

  private assign(node: NodeId, shape: ShapeEditor): void {
    const updates = this.normalizer.assignmentsAt(node).map(({ to, from }) => ({
      isDirect: !to.indirect,
      destinations: locationsOf(to, shape),
      pointers: evaluate(from, shape),
    }));
    for (const { isDirect, destinations, pointers } of updates) {
      for (const destination of destinations) {
        if (isDirect && this.surroundings.isUnique(destination)) shape.clear(destination);
        shape.add(destination, pointers);
      }
    }
  }

  private call(node: NodeId, call: Call, shape: ShapeEditor): void {
    const { surroundings, procedure } = this;
    const callees = [...surroundings.solution.calleesAt(procedure, node)];
    const result = callees.flatMap((one) => surroundings.pointersIn(this.locations.result(one)));

    if (surroundings.mayWrite(procedure, node)) {
      const passed = actualsOf(call).flatMap((one) =>
        evaluate(this.normalizer.valueOf(one), shape),
      );
      const known = [...shape.graph.values()].flatMap((edges) => [...edges.values()]);
      const targets = known.flatMap((set) => [...set]);
      const shared = targets.filter(({ root }) => surroundings.shared.has(root));
      const exposed = [...targetsIn([...passed, ...result]), ...shared, ...this.globals];
      this.assumeAnything(surroundings.reachableFrom(exposed), shape);
    } else {
      const returned = [...surroundings.reachableFrom(targetsIn(result))];
      this.assumeAnything(
        returned.filter((cell) => !this.isOwnVariable(cell)),
        shape,
      );
    }
    shape.clear(this.variable(call.target));
    shape.add(this.variable(call.target), result);
  }

  private assumeAnything(cells: Iterable<Location>, shape: ShapeEditor): void {
    for (const cell of cells) shape.add(cell, this.surroundings.pointersIn(cell));
  }

  private isOwnVariable(location: Location): boolean {
    const { cell } = location;
    const isOwn = cell.kind === "variable" && cell.procedure === this.procedure;
    return isOwn && this.surroundings.isUnique(location);
  }

  private variable(variable: VariableId): Location {
    return this.locations.variable(this.procedure, variable);
  }
}

function evaluate(source: Source | undefined, shape: ShapeEditor): Pointers {
  if (!source) return [];
  const locations = locationsOf(source.access, shape);
  if (source.takes === "address") return [{ path: [], targets: new Set(locations) }];
  return locations.flatMap((location) => shape.read(location));
}

function locationsOf({ base, indirect, path }: Access, shape: ShapeEditor): Location[] {
  return (indirect ? shape.targetsOf(base) : [base]).map((start) => start.at(path));
}
