// The cubic algorithm (Møller and Schwartzbach, section 8.2): the least solution of constraints
// `t ∈ x`, `x ⊆ y` and `t ∈ x ⇒ …` on sets of tokens. Variables are the nodes of a graph and
// inclusions its edges. Only a set's new tokens travel along the edges (difference propagation),
// and the variables on a cycle, which must end up equal, are collapsed into one node.

import { BitSet } from "./bit-set";
import { stronglyConnectedComponents } from "./graph";
import type { Work } from "./work";

/** Variables are numbered in the order in which they were made. */
export type SetVariable = number;

/** Adds the constraints that follow from a token. It is told of each token once. */
export type Consequence<Token> = (token: Token) => void;

/** Is told all that the solver is given and finds, so that it can be shown step by step. */
export interface InclusionObserver<Token, Label> {
  variable(variable: SetVariable, label: Label): void;
  token(token: Token, variable: SetVariable): void;
  inclusion(subset: SetVariable, superset: SetVariable): void;
  /** Gives what to call in place of the consequence. */
  conditional(variable: SetVariable, consequence: Consequence<Token>): Consequence<Token>;
  /** A token has got to a variable, perhaps not for the first time. */
  arrival(token: Token, variable: SetVariable): void;
}

interface Conditional<Token> {
  readonly consequence: Consequence<Token>;
  readonly seen: BitSet;
}

interface Node<Token> {
  readonly variables: SetVariable[];
  readonly tokens: BitSet;
  /** The tokens that its supersets and conditionals have yet to see. */
  news: BitSet;
  supersets: Set<Node<Token>>;
  readonly conditionals: Conditional<Token>[];
}

const TURNS_BETWEEN_PAUSES = 16;

/** Constraints may be added at any time, by a consequence too. Tokens are compared by identity. */
export class InclusionSolver<Token, Label = void> {
  readonly statistics = { propagations: 0, collapsedVariables: 0 };

  private readonly tokens: Token[] = [];
  private readonly singletons = new Map<Token, BitSet>();
  /** By variable. */
  private readonly nodes: Node<Token>[] = [];
  /** The nodes that have news. */
  private worklist = new Set<Node<Token>>();
  /** Consequences wait here, so that a chain of them cannot overflow the stack. */
  private readonly due: { conditional: Conditional<Token>; tokens: BitSet }[] = [];
  private edgeCount = 0;
  private turns = 0;
  private nextCycleSearch = 0;

  constructor(private readonly observer?: InclusionObserver<Token, Label>) {}

  newVariable(label: Label): SetVariable {
    const variable = this.nodes.length;
    this.observer?.variable(variable, label);
    this.nodes.push({
      variables: [variable],
      tokens: new BitSet(),
      news: new BitSet(),
      supersets: new Set(),
      conditionals: [],
    });
    return variable;
  }

  /** `token ∈ variable` */
  addToken(token: Token, variable: SetVariable): void {
    this.observer?.token(token, variable);
    let singleton = this.singletons.get(token);
    if (!singleton) {
      singleton = BitSet.of(this.tokens.push(token) - 1);
      this.singletons.set(token, singleton);
    }
    this.propagate(singleton, this.nodes[variable]);
  }

  /** `subset ⊆ superset` */
  addInclusion(subset: SetVariable, superset: SetVariable): void {
    this.observer?.inclusion(subset, superset);
    const from = this.nodes[subset];
    const to = this.nodes[superset];
    if (from === to || from.supersets.has(to)) return;
    from.supersets.add(to);
    this.edgeCount++;
    this.propagate(from.tokens, to);
  }

  /** `t ∈ variable ⇒ consequence(t)`, for all tokens `t` at once. */
  addConditional(variable: SetVariable, consequence: Consequence<Token>): void {
    const node = this.nodes[variable];
    const observed = this.observer?.conditional(variable, consequence) ?? consequence;
    const conditional = { consequence: observed, seen: new BitSet() };
    node.conditionals.push(conditional);
    this.due.push({ conditional, tokens: node.tokens });
  }

  /** Makes all constraints so far hold. */
  *solve(): Work<void> {
    while (this.due.length > 0 || this.worklist.size > 0) {
      yield* this.drawConsequences();
      if (this.statistics.propagations >= this.nextCycleSearch) this.collapseCycles();
      for (const node of this.worklist) {
        this.worklist.delete(node);
        this.passOnNews(node);
        if (++this.turns % TURNS_BETWEEN_PAUSES === 0) yield;
        if (this.statistics.propagations >= this.nextCycleSearch) break;
      }
    }
  }

  /** The variable's value in the least solution, after `solve`. */
  tokensOf(variable: SetVariable): Token[] {
    return Array.from(this.nodes[variable].tokens, (index) => this.tokens[index]);
  }

  private propagate(tokens: BitSet, node: Node<Token>): void {
    this.statistics.propagations++;
    this.report(tokens, node);
    node.tokens.addAll(tokens, node.news);
    if (!node.news.isEmpty) this.worklist.add(node);
  }

  private report(tokens: BitSet, { variables }: Node<Token>): void {
    if (!this.observer) return;
    for (const index of tokens) {
      for (const variable of variables) this.observer.arrival(this.tokens[index], variable);
    }
  }

  private passOnNews(node: Node<Token>): void {
    const tokens = node.news;
    node.news = new BitSet();
    for (const superset of node.supersets) this.propagate(tokens, superset);
    for (const conditional of node.conditionals) this.due.push({ conditional, tokens });
  }

  private *drawConsequences(): Work<void> {
    for (const { conditional, tokens } of this.due) {
      const unseen = new BitSet();
      conditional.seen.addAll(tokens, unseen);
      for (const index of unseen) conditional.consequence(this.tokens[index]);
      if (++this.turns % TURNS_BETWEEN_PAUSES === 0) yield;
    }
    this.due.length = 0;
  }

  /**
   * A search for cycles at every new edge would cost more than it saves. The next one waits until
   * propagation has done as much work as a search does, so searching at most doubles the total.
   */
  private collapseCycles(): void {
    const components = stronglyConnectedComponents(this.worklist, (node) => [...node.supersets]);
    const inTopologicalOrder = components.reverse().map((component) => this.merge(component));
    this.worklist = new Set(inTopologicalOrder.filter((node) => !node.news.isEmpty));
    if (components.some((component) => component.length > 1)) this.redirectEdges();
    this.nextCycleSearch = this.statistics.propagations + this.nodes.length + this.edgeCount;
  }

  private merge([survivor, ...others]: readonly Node<Token>[]): Node<Token> {
    for (const other of others) {
      survivor.tokens.addAll(other.tokens);
      for (const superset of other.supersets) survivor.supersets.add(superset);
      for (const conditional of other.conditionals) survivor.conditionals.push(conditional);
      for (const variable of other.variables) {
        survivor.variables.push(variable);
        this.nodes[variable] = survivor;
      }
      this.statistics.collapsedVariables++;
    }
    // Each member's supersets and conditionals have seen only that member's tokens.
    if (others.length > 0) {
      survivor.news.addAll(survivor.tokens);
      this.report(survivor.tokens, survivor);
    }
    return survivor;
  }

  /** Edges into a node that was merged away now lead to the survivor. */
  private redirectEdges(): void {
    for (const node of new Set(this.nodes)) {
      node.supersets = new Set(Array.from(node.supersets, (old) => this.nodes[old.variables[0]]));
      node.supersets.delete(node);
    }
  }
}
