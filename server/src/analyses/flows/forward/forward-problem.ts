// The flow functions that null, uninitialised values and escape have in common. Their facts never
// meet, so they are solved together, as one IFDS problem. Its procedures are the value analysis's
// contexts, so it sees only code, calls and cells that can occur.

import type { NodeId } from "../../../ir/instructions";
import { targetOf } from "../../../ir/operands";
import { concatMap } from "../../../solvers/collections";
import type { Call, IfdsProblem } from "../../../solvers/ifds/problem";
import {
  NOTHING,
  aged,
  covers,
  forEachLeaf,
  inside,
  isInherited,
  type Context,
  type Outcome,
  type Value,
} from "../../values";
import type { Body } from "../shared/body";
import { ComponentProblem } from "../shared/component-problem";
import {
  RESULT,
  ZERO,
  allows,
  nameCell,
  problemOf,
  type Fact,
  type FactTable,
  type Token,
} from "../shared/facts";
import type { Summary } from "../shared/summary";
import { ForwardBody } from "./forward-body";
import { operandsHolding, operandsNaming } from "./moves";
import type { TokenAnalyses, TokenAnalysis } from "./token-analysis";
import { untracedCopies } from "./untraced";

export class ForwardProblem
  extends ComponentProblem<ForwardBody>
  implements IfdsProblem<Context, Fact>
{
  /** `bodies` are the contexts to solve, and `summaryOf` gives those of their other callees. */
  constructor(
    private readonly analyses: TokenAnalyses,
    private readonly facts: FactTable,
    bodies: readonly Body[],
    summaryOf: (context: Context) => Summary,
  ) {
    super(
      bodies.map((body) => new ForwardBody(Object.values(analyses), body)),
      summaryOf,
    );
  }

  /** All that the context's input allows a caller to pass. */
  entryFacts({ input, activation }: Context): Fact[] {
    const entries: Fact[] = [];
    const tokens = concatMap(Object.values(this.analyses), ({ entryTokens }) => entryTokens);
    const add = (cell: string, value: Value): void =>
      forEachLeaf(value, (leaf, path) => {
        for (const token of tokens) {
          if (allows(leaf, token)) entries.push(this.facts.of(token, inside(cell, path), true));
        }
      });
    const { parameters } = activation.procedure;
    parameters.forEach((name, index) => add(nameCell(name), input.parameters[index] ?? NOTHING));
    if (!input.isFallback) for (const [cell, { content }] of input.memory) add(cell, content);
    return entries;
  }

  skipTo(context: Context, node: NodeId, fact: Fact): NodeId | undefined {
    return this.member(context).skip(node, fact);
  }

  /** ⟦x = y⟧(S) = (S ∖ {x}) ∪ {x | y ∈ S}, and alike for the other holders. */
  flow(context: Context, node: NodeId, fact: Fact): Fact[] {
    if (fact === ZERO) return this.arisingAt(context, node);
    const { body } = this.member(context);
    const copies = this.analysisOf(fact).copiesAt(body, node, fact);
    const after = copies.map((to) => this.facts.of(fact.token, to));
    return this.survives(body, node, fact) ? [this.aged(fact, node), ...after] : after;
  }

  alongEdge(context: Context, from: NodeId, to: NodeId, fact: Fact): Fact[] {
    const member = this.member(context);
    const guards = member.guardsAlong(from, to);
    if (fact === ZERO) {
      const generating = guards.filter(({ effect }) => effect === "gen");
      return generating.map(({ token, holder }) => this.facts.of(token, holder));
    }
    const isKilled = guards.some(
      ({ effect, token, holder }) =>
        effect === "kill" && holder === fact.holder && problemOf(token) === problemOf(fact.token),
    );
    if (isKilled) return [];
    if (to === member.body.exit) return this.forCaller(member.body, fact);
    return this.throughPhis(member.body, from, to, fact);
  }

  passArgs({ caller, node, callee }: Call<Context>, fact: Fact): Fact[] {
    const { body } = this.member(caller);
    const token = this.asPassed(fact);
    const passed = (cell: string, value: Value | undefined): Fact[] =>
      allows(value, token, fact.path) ? [this.facts.of(token, inside(cell, fact.path), true)] : [];

    if (fact === ZERO || fact.name !== undefined) {
      const { parameters } = callee.activation.procedure;
      if (token === "uninitialized") return [];
      return concatMap(argumentsHolding(body, node, fact), (index) =>
        index < parameters.length
          ? passed(nameCell(parameters[index]), callee.input.parameters[index])
          : [],
      );
    }
    if (callee.input.isFallback) return [];
    const cells = body.calleeCells(node, callee, this.aged(fact, node).cell);
    return concatMap(cells, (inner) => passed(inner, callee.input.memory.get(inner)?.content));
  }

  returnVal({ caller, node, callee }: Call<Context>, exitFact: Fact, callerFact: Fact): Fact[] {
    if (exitFact === ZERO) return [];
    // The caller gets its own fact back only if the callee has neither checked nor overwritten it.
    if (exitFact.asPassed) return callerFact === ZERO ? [] : [this.aged(callerFact, node)];

    const { body } = this.member(caller);
    const token = callerFact === ZERO ? this.asReturned(exitFact) : callerFact.token;
    const cells =
      exitFact.cell === RESULT
        ? [nameCell(targetOf(body.instructions[node]) as number)]
        : body.callerCells(node, callee, exitFact.cell);
    return cells.map((cell) => this.facts.of(token, inside(cell, exitFact.path)));
  }

  callFlow(context: Context, node: NodeId, fact: Fact): Fact[] {
    if (fact === ZERO) return this.arisingAt(context, node);
    const { body } = this.member(context);
    const passing = this.pastCall(body, node, fact);
    // Only an address must be followed through the fallback. It is a source of the other tokens anyway.
    if (problemOf(fact.token) !== "escape") return passing;
    const copies = untracedCopies(body, node, this.asPassed(fact));
    return [...passing, ...copies.map((holder) => this.facts.of(fact.token, holder))];
  }

  private arisingAt(context: Context, node: NodeId): Fact[] {
    const sources = this.member(context).sources.get(node) ?? [];
    return sources.map(({ token, holder }) => this.facts.of(token, holder));
  }

  /** A fact goes past the call unless every callee takes charge of it. */
  private pastCall(body: Body, node: NodeId, fact: Fact): Fact[] {
    if (!this.survives(body, node, fact)) return [];
    const after = this.aged(fact, node);
    if (!body.entersCallees(node)) return [after];
    if (fact.name !== undefined) return argumentsHolding(body, node, fact).length > 0 ? [] : [fact];
    const isHandedOver = body
      .callsAt(node)
      .every((call) =>
        call
          .calleeCells(after.cell)
          .some((inner) => isInherited(inner) && call.edge.exact.has(inner)),
      );
    return isHandedOver ? [] : [after];
  }

  /** A fact ends where it is overwritten, where the value refutes it, and where its run fails. */
  private survives(body: Body, node: NodeId, fact: Fact): boolean {
    if (isOverwritten(body, node, fact) || isRefuted(body, node, fact)) return false;
    return !this.analysisOf(fact).failsAt?.(body, node, fact);
  }

  /** Only the source that belongs to this edge flows into a φ's target. */
  private throughPhis(body: Body, from: NodeId, to: NodeId, fact: Fact): Fact[] {
    const { cfg, phis, names } = body.activation.ssa;
    const { name } = fact;
    if (name === undefined || phis[to].length === 0) return [fact];
    const phi = phis[to].find(({ target }) => names[target].variable === names[name].variable);
    if (!phi) return [fact];
    const kept = fact.asPassed ? [fact] : [];
    if (phi.sources[cfg.predecessors[to].indexOf(from)] !== name) return kept;
    return [...kept, this.facts.of(fact.token, inside(nameCell(phi.target), fact.path))];
  }

  /** At the exit, a fact takes the name that the caller knows it by, if it outlives the call. */
  private forCaller({ activation }: Body, fact: Fact): Fact[] {
    const parameter = fact.asPassed ? activation.procedure.parameters.indexOf(fact.name ?? -1) : -1;
    const isShared = fact.cell === RESULT || isInherited(fact.cell) || parameter >= 0;
    const cell = isShared ? fact.cell : activation.exported.get(fact.cell);
    if (cell === undefined) return [];

    const valueIn = (outcome: Outcome): Value | undefined => {
      // A callee may have checked its parameter for null, but can change nothing else about it.
      if (parameter >= 0) return fact.token === "null" ? outcome.parameters[parameter] : undefined;
      return cell === RESULT ? outcome.result : outcome.memory.get(cell)?.content;
    };
    const token = this.asReturned(fact);
    const isPossible = activation.output.outcomes.some((outcome) => {
      const value = valueIn(outcome);
      return value ? allows(value, token, fact.path) : isShared;
    });
    return isPossible ? [this.facts.renamed(fact, cell)] : [];
  }

  private analysisOf({ token }: Fact): TokenAnalysis {
    return this.analyses[problemOf(token)];
  }

  private asPassed(fact: Fact): Token {
    return this.analysisOf(fact).asPassed?.(fact.token) ?? fact.token;
  }

  private asReturned(fact: Fact): Token {
    return this.analysisOf(fact).asReturned?.(fact.token) ?? fact.token;
  }

  private aged(fact: Fact, node: NodeId): Fact {
    return fact.name === undefined ? this.facts.renamed(fact, aged(fact.cell, node)) : fact;
  }
}

