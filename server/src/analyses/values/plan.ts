// What the value analysis works out about a procedure once, for all its contexts.

import { blocksOf, type BlockGraph } from "../../ir/blocks";
import type { Operand, VariableId } from "../../ir/instructions";
import { operandsOf } from "../../ir/operands";
import type { Procedure } from "../../ir/program";
import { ssaOf, type Ssa } from "../../ir/ssa";
import { loopOrder, type LoopOrder } from "../../solvers/fixpoint";
import { carriedNames } from "./carried-names";
import { Definitions } from "./definitions";
import { pendingTests } from "./pending-tests";
import type { Test } from "./tests";
import { Limits } from "./thresholds";

export interface Plan {
  readonly procedure: Procedure;
  readonly ssa: Ssa;
  readonly definitions: Definitions;
  /** By instruction. */
  readonly operands: readonly (readonly Operand[])[];
  readonly graph: BlockGraph;
  readonly order: LoopOrder;
  /** By block: the names that it needs from its predecessors, apart from those of its φ-functions. */
  readonly carried: readonly ReadonlySet<VariableId>[];
  /** By block: the tests that lie ahead of it, nearest first. */
  readonly tests: readonly (readonly Test[])[];
  readonly limits: Limits;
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
  return {
    procedure,
    ssa,
    definitions,
    operands: ssa.instructions.map(operandsOf),
    graph,
    order,
    carried: carriedNames(procedure, definitions, graph),
    tests: pendingTests(definitions, graph, order),
    limits: new Limits(definitions, graph, order),
  };
}
