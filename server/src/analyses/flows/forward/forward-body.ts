// What the forward problem needs to know about one context, worked out once before it is solved.

import type { NodeId, VariableId } from "../../../ir/instructions";
import { append, concatMap } from "../../../solvers/collections";
import { forward, type Flowgraph } from "../../../solvers/ifds/problem";
import { Shortcuts } from "../../../solvers/ifds/shortcuts";
import { cellOf, isInherited, type Cell } from "../../values";
import { ascending, type Body } from "../shared/body";
import { RESULT, ZERO, type Fact } from "../shared/facts";
import type { Guard, Source, TokenAnalysis } from "./token-analysis";
import { untracedSources } from "./untraced";

export class ForwardBody {
  readonly graph: Flowgraph;
  readonly sources = new Map<NodeId, Source[]>();
  private readonly shortcuts: Shortcuts;
  /** By branch: when it is false, and when it is true. */
  private readonly guards = new Map<NodeId, [Guard[], Guard[]]>();
  private readonly guarded = new Map<Cell, NodeId[]>();
  private readonly uses = new Map<VariableId, NodeId[]>();
  private readonly stops = new Map<Fact, readonly NodeId[]>();

  constructor(
    private readonly analyses: readonly TokenAnalysis[],
    readonly body: Body,
  ) {
    this.graph = forward({ entry: 0, exit: body.exit, successors: body.successors });
    this.shortcuts = new Shortcuts(this.graph);
    const zeroStops: NodeId[] = [];
    for (const node of body.nodes) {
      const { kind } = body.instructions[node];
      const sources = concatMap(analyses, (analysis) => analysis.sourcesAt(body, node));
      if (kind === "entry" || kind === "call") sources.push(...untracedSources(body, node));
      if (sources.length > 0) this.sources.set(node, sources);
      const isGuard = kind === "branch" && this.indexGuards(node);
      if (sources.length > 0 || isGuard || kind === "call") zeroStops.push(node);
      this.indexUses(node);
    }
    this.stops.set(ZERO, zeroStops);
  }

  guardsAlong(from: NodeId, to: NodeId): readonly Guard[] {
    const instruction = this.body.instructions[from];
    if (instruction.kind !== "branch") return [];
    return this.guards.get(from)?.[Number(to === instruction.whenTrue)] ?? [];
  }

  skip(node: NodeId, fact: Fact): NodeId | undefined {
    const { instructions, exit, activation } = this.body;
    // A path shows which way a branch went by stopping just behind it.
    const [previous] = activation.ssa.cfg.predecessors[node];
    if (node === exit || (fact !== ZERO && instructions[previous].kind === "branch")) return node;
    let stops = this.stops.get(fact);
    if (!stops) this.stops.set(fact, (stops = this.findStops(fact)));
    return this.shortcuts.skip(node, stops);
  }

  /** The nodes at which, or on the edges from which, something can happen to a fact. */
  private findStops({ name, cell, asPassed }: Fact): NodeId[] {
    const { activation, exit } = this.body;
    const stops = [...(this.guarded.get(cell) ?? [])];
    const isMemory = name === undefined && cell !== RESULT;
    const touching = name === undefined ? [] : (this.uses.get(name) ?? []);
    if (asPassed || isInherited(cell) || activation.exported.has(cell)) {
      // Facts are translated for the caller on the edges into the exit.
      stops.push(exit - 1);
    }
    return ascending(stops.concat(isMemory ? this.body.nodesTouching(cell) : touching));
  }

  /** Says whether the branch guards anything. */
  private indexGuards(branch: NodeId): boolean {
    const [whenFalse, whenTrue] = [false, true].map((outcome) =>
      concatMap(this.analyses, (analysis) => analysis.guardsAt?.(this.body, branch, outcome) ?? []),
    );
    const all = [...whenFalse, ...whenTrue];
    for (const { holder } of all) append(this.guarded, cellOf(holder), branch);
    if (all.length > 0) this.guards.set(branch, [whenFalse, whenTrue]);
    return all.length > 0;
  }

  /** A φ reads its source, and overwrites its target, on the edge from each predecessor. */
  private indexUses(node: NodeId): void {
    const { body, uses } = this;
    const { cfg, phis } = body.activation.ssa;
    for (const operand of body.operandsAt(node)) {
      if (operand.kind === "variable") append(uses, operand.variable, node);
    }
    for (const next of body.successors[node]) {
      for (const { target, sources } of phis[next]) {
        append(uses, sources[cfg.predecessors[next].indexOf(node)], node);
        append(uses, target, node);
      }
    }
  }
}
