// From an annotation as written to what it says about values: aliases are expanded, and whatever is
// a type parameter or no type at all becomes `any`.

import type { DeclaredType } from "../../../ir/program";
import type { Meaning, TypeTemplate } from "./meaning";
import type { TypeOutline } from "./outline";

export const ANY_TYPE: DeclaredType = { text: "any", nonnull: false, base: { kind: "any" } };

/** Generic aliases can double an array type's depth at each step, so their expansion stops here. */
const MAX_EXPANDED_DEPTH = 32;

/** With `aliasParameters`, the result is the template of an alias with those parameters. */
export function declaredType(
  type: TypeOutline,
  meaningOf: (name: string) => Meaning | undefined,
  aliasParameters: readonly string[] = [],
): TypeTemplate {
  const { text } = type;
  const nonnull = type.qualifiers.some((name) => meaningOf(name)?.kind === "nonnull");
  const parameter = aliasParameters.indexOf(type.name);
  if (parameter >= 0) return { ...ANY_TYPE, text, nonnull, parameter };

  const typeArguments = (): TypeTemplate[] =>
    type.arguments.map((argument) => declaredType(argument, meaningOf, aliasParameters));
  const meaning = meaningOf(type.name);
  switch (meaning?.kind) {
    case "int":
    case "string":
      return { text, nonnull, base: { kind: meaning.kind } };
    case "array":
      return { text, nonnull, base: { kind: "array", element: typeArguments()[0] ?? ANY_TYPE } };
    case "class":
      return { text, nonnull, base: { kind: "class", class: meaning.symbol } };
    case "alias": {
      const expanded = cutOff(substituted(meaning.type, typeArguments()), MAX_EXPANDED_DEPTH);
      return { ...expanded, text, nonnull: nonnull || expanded.nonnull };
    }
    default:
      return { ...ANY_TYPE, text, nonnull };
  }
}

function substituted(template: TypeTemplate, typeArguments: readonly TypeTemplate[]): TypeTemplate {
  if (template.parameter !== undefined) {
    const argument = typeArguments[template.parameter] ?? ANY_TYPE;
    if (!template.nonnull || argument.nonnull) return argument;
    return { ...argument, text: `nonnull ${argument.text}`, nonnull: true };
  }
  if (template.base.kind !== "array") return template;
  const element = substituted(template.base.element, typeArguments);
  return { ...template, base: { kind: "array", element } };
}

function cutOff(type: TypeTemplate, depth: number): TypeTemplate {
  if (type.base.kind !== "array") return type;
  const element = depth === 0 ? ANY_TYPE : cutOff(type.base.element, depth - 1);
  return { ...type, base: { kind: "array", element } };
}
