// How a forward analysis is stated: where its tokens arise, what stops them, and where they do harm.
// Assignments, memory, φs and calls move all tokens alike, and `forward-problem.ts` sees to those.

import type { NodeId } from "../../../ir/instructions";
import type { Location } from "../../values";
import type { Demand, Origin, ProblemName } from "../flows";
import type { Body } from "../shared/body";
import type { Fact, Token } from "../shared/facts";

export interface TokenAnalysis {
  /** The tokens that a procedure may be passed. */
  readonly entryTokens: readonly Token[];
  /** The tokens that arise at a node: the edges from zero. */
  sourcesAt(body: Body, node: NodeId): Source[];

  /** The other holders that have the fact's token after a node. */
  copiesAt(body: Body, node: NodeId, fact: Fact): Location[];
  /** Whether every run that has the fact before a node fails there, so that none has it after. */
  failsAt?(body: Body, node: NodeId, fact: Fact): boolean;
  /** What is learnt when a branch goes one way. */
  guardsAt?(body: Body, branch: NodeId, outcome: boolean): Guard[];
  /** What a callee calls the token. The return flow gives the caller its own back. */
  asPassed?(token: Token): Token;
  /** What a caller calls a token that arose in the callee. */
  asReturned?(token: Token): Token;

  /** The demands of a node that the fact violates. */
  sinksAt(body: Body, node: NodeId, fact: Fact): Demand[];
}

export type TokenAnalyses = Readonly<Record<ProblemName, TokenAnalysis>>;

export interface Source {
  readonly token: Token;
  readonly holder: Location;
  readonly origin: Origin;
}

export interface Guard {
  readonly token: Token;
  readonly holder: Location;
  /** `kill` ends all tokens of the guard's analysis in the holder. */
  readonly effect: "gen" | "kill" | "keep";
}
