// The one place that calls Ohm. A phrase is a statement without a body, or the header of something
// that has one. Matching it gives its tree or its one error; Ohm's own match is not kept.

import * as ohm from "ohm-js";
import { memoized } from "../../solvers/names";
import type { Span } from "../span";
import { matchInsideOut } from "./deep-phrases";
import { explain } from "./explain";
import { checkExpressionDepth, checkPhraseSize, TOO_DEEP } from "./nesting";
import { limitPassed } from "./problems";
import { scanWithoutComments } from "./scanner";
import type { Habit } from "./site";
import type { Problem } from "./syntax";
import { filledIn, templateOf } from "./templates";
import { isUnclosed, type Lexicon } from "./tokens";

export type Match<Tree> = { readonly tree: Tree } | { readonly problem: Problem };

export interface GrammarDefinition {
  readonly recipe: string;
  readonly lexicon: Lexicon;
  /** The actions of the operation `tree`. They may throw an `InvalidPhrase`. */
  readonly actions: ohm.ActionDict<unknown>;
  readonly habits: readonly Habit[];
}

/** For a rule of the language that is simpler to check on the tree than to write in the grammar. */
export class InvalidPhrase extends Error {
  constructor(readonly problem: Problem) {
    super(problem.message);
  }
}

const MAX_TEMPLATES = 2048;

/** `Trees` gives the type of tree for each rule that a match may start from. */
export class PhraseGrammar<Trees> {
  /** Made at first use, so that a TIP user never waits for Teal's grammar. */
  private compiled?: { readonly grammar: ohm.Grammar; readonly semantics: ohm.Semantics };
  /** By rule and template. One that fails has no tree, since an error speaks of the phrase's own text. */
  private readonly templates = memoized((rule: string) =>
    memoized((template: string): { readonly tree?: unknown } => {
      const match = this.matchAtOnce(rule, template);
      return "tree" in match ? match : {};
    }, MAX_TEMPLATES),
  );

  constructor(private readonly definition: GrammarDefinition) {}

  /** Spans count from the start of `text`. */
  match<Rule extends keyof Trees & string>(rule: Rule, text: string): Match<Trees[Rule]> {
    const tokens = scanWithoutComments(text, this.definition.lexicon);
    const whole = { start: 0, end: text.length };
    const tooLarge = checkPhraseSize(tokens, whole);
    if (tooLarge) return { problem: tooLarge };

    const unreadable = tokens.find((token) => isUnclosed(token) || token.kind === "foreign");
    if (unreadable) return { problem: this.explain(rule, text, unreadable.start, "") };

    const template = templateOf(tokens, this.definition.lexicon);
    if (template) {
      const { tree } = this.templates(rule)(template.text);
      if (tree) return { tree: filledIn(tree, template) as Trees[Rule] };
    }

    const matchPart = (partRule: string, part: string): unknown => {
      const match = this.matchAtOnce(partRule, part);
      return "tree" in match ? match.tree : undefined;
    };
    const deepTree = matchInsideOut(rule, text, tokens, matchPart);
    const match = deepTree ? { tree: deepTree } : this.matchAtOnce(rule, text);
    const tooDeep = "tree" in match && checkExpressionDepth(match.tree, tokens.length, whole);
    return tooDeep ? { problem: tooDeep } : (match as Match<Trees[Rule]>);
  }

  private matchAtOnce(rule: string, text: string): Match<unknown> {
    const { grammar, semantics } = this.compile();
    try {
      const result = grammar.match(text, rule);
      if (!result.failed()) return { tree: treeOf(semantics(result) as ohm.Node) };
      const offset = result.getRightmostFailurePosition();
      return { problem: this.explain(rule, text, offset, result.getExpectedText()) };
    } catch (error) {
      if (error instanceof InvalidPhrase) return { problem: error.problem };
      // Ohm also recurses on what cannot be matched inside out, such as `alloc alloc alloc …`.
      if (error instanceof RangeError)
        return { problem: limitPassed({ start: 0, end: text.length }, TOO_DEEP) };
      throw error;
    }
  }

  private explain(rule: string, text: string, offset: number, expected: string): Problem {
    const { lexicon, habits } = this.definition;
    const tokens = scanWithoutComments(text, lexicon);
    return explain({ lexicon, rule, text, tokens, offset, expected }, habits);
  }

  private compile(): NonNullable<typeof this.compiled> {
    if (!this.compiled) {
      const grammar = grammarOf(this.definition.recipe);
      const semantics = grammar.createSemantics().addOperation("tree", this.definition.actions);
      this.compiled = { grammar, semantics };
    }
    return this.compiled;
  }
}

/** Ohm exports `makeRecipe` for compiled grammars, but its type declarations leave it out. */
export function grammarOf(recipe: string): ohm.Grammar {
  return (ohm as unknown as { makeRecipe(recipe: string): ohm.Grammar }).makeRecipe(recipe);
}

export function treeOf<Tree>(node: ohm.Node): Tree {
  return (node.tree as () => Tree)();
}

/** For `x*` and `x+`. */
export function treesOf<Tree>(repetition: ohm.Node): Tree[] {
  return repetition.children.map((child) => treeOf<Tree>(child));
}

/** For `x?`. */
export function optionalTreeOf<Tree>(option: ohm.Node): Tree | undefined {
  return option.numChildren > 0 ? treeOf<Tree>(option.child(0)) : undefined;
}

export function spanOf(node: ohm.Node): Span {
  return { start: node.source.startIdx, end: node.source.endIdx };
}

/** With these, the tree of a `ListOf` is an array. */
export const LIST_ACTIONS: ohm.ActionDict<unknown[]> = {
  EmptyListOf: () => [],
  NonemptyListOf: (first, _commas, rest) => [treeOf(first), ...treesOf(rest)],
};
