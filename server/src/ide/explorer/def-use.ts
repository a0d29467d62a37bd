// From a variable's use to the assignments that reach it, and back, by reaching definitions.

import { fileSpan } from "../../analyses/results/source-names";
import { Effects } from "../../analyses/textbook/dataflow/memory/effects";
import type { Location } from "../../analyses/textbook/dataflow/memory/locations";
import { solveProblem } from "../../analyses/textbook/dataflow/problem";
import { Scope } from "../../analyses/textbook/dataflow/scope";
import { applyChanges } from "../../analyses/textbook/dataflow/sets/changes";
import {
  reachingDefinitions,
  type Definition,
} from "../../analyses/textbook/dataflow/sets/reaching";
import { overStatements } from "../../analyses/textbook/dataflow/sets/set-analysis";
import type { NodeId } from "../../ir/instructions";
import { operandsOf } from "../../ir/operands";
import type { Compilation } from "../../languages/compilation";
import { touches, type FileSpan, type Span } from "../../languages/span";
import { finish } from "../../solvers/work";
import { procedureNear } from "./explorer";

/** A definition that reaches a use. Either may be a call, or an access through a pointer. */
interface Chain {
  readonly definition: FileSpan;
  readonly use: FileSpan;
}

export function reachingAssignments(compilation: Compilation, cursor: number): FileSpan[] {
  return follow(chainsNear(compilation, cursor), cursor, "use", "definition");
}

export function reachedUses(compilation: Compilation, cursor: number): FileSpan[] {
  return follow(chainsNear(compilation, cursor), cursor, "definition", "use");
}

/** The other ends of the chains whose `from` end is the innermost one at the cursor. */
function follow(chains: Chain[], cursor: number, from: keyof Chain, to: keyof Chain): FileSpan[] {
  const here = chains.filter((chain) => touches(chain[from], cursor));
  const lengthOf = (chain: Chain): number => chain[from].end - chain[from].start;
  const shortest = here.reduce((least, chain) => Math.min(least, lengthOf(chain)), Infinity);
  const ends = here.filter((chain) => lengthOf(chain) === shortest).map((chain) => chain[to]);
  const distinct = new Map(ends.map((span) => [`${span.start}-${span.end}`, span]));
  return [...distinct.values()].sort((left, right) => left.start - right.start);
}

function chainsNear(compilation: Compilation, cursor: number): Chain[] {
  const placed = procedureNear(compilation, cursor);
  if (!placed) return [];
  const scope = new Scope(finish(Effects.of(compilation)), placed.procedure.id);
  const problem = reachingDefinitions(scope);
  const stated = overStatements(scope, "forward", problem);
  const { before } = finish(solveProblem(scope.graph, stated.problem, "worklist"));

  const chains: Chain[] = [];
  scope.graph.nodes.forEach(({ instructions }, index) => {
    const definitions = new Set(before[index]);
    for (const node of instructions) {
      for (const [variable, span] of usesAt(scope, node)) {
        for (const definition of definitions) {
          if (definition.variable !== variable) continue;
          chains.push({
            definition: fileSpan(placed, spanOf(scope, definition)),
            use: fileSpan(placed, span),
          });
        }
      }
      applyChanges(problem.transfer(node), definitions);
    }
  });
  return chains;
}

/** A variable that is no operand is read from memory, or by a callee. */
function usesAt(scope: Scope, node: NodeId): (readonly [Location, Span])[] {
  const source = scope.sourceMap.instructions[node];
  const named = operandsOf(scope.procedure.instructions[node]).flatMap((operand, index) =>
    operand.kind === "variable"
      ? [[scope.locationOf(operand.variable), source.operands[index]] as const]
      : [],
  );
  const others = scope.accessAt(node).reads.filter((read) => !named.some(([one]) => one === read));
  const uses = [...named, ...others.map((variable) => [variable, source.span] as const)];
  return uses.filter(([variable]) => scope.variables.has(variable));
}

/** A parameter is defined at its declaration, and a global's value on entry at the function's name. */
function spanOf(scope: Scope, { node, variable }: Definition): Span {
  const { sourceMap, procedure, graph } = scope;
  const source = sourceMap.instructions[node];
  const id = procedure.variables.findIndex((_, one) => scope.locationOf(one) === variable);
  if (graph.nodes[graph.entry].instructions.includes(node))
    return sourceMap.variables[id] ?? sourceMap.name;
  return source.assigned ?? source.span;
}
