// Builds Teal's expressions from what teal.ohm has matched.

import type { ActionDict, Node } from "ohm-js";
import type { BinaryOperator } from "../../../ir/instructions";
import { optionalTreeOf, spanOf, treeOf, treesOf } from "../../syntax/phrase-grammar";
import { between } from "../../syntax/problems";
import { applyPrecedence } from "../../syntax/trees";
import type { Expression, Name } from "../ast";

/** An index, field or method call that still lacks what it applies to. */
type Suffix = (subject: Expression) => Expression;

/** Loosest first. */
const LEVELS: readonly (readonly BinaryOperator[])[] = [
  ["or"],
  ["and"],
  ["==", "!=", "<", "<=", ">", ">="],
  ["+", "-"],
  ["*", "/", "%"],
];

const expressions: ActionDict<Expression> = {
  Expression: (first, operators, rest) =>
    applyPrecedence<Expression, Node>(
      [treeOf(first), ...treesOf<Expression>(rest)],
      operators.children,
      (operator) => LEVELS.findIndex((level) => level.includes(operatorOf(operator))),
      (left, operator, right) => ({
        kind: "binary",
        span: between(left.span, right.span),
        operator: operatorOf(operator),
        operatorSpan: spanOf(operator),
        left,
        right,
      }),
    ),
  Operand(nots, atom, suffixes) {
    let operand = treeOf<Expression>(atom);
    for (const suffix of treesOf<Suffix>(suffixes)) operand = suffix(operand);
    for (const not of nots.children.toReversed()) {
      operand = { kind: "not", span: between(spanOf(not), operand.span), operand };
    }
    return operand;
  },
  Atom_named(nameNode, list) {
    const name = treeOf<Name>(nameNode);
    if (list.numChildren === 0) return { kind: "variable", span: name.span, name };
    return { kind: "call", span: spanOf(this), name, arguments: treeOf(list.child(0)) };
  },
  Atom_parenthesized(_open, expression, type, _close) {
    return {
      kind: "parenthesized",
      span: spanOf(this),
      expression: treeOf(expression),
      type: optionalTreeOf(type),
    };
  },
  Atom_array(_open, elements, _close) {
    return { kind: "array", span: spanOf(this), elements: treeOf(elements) };
  },
  Atom_null: (word) => ({ kind: "null", span: spanOf(word) }),
  Atom_new(_new, type, list) {
    return { kind: "new", span: spanOf(this), type: treeOf(type), arguments: treeOf(list) };
  },
  integer(sign, digits) {
    const magnitude = BigInt(digits.sourceString);
    return {
      kind: "integer",
      span: spanOf(this),
      value: sign.numChildren > 0 ? -magnitude : magnitude,
    };
  },
  string(_open, _characters, _close) {
    return { kind: "string", span: spanOf(this), value: this.sourceString.slice(1, -1) };
  },
};

const suffixes: ActionDict<Suffix> = {
  Suffix_index: (_open, index, close) => (array) => ({
    kind: "index",
    span: between(array.span, spanOf(close)),
    array,
    index: treeOf(index),
  }),
  Suffix_member: (_dot, nameNode, list) => (subject) => {
    const name = treeOf<Name>(nameNode);
    const call = list.children.at(0);
    if (!call)
      return { kind: "field", span: between(subject.span, name.span), object: subject, name };
    const span = between(subject.span, spanOf(call));
    return { kind: "method-call", span, receiver: subject, name, arguments: treeOf(call) };
  },
};

export const expressionActions: ActionDict<unknown> = { ...expressions, ...suffixes };

function operatorOf(node: Node): BinaryOperator {
  return node.sourceString as BinaryOperator;
}
