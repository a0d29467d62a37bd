// What the rest of a program can see of a declaration: its header, with no positions and no code.
// While it stays equal, no name changes its meaning and nothing has to be looked up again.

import type * as ast from "../ast";

export type Outline = ImportOutline | ClassOutline | AliasOutline | MemberOutline;

export type MemberOutline =
  | FunctionOutline
  | VariableOutline
  /** It may have been meant to declare any of its names. */
  | { readonly kind: "hole"; readonly names: readonly string[] }
  | { readonly kind: "statement" };

export interface ImportOutline {
  readonly kind: "import";
  readonly module: readonly string[];
  readonly name: string;
}

export interface FunctionOutline {
  readonly kind: "function";
  readonly name: string;
  readonly arity: number;
  readonly abstract: boolean;
}

export interface BindingOutline {
  readonly name: string;
  readonly type?: TypeOutline;
}

export interface VariableOutline extends BindingOutline {
  readonly kind: "var";
  readonly initialized: boolean;
}

export interface ClassOutline {
  readonly kind: "class";
  readonly name: string;
  readonly typeParameters: readonly string[];
  readonly parameters: readonly BindingOutline[];
  readonly supertypes: readonly TypeOutline[];
  readonly members: readonly MemberOutline[];
  readonly brokenHeader: boolean;
}

export interface AliasOutline {
  readonly kind: "alias";
  readonly name: string;
  readonly typeParameters: readonly string[];
  readonly type: TypeOutline;
}

export interface TypeOutline {
  readonly text: string;
  readonly qualifiers: readonly string[];
  readonly name: string;
  readonly arguments: readonly TypeOutline[];
}

export function outlineOf(declaration: ast.Declaration): Outline {
  switch (declaration.kind) {
    case "import":
      return { kind: "import", module: texts(declaration.module), name: declaration.name.text };
    case "alias":
      return {
        kind: "alias",
        name: declaration.name.text,
        typeParameters: texts(declaration.typeParameters),
        type: outlineOfType(declaration.type),
      };
    case "class":
      return {
        kind: "class",
        name: declaration.name.text,
        typeParameters: texts(declaration.typeParameters),
        parameters: declaration.parameters.map(outlineOfBinding),
        supertypes: declaration.supertypes.map(outlineOfType),
        members: (declaration.members ?? []).map(({ member }) => outlineOfMember(member)),
        brokenHeader: declaration.brokenHeader === true,
      };
    default:
      return outlineOfMember(declaration);
  }
}

function outlineOfMember(member: ast.Member): MemberOutline {
  switch (member.kind) {
    case "function":
      return {
        kind: "function",
        name: member.name.text,
        arity: member.parameters.length,
        abstract: isAbstract(member),
      };
    case "var": {
      const initialized = member.initializer !== undefined;
      return { kind: "var", ...outlineOfBinding(member.binding), initialized };
    }
    case "hole":
      return { kind: "hole", names: texts(member.mentions) };
    default:
      return { kind: "statement" };
  }
}

function outlineOfBinding({ name, type }: ast.Binding): BindingOutline {
  return { name: name.text, type: type && outlineOfType(type) };
}

export function outlineOfType({ qualifiers, base }: ast.Type): TypeOutline {
  const outline = outlineOfNamedType(base);
  return {
    ...outline,
    text: [...qualifiers.map(qualifierText), outline.text].join(" "),
    qualifiers: qualifiers.map((qualifier) => qualifier.type.name.text),
  };
}

export function outlineOfNamedType(type: ast.NamedType): TypeOutline {
  const name = type.name.text;
  const typeArguments = type.arguments.map(outlineOfType);
  const list = typeArguments.map((argument) => argument.text).join(", ");
  const text = list === "" ? name : `${name}[${list}]`;
  return { text, qualifiers: [], name, arguments: typeArguments };
}

export function isAbstract(declaration: ast.FunctionDeclaration): boolean {
  return declaration.body === undefined && !declaration.brokenHeader;
}

function qualifierText(qualifier: ast.Qualifier): string {
  const { text } = outlineOfNamedType(qualifier.type);
  if (!qualifier.arguments) return text;
  return `${text}(${qualifier.arguments.map(argumentText).join(", ")})`;
}

function argumentText(argument: ast.Expression): string {
  if (argument.kind === "integer") return `${argument.value}`;
  return argument.kind === "variable" ? argument.name.text : "…";
}

function texts(names: readonly ast.Name[]): string[] {
  return names.map((name) => name.text);
}
