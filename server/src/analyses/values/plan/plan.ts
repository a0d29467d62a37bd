// What the value analysis works out about a procedure once, for all its contexts.

import { blocksOf, type BlockGraph } from "../../../ir/blocks";
import type { Operand, VariableId } from "../../../ir/instructions";
import { operandsOf } from "../../../ir/operands";
import type { Procedure } from "../../../ir/program";
import { ssaOf, type Ssa } from "../../../ir/ssa";
import { loopOrder, type LoopOrder } from "../../../solvers/fixpoint";
import { carriedNames } from "./carried-names";
import { cursorsOf, startsFillingInFirstRound, type Cursor } from "./cursors";
import { inverted, type InvertedGraph } from "./inversion";
import { loopsAround, type Loop } from "./loops";
import { Definitions } from "./definitions";
import { pendingTests } from "./pending-tests";
import type { Test } from "./tests";
import { Limits } from "./thresholds";

export interface Plan {
  readonly procedure: Procedure;
  readonly ssa: Ssa;
  readonly definitions: Definitions;
  readonly parameters: readonly Operand[];
  /** By instruction. */
  readonly operands: readonly (readonly Operand[])[];
  readonly graph: BlockGraph;
  /** What the solver walks, and in which order. */
  readonly flow: InvertedGraph;
  readonly order: LoopOrder;
  /** By block: the names that it needs from its predecessors, apart from those of its φ-functions. */
  readonly carried: readonly (readonly VariableId[])[];
  /** By block: the tests that lie ahead of it, nearest first. */
  readonly tests: readonly (readonly Test[])[];
  readonly limits: Limits;
  /** By instruction: the innermost loop around it. */
  readonly loops: readonly (Loop | undefined)[];
  /** By loop head. */
  readonly cursors: ReadonlyMap<number, readonly Cursor[]>;
  /** The loops whose first round is kept apart all through the body. */
  readonly peeled: ReadonlySet<Loop>;
  /** This is a second attempt, which settles for less. */
  readonly isHurried: boolean;
}

/** The plans of about this many instructions are kept, and at most twice that. Others are made again. */
const KEPT_INSTRUCTIONS = 20_000;

let recent = new WeakMap<Procedure, Plan>();
let older = new WeakMap<Procedure, Plan>();
let recentInstructions = 0;

export function planOf(procedure: Procedure): Plan {
  const known = recent.get(procedure);
  if (known) return known;
  const plan = older.get(procedure) ?? makePlan(procedure);
  if (recentInstructions > KEPT_INSTRUCTIONS) {
    older = recent;
    recent = new WeakMap();
    recentInstructions = 0;
  }
  recent.set(procedure, plan);
  recentInstructions += procedure.instructions.length;
  return plan;
}

function makePlan(procedure: Procedure): Plan {
  const ssa = ssaOf(procedure);
  const definitions = new Definitions(procedure, ssa);
  const graph = blocksOf(ssa.instructions, ssa.cfg);
  const order = loopOrder(graph, [0]);
  const loops = loopsAround(ssa.instructions);
  const flow = inverted(graph, loops);
  const cursors = new Map<number, Cursor[]>();
  const peeled = new Set<Loop>();
  for (const head of order.heads) {
    const loop = loops[graph.blocks[head].first];
    if (!loop) continue;
    cursors.set(head, cursorsOf(loop, definitions));
    if (startsFillingInFirstRound(loop, definitions)) peeled.add(loop);
  }
  return {
    procedure,
    ssa,
    definitions,
    parameters: procedure.parameters.map((variable) => ({ kind: "variable", variable })),
    operands: ssa.instructions.map(operandsOf),
    graph,
    flow,
    order: flow.bodies.size > 0 ? loopOrder(flow, [0]) : order,
    carried: carriedNames(procedure, definitions, graph, cursors, flow.bodies),
    tests: pendingTests(definitions, graph, order),
    limits: new Limits(definitions, loops),
    loops,
    cursors,
    peeled,
    isHurried: false,
  };
}
