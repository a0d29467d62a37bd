// Describes a program's declarations to the editor. This is done on request, so edits pay nothing.

import type { Declaration, SymbolId } from "../../compilation";
import { touches } from "../../span";
import type * as ast from "../ast";
import type { Names } from "../names/classes";
import { outlineOfType } from "../names/outline";
import { PREDECLARED } from "../names/predeclared";
import type { Site } from "../names/problems";
import { ownerOf, typeParameterSymbol } from "../names/symbols";
import { locate, type Located, type Source, type Sources } from "./sites";

type Description = Pick<Declaration, "name" | "kind" | "signature" | "parameters">;

export type KnownNames = Pick<Names, "ofSymbol" | "classOf">;

export function declarationOf(
  symbol: SymbolId,
  names: KnownNames,
  sources: Sources,
): Declaration | undefined {
  const site = siteOf(symbol, names, sources);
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

/** What a bare name can refer to at an offset of the root file, whose symbols have no prefix. */
export function visibleSymbols(root: Source, offset: number, names: KnownNames): SymbolId[] {
  const { roster, declarations } = root;
  const visible = new Map<string, SymbolId>();
  for (const name of [...roster.names, ...PREDECLARED.keys()]) {
    const meaning = names.ofSymbol(name) ?? PREDECLARED.get(name)?.meaning;
    if (meaning && meaning.kind !== "unknown") visible.set(name, meaning.symbol);
  }
  const index = declarations.findIndex((declaration) => touches(declaration, offset));
  if (index >= 0) {
    const id = roster.ids[index];
    for (const [name, { symbol }] of names.classOf(id)?.members ?? []) visible.set(name, symbol);
    for (const name of typeParametersOf(declarations[index].declaration)) {
      visible.set(name, typeParameterSymbol(id, name));
    }
  }
  return [...visible.values()];
}

/** Where a symbol is declared. Predeclared names have no site. */
function siteOf(symbol: SymbolId, names: KnownNames, sources: Sources): Site | undefined {
  const owner = ownerOf(symbol);
  for (const { module, roster, declarations } of sources.values()) {
    if (roster.indexOf(symbol) !== undefined) return { entity: { module, symbol } };
    const ownerIndex = roster.indexOf(owner);
    if (ownerIndex === undefined) continue;
    const info = names.classOf(owner);
    const typeParameters = typeParametersOf(declarations[ownerIndex].declaration);
    const symbolsByKind = [
      ["type-parameter", typeParameters.map((name) => typeParameterSymbol(owner, name))],
      ["parameter", info?.parameterSymbols ?? []],
      ["member", info?.memberSymbols ?? []],
    ] as const;
    for (const [kind, symbols] of symbolsByKind) {
      const index = symbols.indexOf(symbol);
      if (index >= 0) return { entity: { module, symbol: owner }, part: { kind, index } };
    }
  }
  return undefined;
}

function typeParametersOf(declaration: ast.Declaration): string[] {
  return "typeParameters" in declaration ? declaration.typeParameters.map(({ text }) => text) : [];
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
