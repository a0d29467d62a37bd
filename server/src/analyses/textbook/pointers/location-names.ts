// Points-to sets in the source's terms: `f.x`, `alloc@3:7`, `new@5:9.next`, and no temporaries.

import type { VariableId } from "../../../ir/instructions";
import type { Procedure } from "../../../ir/program";
import type { Compilation } from "../../../languages/compilation";
import { cached } from "../../../solvers/collections";
import type { Work } from "../../../solvers/work";
import type { PointsTo } from "../../results/results";
import { siteName, variableCellName } from "../../results/source-names";
import { pathText, type Cell, type Location } from "./locations";

const byName = new Intl.Collator("en", { numeric: true }).compare;

export class LocationNames {
  private readonly names = new Map<Location, string>();
  private readonly lists = new WeakMap<Iterable<Location>, readonly string[]>();

  constructor(private readonly compilation: Compilation) {}

  /** Variables of one name share an entry. A field that points to nothing gets none. */
  *show(edges: Iterable<readonly [Location, Iterable<Location>]>): Work<PointsTo> {
    const pointsTo = new Map<string, readonly string[]>();
    for (const [location, targets] of edges) {
      if (!isShown(location.cell)) continue;
      yield;
      const names = cached(this.lists, targets, () =>
        sorted(Array.from(targets, (target) => this.nameOf(target))),
      );
      if (location.path.length > 0 && names.length === 0) continue;
      const earlier = pointsTo.get(this.nameOf(location)) ?? [];
      pointsTo.set(
        this.nameOf(location),
        earlier.length > 0 ? sorted([...earlier, ...names]) : names,
      );
    }
    return pointsTo;
  }

  private nameOf(location: Location): string {
    return cached(
      this.names,
      location,
      () => this.cellName(location.cell) + pathText(location.path),
    );
  }

  private cellName(cell: Cell): string {
    switch (cell.kind) {
      case "variable":
        return variableCellName(cell.procedure, cell.variable);
      case "global":
        return this.compilation.program.globals.get(cell.global)?.name ?? cell.global;
      case "site":
        return siteName(this.compilation, cell.procedure.id, cell.node);
      case "function":
      case "argument":
      case "result":
        return cell.procedure.name;
    }
  }
}

function sorted(names: readonly string[]): string[] {
  return [...new Set(names)].sort(byName);
}

function isShown(cell: Cell): boolean {
  if (cell.kind === "variable") return isSourceVariable(cell.procedure, cell.variable);
  return cell.kind === "global" || cell.kind === "site";
}

/** A parameter that lowering moves into memory is known by the variable that it moves to. */
function isSourceVariable({ variables, parameters }: Procedure, variable: VariableId): boolean {
  const { name, kind } = variables[variable];
  if (kind === "temporary") return false;
  if (!parameters.includes(variable)) return true;
  return !variables.some((other) => other.inMemory && other.name === name);
}
