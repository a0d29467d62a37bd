// The editor's points-to sets, summed up over all program points and contexts. A pointer gets
// somewhere only by being assigned, passed or stored, so it is enough to look at those steps.

import { allocates, targetOf } from "../../ir/operands";
import type { Program } from "../../ir/program";
import { cached } from "../../solvers/collections";
import type { Work } from "../../solvers/work";
import type { NamedAnalysis, Subject } from "../analysis";
import type { PointsTo } from "../results/results";
import { LocationNames } from "../textbook/pointers/location-names";
import { ELEMENTS, Locations, type Location as Named } from "../textbook/pointers/locations";
import {
  cellOf,
  forEachLeaf,
  inside,
  isArray,
  movedTo,
  originOf,
  pathOf,
  sitesOf,
  type Context,
  type Location,
  type ProgramValues,
  type Site,
  type Value,
} from "../values";
import { callsOf } from "./calls";

export const pointsTo: NamedAnalysis = {
  name: "points-to",
  summary: "What each cell may point to, as the editor finds it with flow and contexts",
  yields: ["pointsTo", "calls"],
  *run(subject) {
    return { pointsTo: yield* pointsToOf(subject), calls: callsOf(subject) };
  },
};

function* pointsToOf({ compilation, values }: Subject): Work<PointsTo> {
  const collector = new Collector(compilation.program, values);
  for (const id of compilation.program.procedures.keys()) {
    for (const context of values.contextsOf(id)) collector.addContext(context);
    yield;
  }
  return yield* new LocationNames(compilation).show(collector.edges);
}

class Collector {
  readonly edges: [Named, readonly Named[]][] = [];
  private readonly locations = new Locations();
  private readonly resolved = new Map<Context, Map<Location, Named[]>>();

  constructor(
    private readonly program: Program,
    private readonly values: ProgramValues,
  ) {
    for (const global of program.globals.keys())
      this.edges.push([this.locations.global(global), []]);
    for (const procedure of program.procedures.values()) {
      for (const variable of procedure.variables.keys()) {
        this.edges.push([this.locations.variable(procedure, variable), []]);
      }
    }
  }

  addContext(context: Context): void {
    const { input, steps } = context.activation;
    const procedure = this.program.procedures.get(context.procedure)!;
    const assign = (variable: number, value: Value | undefined): void => {
      if (!value || procedure.variables[variable].kind === "temporary") return;
      forEachLeaf(value, (leaf, path) => {
        const targets = leaf.targets.flatMap((target) => this.resolve(context, target));
        const holder = this.locations.variable(procedure, variable).at(path);
        this.edges.push([holder, [...targets, ...this.functionsIn(leaf)]]);
      });
    };

    procedure.parameters.forEach((parameter, index) => assign(parameter, input.parameters[index]));
    procedure.instructions.forEach((instruction, node) => {
      const { result, access } = steps[node] ?? {};
      const target = targetOf(instruction);
      if (target !== undefined) assign(target, result);
      const written = allocates(instruction)
        ? access?.content
        : instruction.kind === "store" && result;
      if (!written) return;
      for (const holder of access?.locations ?? []) {
        forEachLeaf(written, (leaf, path) => this.store(context, inside(holder, path), leaf));
      }
    });
  }

  private store(context: Context, holder: Location, leaf: Value): void {
    for (const named of this.resolve(context, holder))
      this.edges.push([named, this.functionsIn(leaf)]);

    // Callers that share a context pass different cells. Following both ends of an edge through
    // each call together keeps one caller's cells from pointing to another's.
    const pending = leaf.targets.map((target) => ({ context, holder, target }));
    const seen = new Map<Context, Set<string>>();
    for (const edge of pending) {
      const known = cached(seen, edge.context, () => new Set<string>());
      const key = `${edge.holder} ${edge.target}`;
      if (known.has(key)) continue;
      known.add(key);
      const callers = edge.context.input.isFallback ? [] : this.values.callersOf(edge.context);
      if (callers.length === 0 || ![edge.holder, edge.target].every(isPassedIn)) {
        const targets = this.resolve(edge.context, edge.target);
        for (const named of this.resolve(edge.context, edge.holder))
          this.edges.push([named, targets]);
        continue;
      }
      for (const { caller, call } of callers) {
        if (this.values.isReached(caller) !== this.values.isReached(edge.context)) continue;
        const bound = (location: Location): Location[] =>
          (caller.activation.calls[call].binding.get(cellOf(location)) ?? []).map((cell) =>
            movedTo(cell, location),
          );
        for (const holder of bound(edge.holder)) {
          for (const target of bound(edge.target))
            pending.push({ context: caller, holder, target });
        }
      }
    }
  }

  /** From a context's own name for a location to the program's. */
  private resolve(context: Context, location: Location): Named[] {
    const known = cached(this.resolved, context, () => new Map<Location, Named[]>());
    return cached(known, location, () => {
      const path = isArray(location) ? pathOf(location).map(() => ELEMENTS) : pathOf(location);
      const sites = sitesOf(this.values, [[context, cellOf(location)]]);
      return sites.flatMap((site) => this.cellAt(site)?.at(path) ?? []);
    });
  }

  private cellAt(site: Site): Named | undefined {
    if (site.kind === "receiver") return undefined;
    if (site.kind === "global") return this.locations.global(site.global);
    const procedure = this.program.procedures.get(site.procedure);
    if (site.kind === "variable")
      return procedure && this.locations.variable(procedure, site.variable);
    return procedure && this.locations.site(procedure, site.node);
  }

  private functionsIn({ functions }: Value): Named[] {
    return functions.map((id) => this.locations.function(this.program.procedures.get(id)!));
  }
}

function isPassedIn(location: Location): boolean {
  return originOf(cellOf(location)).kind === "in";
}
