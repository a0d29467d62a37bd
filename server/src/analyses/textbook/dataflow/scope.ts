// One procedure, with all that a dataflow problem needs to know about it.

import type { NodeId, VariableId } from "../../../ir/instructions";
import type { Procedure, ProcedureId } from "../../../ir/program";
import type { PlacedProcedure } from "../../../languages/compilation";
import type { SourceMap, StatementSource } from "../../../languages/source-map";
import { stronglyConnectedComponents } from "../../../solvers/graph";
import { positionText } from "../../results/source-names";
import type { Access, Effects } from "./memory/effects";
import type { Location, Locations } from "./memory/locations";
import { statementGraphOf, type StatementGraph, type StatementNode } from "./statement-graph";

export class Scope {
  readonly placed: PlacedProcedure;
  readonly procedure: Procedure;
  readonly sourceMap: SourceMap;
  readonly locations: Locations;
  readonly graph: StatementGraph;
  readonly parameters: readonly Location[];
  /** What results speak of, with their names: its own variables, and the globals that it may touch. */
  readonly variables: ReadonlyMap<Location, string>;
  private readonly accesses: Access[] = [];
  private readonly looping: ReadonlySet<StatementNode>;

  constructor(
    readonly effects: Effects,
    id: ProcedureId,
  ) {
    this.placed = effects.compilation.sourceOf(id);
    this.procedure = this.placed.procedure;
    this.sourceMap = this.placed.sourceMap;
    this.locations = effects.aliases.locations;
    this.graph = statementGraphOf(this.placed);
    this.parameters = this.procedure.parameters.map((parameter) => this.locationOf(parameter));
    this.variables = this.nameVariables();
    const { nodes, successors } = this.graph;
    const components = stronglyConnectedComponents(nodes.keys(), (node) => successors[node]);
    this.looping = new Set(
      components
        .filter(({ length }) => length > 1)
        .flat()
        .map((node) => nodes[node]),
    );
  }

  locationOf(variable: VariableId): Location {
    return this.locations.variable(this.procedure, variable);
  }

  accessAt(node: NodeId): Access {
    return (this.accesses[node] ??= this.effects.accessAt(this.procedure, node));
  }

  /**
   * The variables that a statement declares and leaves without a value. In a loop there are none:
   * TIP's `var` does nothing when it runs, so they keep their values from the round before.
   */
  declaredBy(node: StatementNode): Location[] {
    const statement = this.sourceMap.statements[node.statement ?? -1] as
      StatementSource | undefined;
    const doesNothing = this.procedure.instructions[node.instructions[0]].kind === "skip";
    if (statement?.kind !== "declaration" || !doesNothing || this.looping.has(node)) return [];
    return this.sourceMap.variables.flatMap((name, variable) =>
      name && statement.span.start <= name.start && name.end <= statement.span.end
        ? [this.locationOf(variable)]
        : [],
    );
  }

  /** The statement that an instruction is part of. A `for` includes the setting of its variable. */
  statementAround(node: NodeId): StatementSource | undefined {
    const { statements, instructions } = this.sourceMap;
    const { statement, span } = instructions[node];
    if (statement !== undefined) return statements[statement];
    return statements.findLast(
      ({ kind, whole }) => kind === "for" && whole.start <= span.start && span.end <= whole.end,
    );
  }

  /** Of those among these locations that are in `variables`. */
  namesOf(locations: readonly Location[]): string[] {
    return locations.flatMap((one) => this.variables.get(one) ?? []);
  }

  /** The globals of `variables` that may be read after this procedure returns. */
  globalsReadLater(): Location[] {
    if (this.effects.endsTheRun(this.procedure)) return [];
    return [...this.variables.keys()].filter(({ kind }) => kind === "global");
  }

  /** A name that stands for several variables gets the position of the declaration. */
  private nameVariables(): Map<Location, string> {
    const own = [...this.procedure.variables.keys()].filter((variable) => this.isShown(variable));
    const globals = [...this.effects.footprintOf(this.procedure).touched].filter(
      ({ kind }) => kind === "global",
    );
    const counts = new Map<string, number>();
    for (const { name } of [...own.map((variable) => this.locationOf(variable)), ...globals]) {
      counts.set(name, (counts.get(name) ?? 0) + 1);
    }
    const names = new Map<Location, string>();
    for (const variable of own) {
      const location = this.locationOf(variable);
      const declaration = this.sourceMap.variables[variable];
      const isAmbiguous = declaration && counts.get(location.name)! > 1;
      const suffix = isAmbiguous ? `@${positionText(this.placed, declaration)}` : "";
      names.set(location, location.name + suffix);
    }
    for (const global of globals) names.set(global, global.name);
    return names;
  }

  /** A parameter that lowering moves into memory is known by the variable that it moves to. */
  private isShown(variable: VariableId): boolean {
    const { variables, instructions, parameters } = this.procedure;
    if (variables[variable].kind === "temporary") return false;
    if (!parameters.includes(variable)) return true;
    return !this.graph.nodes[this.graph.entry].instructions.some((node) => {
      const step = instructions[node];
      if (step.kind !== "store" || step.place.kind !== "local") return false;
      return variables[step.place.variable].name === variables[variable].name;
    });
  }
}