/** The positions, among the callee's parameters, of the fact's name; for zero, of each `null`. */
function argumentsHolding(body: Body, node: NodeId, fact: Fact): number[] {
  const call = body.instructions[node];
  const first = call.kind === "call" && call.callee.kind === "pointer" ? 1 : 0;
  const operands = operandsHolding(body, node, fact);
  return operands.filter((index) => index >= first).map((index) => index - first);
}

function isOverwritten(body: Body, node: NodeId, fact: Fact): boolean {
  const instruction = body.instructions[node];
  if (fact.name === undefined) {
    const { access } = body.step(node);
    const location = access?.strong ? access.locations[0] : undefined;
    return instruction.kind === "store" && !!location && covers(location, fact.holder);
  }
  const target = targetOf(instruction);
  // A parameter's first value stays of interest to the caller after the parameter is assigned.
  if (target === undefined || fact.asPassed) return false;
  const { names } = body.activation.ssa;
  return names[fact.name].variable === names[target].variable;
}

function isRefuted(body: Body, node: NodeId, fact: Fact): boolean {
  if (body.instructions[node].kind === "hole") return false;
  const { operands } = body.step(node);
  return operandsNaming(body, node, fact).some(
    (operand) => !allows(operands[operand], fact.token, fact.path),
  );
}
