// Describes a program's declarations to the editor. This is done on request, so edits pay nothing.

import type { ClassId } from "../../../ir/program";
import type { Declaration, SymbolId } from "../../compilation";
import type * as ast from "../ast";
import type { Entity } from "../names/modules";
import { outlineOfType } from "../names/outline";
import { PREDECLARED } from "../names/predeclared";
import { partsByName, type Site } from "../names/problems";
import type { ProgramNames } from "../names/program-names";
import { typeParameterSymbol } from "../names/symbols";
import { locate, type Located, type Sources } from "./sites";

type Description = Pick<Declaration, "name" | "kind" | "signature" | "parameters">;

export function declarationOf(
  symbol: SymbolId,
  names: ProgramNames,
  sources: Sources,
): Declaration | undefined {
  const site = names.siteOf(symbol);
  if (!site) {
    const predeclared = [...PREDECLARED.values()].map(({ declaration }) => declaration);
    return predeclared.find((declaration) => declaration.symbol === symbol);
  }
  const { node, name, whole } = locate(site, sources);
  const description = describe(node, site);
  const isMember = site.part?.kind === "member" || site.part?.kind === "parameter";
  const owner = isMember ? site.entity.symbol : undefined;
  return description && { ...description, symbol, owner, source: { name, whole } };
}

/** What a bare name can refer to in the root file, inside the given declaration or outside all. */
export function visibleSymbols(names: ProgramNames, within: Entity | undefined): SymbolId[] {
  const [root] = names.modules;
  const visible = new Map<string, SymbolId>();
  for (const name of [...root.module.byName.keys(), ...PREDECLARED.keys()]) {
    const meaning = root.lookUp({ kind: "name", name });
    if (meaning && meaning.kind !== "unknown") visible.set(name, meaning.symbol);
  }
  if (within) {
    const id: ClassId = within.symbol;
    for (const [name, { symbol }] of names.classes.get(id)?.members ?? [])
      visible.set(name, symbol);
    for (const [name, [{ part }]] of partsByName(within)) {
      if (part?.kind === "type-parameter") visible.set(name, typeParameterSymbol(id, name));
    }
  }
  return [...visible.values()];
}

function describe(node: Located["node"], { part }: Site): Description | undefined {
  if ("text" in node) return { name: node.text, kind: "type", signature: `type ${node.text}` };
  if (!("kind" in node)) return describeVariable(node, "field");
  switch (node.kind) {
    case "var":
      return describeVariable(node.binding, part ? "field" : "global");
    case "function": {
      const parameters = node.parameters.map(bindingText);
      const name = node.name.text;
      const signature = `fun ${name}(${parameters.join(", ")})${annotationText(node.resultType)}`;
      return { name, kind: part ? "method" : "function", signature, parameters };
    }
    case "alias": {
      const signature = `type ${headText(node)} = ${typeText(node.type)}`;
      return { name: node.name.text, kind: "alias", signature };
    }
    case "class":
      return describeClass(node);
    default:
      return undefined;
  }
}

function describeVariable(binding: ast.Binding, kind: "field" | "global"): Description {
  return { name: binding.name.text, kind, signature: `var ${bindingText(binding)}` };
}

function describeClass(declaration: ast.ClassDeclaration): Description {
  const parameters = declaration.parameters.map(bindingText);
  const supertypes = declaration.supertypes.map(typeText);
  const signature =
    `${declaration.keyword} ${headText(declaration)}` +
    (parameters.length > 0 ? `(${parameters.join(", ")})` : "") +
    (supertypes.length > 0 ? ` <: ${supertypes.join(", ")}` : "");
  return { name: declaration.name.text, kind: "class", signature, parameters };
}

function headText({ name, typeParameters }: ast.ClassDeclaration | ast.AliasDeclaration): string {
  const list = typeParameters.map((parameter) => parameter.text).join(", ");
  return list === "" ? name.text : `${name.text}[${list}]`;
}

function bindingText({ name, type }: ast.Binding): string {
  return name.text + annotationText(type);
}

function annotationText(type: ast.Type | undefined): string {
  return type ? ` : ${typeText(type)}` : "";
}

function typeText(type: ast.Type): string {
  return outlineOfType(type).text;
}
