// What the value analysis works out about a procedure once, for all its contexts.

import { blocksOf, type BlockGraph } from "../../../ir/blocks";
import type { NodeId, Operand, VariableId } from "../../../ir/instructions";
import { actualsOf, operandsOf } from "../../../ir/operands";
import type { Procedure } from "../../../ir/program";
import { ssaOf, type Ssa } from "../../../ir/ssa";
import { loopOrder, type LoopOrder } from "../../../solvers/fixpoint";
import { carriedNames } from "./carried-names";
import { countersOf, type Counter } from "./counters";
import { Definitions } from "./definitions";
import { pendingTests } from "./pending-tests";
import type { Test } from "./tests";
import { Limits } from "./thresholds";

export interface Plan {
  readonly procedure: Procedure;
  readonly ssa: Ssa;
  readonly definitions: Definitions;
  readonly parameters: readonly Operand[];
  /** The names that are the receiver or first argument of a call, this procedure's own included. */
  readonly receivers: ReadonlySet<VariableId>;
  /** By instruction. */
  readonly operands: readonly (readonly Operand[])[];
  readonly graph: BlockGraph;
  readonly order: LoopOrder;
  /** By block: the names that it needs from its predecessors, apart from those of its φ-functions. */
  readonly carried: readonly ReadonlySet<VariableId>[];
  /** By block: the tests that lie ahead of it, nearest first. */
  readonly tests: readonly (readonly Test[])[];
  readonly limits: Limits;
  /** In a second attempt: the instructions at which it settles for less. */
  readonly hurried?: ReadonlySet<NodeId>;
  /** By loop head. */
  readonly counters: ReadonlyMap<number, readonly Counter[]>;
}

const plans = new WeakMap<Procedure, Plan>();

export function planOf(procedure: Procedure): Plan {
  const plan = plans.get(procedure) ?? makePlan(procedure);
  plans.set(procedure, plan);
  return plan;
}

function makePlan(procedure: Procedure): Plan {
  const ssa = ssaOf(procedure);
  const definitions = new Definitions(procedure, ssa);
  const graph = blocksOf(ssa.instructions, ssa.cfg);
  const order = loopOrder(graph, [0]);
  const counters = countersOf(definitions, graph, order);
  return {
    procedure,
    ssa,
    definitions,
    parameters: procedure.parameters.map((variable) => ({ kind: "variable", variable })),
    receivers: receiversIn(procedure, definitions),
    operands: ssa.instructions.map(operandsOf),
    graph,
    order,
    carried: carriedNames(procedure, definitions, graph, counters),
    tests: pendingTests(definitions, graph, order),
    limits: new Limits(definitions, graph, order),
    counters,
  };
}

function receiversIn({ parameters }: Procedure, definitions: Definitions): Set<VariableId> {
  const receivers = new Set(parameters.slice(0, 1));
  for (const step of definitions.ssa.instructions) {
    const [first] = step.kind === "call" ? actualsOf(step) : [];
    const name = first && definitions.nameOf(first);
    if (name !== undefined) receivers.add(name);
  }
  return receivers;
}
