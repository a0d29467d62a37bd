// Reads a solved context for the tokens that reach a sink.

import type { NodeId } from "../../../ir/instructions";
import type { Demand } from "../flows";
import type { Body } from "../shared/body";
import { ZERO, problemOf, type Fact, type Token } from "../shared/facts";
import type { Solution } from "../shared/summary";
import type { TokenAnalyses } from "./token-analysis";
import type { Trail, Trails } from "./trail";

/** If `entry` holds at the start of the context, a token reaches an instruction that fails on it. */
export interface Use {
  readonly entry: Fact;
  readonly node: NodeId;
  readonly demand: Demand;
  readonly fact: Fact;
  readonly token: Token;
  readonly trail: Trail | undefined;
}

export function findUses(
  analyses: TokenAnalyses,
  body: Body,
  solution: Solution,
  trails: Trails,
): Use[] {
  const uses: Use[] = [];
  for (const node of body.nodes) {
    for (const demand of analyses.null.sinksAt(body, node, ZERO)) {
      const trail = "operand" in demand ? trails.literal(node, demand.operand) : undefined;
      uses.push({ demand, entry: ZERO, node, fact: ZERO, token: "null", trail });
    }
  }
  for (const { fact: entry, pathEdges } of solution.startsOf(body.context)) {
    for (const [fact, paths] of pathEdges) {
      if (fact === ZERO) continue;
      const analysis = analyses[problemOf(fact.token)];
      for (const [node, path] of paths) {
        for (const demand of analysis.sinksAt(body, node, fact)) {
          uses.push({ demand, entry, node, fact, token: fact.token, trail: trails.of(path) });
        }
      }
    }
  }
  return uses;
}
