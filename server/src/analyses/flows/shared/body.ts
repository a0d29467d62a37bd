// One context as an IFDS procedure: its feasible control flow and its calls, indexed for the flow
// functions. It lives only while the context is being solved.

import type { Instruction, NodeId, Operand, VariableId } from "../../../ir/instructions";
import { operandsOf } from "../../../ir/operands";
import type { Program } from "../../../ir/program";
import { append, cached, concatMap } from "../../../solvers/collections";
import {
  cellOf,
  isRecentAt,
  originOf,
  sharedCell,
  stackCell,
  type Activation,
  type CallEdge,
  type Cell,
  type Context,
  type Step,
} from "../../values";

export class Body {
  readonly activation: Activation;
  readonly instructions: readonly Instruction[];
  readonly exit: NodeId;
  /** The nodes that can run, in order. */
  readonly nodes: NodeId[] = [];
  readonly successors: (readonly NodeId[])[];
  private readonly operands: (readonly Operand[] | undefined)[] = [];
  private readonly calls = new Map<NodeId, BoundCall[]>();
  private readonly byCallee = new Map<NodeId, Map<Context, BoundCall[]>>();
  private readonly cellStops = new Map<Cell, NodeId[]>();
  private readonly made = new Map<NodeId, readonly Cell[]>();

  constructor(
    readonly program: Program,
    readonly context: Context,
  ) {
    const { activation } = context;
    this.activation = activation;
    this.instructions = activation.ssa.instructions;
    this.exit = activation.ssa.cfg.exit;
    this.successors = this.instructions.map((_, node) => activation.steps[node]?.successors ?? []);
    activation.calls.forEach((edge, index) => {
      const call = new BoundCall(edge, index);
      const byCallee = cached(this.byCallee, edge.node, () => new Map<Context, BoundCall[]>());
      append(this.calls, edge.node, call);
      append(byCallee, context.callees[index], call);
    });
    activation.steps.forEach((step, node) => {
      if (!step) return;
      this.nodes.push(node);
      for (const location of step.access?.locations ?? []) this.mention(cellOf(location), node);
      for (const call of this.callsAt(node)) {
        for (const cells of call.edge.binding.values()) {
          for (const cell of cells) this.mention(cell, node);
        }
      }
    });
  }

  /** Only for a node that can run. */
  step(node: NodeId): Step {
    return this.activation.steps[node] as Step;
  }

  /** That of a variable in memory. */
  frameCellOf(variable: VariableId): Cell {
    const { input, procedure } = this.context;
    return input.isFallback ? sharedCell(stackCell(variable), procedure) : stackCell(variable);
  }

  operandsAt(node: NodeId): readonly Operand[] {
    return (this.operands[node] ??= operandsOf(this.instructions[node]));
  }

  calleesAt(node: NodeId): Context[] {
    return [...(this.byCallee.get(node)?.keys() ?? [])];
  }

  callsAt(node: NodeId): readonly BoundCall[] {
    return this.calls.get(node) ?? NO_CALLS;
  }

  callsTo(node: NodeId, callee: Context): readonly BoundCall[] {
    return this.byCallee.get(node)?.get(callee) ?? NO_CALLS;
  }

  /** What a callee names one of our cells. */
  calleeCells(node: NodeId, callee: Context, ours: Cell): readonly Cell[] {
    const calls = this.callsTo(node, callee);
    if (calls.length === 1) return calls[0].calleeCells(ours);
    return concatMap(calls, (call) => call.calleeCells(ours));
  }

  /** What we name one of a callee's cells. */
  callerCells(node: NodeId, callee: Context, theirs: Cell): readonly Cell[] {
    const calls = this.callsTo(node, callee);
    if (calls.length === 1) return calls[0].callerCells(theirs);
    return concatMap(calls, (call) => call.callerCells(theirs));
  }

  /** Whether the call enters something, and nothing but its known callees. */
  entersCallees(node: NodeId): boolean {
    return this.calls.has(node) && !this.step(node).callsUnknown;
  }

  /** The nodes that access a cell, pass it to a callee, make it or age it. Unordered. */
  nodesTouching(cell: Cell): NodeId[] {
    const origin = originOf(cell);
    const nodes = this.cellStops.get(cell) ?? [];
    return "node" in origin ? [...nodes, origin.node] : [...nodes];
  }

  /** The recent cells of an allocation or a call. */
  cellsMadeAt(node: NodeId): readonly Cell[] {
    return cached(this.made, node, () =>
      [...this.cellStops.keys()].filter((cell) => isRecentAt(cell, node)),
    );
  }

  /** A cell that it is handed counts, since `print` reads an array without a load. */
  get touchesMemory(): boolean {
    return this.cellStops.size > 0 || this.activation.input.memory.size > 0;
  }

  private mention(cell: Cell, node: NodeId): void {
    append(this.cellStops, cell, node);
  }
}

const NO_CALLS: readonly BoundCall[] = [];

/** A call edge that can also be read from the caller's side. */
export class BoundCall {
  private inverse: Map<Cell, Cell[]> | undefined;

  constructor(
    readonly edge: CallEdge,
    /** In the caller's `calls` and `callees`. */
    readonly index: number,
  ) {}

  callerCells(calleeCell: Cell): readonly Cell[] {
    return this.edge.binding.get(calleeCell) ?? [];
  }

  calleeCells(callerCell: Cell): readonly Cell[] {
    if (!this.inverse) {
      this.inverse = new Map();
      for (const [inner, outers] of this.edge.binding) {
        for (const outer of outers) append(this.inverse, outer, inner);
      }
    }
    return this.inverse.get(callerCell) ?? [];
  }
}

export function ascending(nodes: NodeId[]): NodeId[] {
  return nodes.sort((left, right) => left - right);
}
