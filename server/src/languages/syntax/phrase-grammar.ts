// The one place that calls Ohm. A phrase is a statement without a body, or the header of something
// that has one. Matching it gives its tree or its one error; Ohm's own match is not kept.

import * as ohm from "ohm-js";
import type { Span } from "../span";
import { explain, type Habit } from "./explain";
import { checkExpressionDepth, checkPhraseSize, TOO_DEEP } from "./nesting";
import { limitPassed } from "./problems";
import { scanWithoutComments } from "./scanner";
import type { Problem } from "./syntax";
import { isUnclosed, type Lexicon } from "./tokens";

export type Match<Tree> = { readonly tree: Tree } | { readonly problem: Problem };

export interface GrammarDefinition {
  readonly source: string;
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

/** `Trees` gives the type of tree for each rule that a match may start from. */
export class PhraseGrammar<Trees> {
  /** Made at first use, so that a TIP user never waits for Teal's grammar. */
  private compiled?: { readonly grammar: ohm.Grammar; readonly semantics: ohm.Semantics };

  constructor(private readonly definition: GrammarDefinition) {}

  /** Spans count from the start of `text`. */
  match<Rule extends keyof Trees & string>(rule: Rule, text: string): Match<Trees[Rule]> {
    const tokens = scanWithoutComments(text, this.definition.lexicon);
    const whole = { start: 0, end: text.length };
    const tooLarge = checkPhraseSize(tokens, whole);
    if (tooLarge) return { problem: tooLarge };

    const { habits } = this.definition;
    const unreadable = tokens.find((token) => isUnclosed(token) || token.kind === "foreign");
    if (unreadable) {
      return {
        problem: explain({ rule, text, tokens, offset: unreadable.start, expected: "" }, habits),
      };
    }

    const { grammar, semantics } = this.compile();
    try {
      const result = grammar.match(text, rule);
      if (result.failed()) {
        const offset = result.getRightmostFailurePosition();
        return {
          problem: explain(
            { rule, text, tokens, offset, expected: result.getExpectedText() },
            habits,
          ),
        };
      }
      const tree = treeOf<Trees[Rule]>(semantics(result) as ohm.Node);
      const tooDeep = checkExpressionDepth(tree, tokens.length, whole);
      return tooDeep ? { problem: tooDeep } : { tree };
    } catch (error) {
      if (error instanceof InvalidPhrase) return { problem: error.problem };
      // The limits fit Node's stack. Another host's may be smaller.
      if (error instanceof RangeError) return { problem: limitPassed(whole, TOO_DEEP) };
      throw error;
    }
  }

  private compile(): NonNullable<typeof this.compiled> {
    if (!this.compiled) {
      const grammar = ohm.grammar(this.definition.source);
      const semantics = grammar.createSemantics().addOperation("tree", this.definition.actions);
      this.compiled = { grammar, semantics };
    }
    return this.compiled;
  }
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
