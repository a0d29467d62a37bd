// Builds TIP's tree from a phrase that tip.ohm has matched.

import type { ActionDict } from "ohm-js";
import type { Span } from "../../span";
import {
  InvalidPhrase,
  LIST_ACTIONS,
  optionalTreeOf,
  PhraseGrammar,
  spanOf,
  treeOf,
  treesOf,
} from "../../syntax/phrase-grammar";
import { between, syntaxError } from "../../syntax/problems";
import { applyPrecedence } from "../../syntax/trees";
import type {
  Command,
  Expression,
  Keyword,
  Name,
  Operator,
  RecordLiteral,
  Statement,
  Unary,
} from "../ast";
import { tipHabits, whyNotStatement } from "./habits";
import { tipLexicon } from "./lexicon";
import recipe from "./tip.ohm";

export interface TipTrees {
  Header: { readonly name: Name; readonly parameters: readonly Name[]; readonly poly?: Span };
  Condition: Expression;
  Phrase: Statement;
}

/** A call or field selection that still lacks what it applies to. */
type Suffix = (subject: Expression) => Expression;

const PRECEDENCE: Record<Operator, number> = {
  "==": 1,
  "!=": 1,
  ">": 2,
  "<": 2,
  "+": 3,
  "-": 3,
  "*": 4,
  "/": 4,
};

const PREFIXES: Record<string, Unary["kind"]> = { "*": "dereference", "&": "address", "!": "not" };

const headers: ActionDict<TipTrees["Header"]> = {
  Header: (name, _open, parameters, _close, poly) => ({
    name: treeOf(name),
    parameters: treeOf(parameters),
    poly: poly.children.map(spanOf).at(0),
  }),
};

const statements: ActionDict<Statement> = {
  Var(_var, names, _semicolon) {
    return { kind: "var", span: spanOf(this), names: treeOf(names) };
  },
  Return(_return, value, _semicolon) {
    return { kind: "return", span: spanOf(this), value: treeOf(value) };
  },
  Command(word, value, _semicolon) {
    return { kind: word.sourceString as Command["kind"], span: spanOf(this), value: treeOf(value) };
  },
  Simple(left, _equals, right, _semicolon) {
    const target = treeOf<Expression>(left);
    const value = optionalTreeOf<Expression>(right);
    if (value) {
      requirePlace(target, "only a variable, `*e` or a field of one can be assigned to");
      return { kind: "assignment", span: spanOf(this), target, value };
    }
    if (withoutParentheses(target).kind !== "call")
      throw new InvalidPhrase(whyNotStatement(target));
    return { kind: "call-statement", span: spanOf(this), call: target };
  },
};

const expressions: ActionDict<Expression> = {
  Condition: (_keyword, _open, condition, _close) => treeOf(condition),
  Expression: (first, operators, rest) =>
    applyPrecedence<Expression, Operator>(
      [treeOf(first), ...treesOf<Expression>(rest)],
      operators.children.map((operator) => operator.sourceString as Operator),
      (operator) => PRECEDENCE[operator],
      (left, operator, right) => ({
        kind: "binary",
        span: between(left.span, right.span),
        operator,
        left,
        right,
      }),
    ),
  Operand(prefixes, atom, suffixes) {
    let operand = treeOf<Expression>(atom);
    for (const suffix of treesOf<Suffix>(suffixes)) operand = suffix(operand);
    for (const prefix of prefixes.children.toReversed()) {
      const kind = PREFIXES[prefix.sourceString];
      if (kind === "address") requirePlace(operand, "`&` needs a variable, `*e` or a field of one");
      operand = { kind, span: between(spanOf(prefix), operand.span), operand };
    }
    return operand;
  },
  Atom_integer(sign, digits) {
    const span = between(spanOf(sign.children.at(0) ?? digits), spanOf(digits));
    const value = BigInt(sign.numChildren > 0 ? `-${digits.sourceString}` : digits.sourceString);
    if (value !== BigInt.asIntN(64, value)) {
      throw new InvalidPhrase(
        syntaxError(span, "this number does not fit in a signed 64-bit integer"),
      );
    }
    return { kind: "integer", span, value };
  },
  Atom_parenthesized(_open, inner, _close) {
    return { kind: "parenthesized", span: spanOf(this), inner: treeOf(inner) };
  },
  Atom_record(_open, fields, _close) {
    return { kind: "record", span: spanOf(this), fields: treeOf(fields) };
  },
  Atom_keyword: (word) => ({ kind: word.sourceString as Keyword["kind"], span: spanOf(word) }),
  Atom_bareAlloc: (word, _follower) => ({ kind: "alloc", span: spanOf(word) }),
  Atom_alloc(word, operand) {
    const value = treeOf<Expression>(operand);
    return { kind: "alloc", span: between(spanOf(word), value.span), value };
  },
  name(_first, _rest) {
    return { kind: "name", span: spanOf(this), text: this.sourceString };
  },
};

const suffixes: ActionDict<Suffix> = {
  Suffix_call: (_open, list, close) => (callee) => ({
    kind: "call",
    span: between(callee.span, spanOf(close)),
    callee,
    arguments: treeOf(list),
  }),
  Suffix_field: (_dot, name) => (record) => ({
    kind: "field",
    span: between(record.span, spanOf(name)),
    record,
    field: treeOf(name),
  }),
};

const fields: ActionDict<RecordLiteral["fields"][number]> = {
  Field: (name, _colon, value) => ({ name: treeOf(name), value: treeOf(value) }),
};

export const tipGrammar = new PhraseGrammar<TipTrees>({
  recipe,
  lexicon: tipLexicon,
  actions: { ...LIST_ACTIONS, ...headers, ...statements, ...expressions, ...suffixes, ...fields },
  habits: tipHabits,
});

function requirePlace(expression: Expression, message: string): void {
  let base = withoutParentheses(expression);
  while (base.kind === "field") base = withoutParentheses(base.record);
  if (base.kind !== "name" && base.kind !== "dereference") {
    throw new InvalidPhrase(syntaxError(expression.span, message));
  }
}

function withoutParentheses(expression: Expression): Expression {
  return expression.kind === "parenthesized" ? withoutParentheses(expression.inner) : expression;
}
