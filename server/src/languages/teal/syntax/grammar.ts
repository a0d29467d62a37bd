// Builds Teal's declarations, statements and types from a phrase that teal.ohm has matched.

import type { ActionDict, Node } from "ohm-js";
import {
  LIST_ACTIONS,
  optionalTreeOf,
  PhraseGrammar,
  spanOf,
  treeOf,
  treesOf,
} from "../../syntax/phrase-grammar";
import { between } from "../../syntax/problems";
import type {
  AliasDeclaration,
  Binding,
  ClassDeclaration,
  Expression,
  For,
  FunctionDeclaration,
  Import,
  Name,
  NamedType,
  Qualifier,
  Statement,
  Type,
} from "../ast";
import { expressionActions } from "./expressions";
import { tealHabits } from "./habits";
import { tealLexicon } from "./lexicon";
import recipe from "./teal.ohm";

export interface TealTrees {
  Import: Import;
  FunctionStart: Pick<FunctionDeclaration, "name" | "parameters" | "resultType">;
  ClassHeader: ClassDeclaration;
  RecordOrAlias: ClassDeclaration | AliasDeclaration;
  Condition: Expression;
  ForHeader: Pick<For, "binding" | "range">;
  Phrase: Statement;
}

const declarations: ActionDict<TealTrees[keyof TealTrees]> = {
  Import(_import, first, _separators, rest, _semicolon): Import {
    const path = [treeOf<Name>(first), ...treesOf<Name>(rest)];
    return {
      kind: "import",
      span: spanOf(this),
      module: path.slice(0, -1),
      name: path[path.length - 1],
    };
  },
  FunctionStart: (header, _end) => treeOf(header),
  FunctionHeader: (_fun, name, _open, parameters, _close, resultType) => ({
    name: treeOf<Name>(name),
    parameters: treeOf<Binding[]>(parameters),
    resultType: optionalTreeOf<Type>(resultType),
  }),
  ClassHeader_class(keyword, name, typeParameters, fields, supertypes, _equals) {
    return classOf(this, { keyword, name, typeParameters, fields, supertypes });
  },
  ClassHeader_type(keyword, name, typeParameters, supertypes, _equals) {
    return classOf(this, { keyword, name, typeParameters, supertypes });
  },
  Record(keyword, name, typeParameters, fields, _semicolon) {
    return classOf(this, { keyword, name, typeParameters, fields });
  },
  Alias(_type, name, typeParameters, _equals, type, _semicolon): AliasDeclaration {
    return {
      kind: "alias",
      span: spanOf(this),
      name: treeOf(name),
      typeParameters: listOf(typeParameters),
      type: treeOf(type),
    };
  },
  Condition: (_keyword, condition) => treeOf(condition),
  ForHeader: (_for, name, _colon, type, _in, range) => ({
    binding: bindingOf(name, type),
    range: treeOf<Expression>(range),
  }),
};

const statements: ActionDict<Statement> = {
  Var(_var, binding, _assign, initializer, _semicolon) {
    return {
      kind: "var",
      span: spanOf(this),
      binding: treeOf(binding),
      initializer: optionalTreeOf(initializer),
    };
  },
  Return(_return, value, _semicolon) {
    return { kind: "return", span: spanOf(this), value: treeOf(value) };
  },
  Assert(_assert, condition, _semicolon) {
    return { kind: "assert", span: spanOf(this), condition: treeOf(condition) };
  },
  Simple(left, _assign, right, _semicolon) {
    const span = spanOf(this);
    const value = optionalTreeOf<Expression>(right);
    return value
      ? { kind: "assignment", span, target: treeOf(left), value }
      : { kind: "expression", span, expression: treeOf(left) };
  },
};

const types: ActionDict<Type | Qualifier | NamedType | Binding | Name> = {
  Type(qualifierNodes, baseNode): Type {
    const qualifiers = treesOf<Qualifier>(qualifierNodes);
    const base = treeOf<NamedType>(baseNode);
    return { span: between((qualifiers.at(0) ?? base).span, base.span), qualifiers, base };
  },
  Qualifier(named, list, _follower): Qualifier {
    const type = treeOf<NamedType>(named);
    const last = list.children.map(spanOf).at(0) ?? type.span;
    return { span: between(type.span, last), type, arguments: optionalTreeOf(list) };
  },
  Named(word, _open, list, close): NamedType {
    const span = between(spanOf(word), spanOf(close.children.at(0) ?? word));
    return { span, name: treeOf(word), arguments: listOf(list) };
  },
  Binding: (name, annotation) => bindingOf(name, annotation),
  Annotation: (_colon, type) => treeOf(type),
  name(_first, _rest) {
    return { span: spanOf(this), text: this.sourceString };
  },
};

const lists: ActionDict<unknown[]> = {
  ...LIST_ACTIONS,
  TypeParameters: (_open, names, _close) => treeOf(names),
  Fields: (_open, bindings, _close) => treeOf(bindings),
  Supertypes: (_symbol, supertypes) => treeOf(supertypes),
  Arguments: (_open, expressions, _close) => treeOf(expressions),
};

export const tealGrammar = new PhraseGrammar<TealTrees>({
  recipe,
  lexicon: tealLexicon,
  actions: { ...lists, ...declarations, ...statements, ...types, ...expressionActions },
  habits: tealHabits,
});

interface ClassParts {
  readonly keyword: Node;
  readonly name: Node;
  readonly typeParameters: Node;
  readonly fields?: Node;
  readonly supertypes?: Node;
}

function classOf(whole: Node, parts: ClassParts): ClassDeclaration {
  return {
    kind: "class",
    span: spanOf(whole),
    keyword: parts.keyword.sourceString as ClassDeclaration["keyword"],
    name: treeOf(parts.name),
    typeParameters: listOf(parts.typeParameters),
    parameters: listOf(parts.fields),
    supertypes: listOf(parts.supertypes),
  };
}

function bindingOf(nameNode: Node, annotation: Node): Binding {
  const name = treeOf<Name>(nameNode);
  const type = optionalTreeOf<Type>(annotation);
  return { span: between(name.span, (type ?? name).span), name, type };
}

/** A list that may be left out is empty then. */
function listOf<Tree>(option: Node | undefined): Tree[] {
  return (option && optionalTreeOf<Tree[]>(option)) ?? [];
}
