// The way back from the position-free world of outlines to the text.

import type { PlacedDeclaration } from "../../syntax/syntax";
import type { Roster } from "../../roster";
import { shifted, type FileSpan, type Span } from "../../span";
import type * as ast from "../ast";
import type { Module } from "../names/modules";
import type { Site } from "../names/problems";

/** The current declarations of each file, by URI, the root's first. */
export type Sources = ReadonlyMap<string, Source>;

export interface Source {
  readonly module: Module;
  readonly declarations: readonly PlacedDeclaration<ast.Declaration>[];
  readonly roster: Roster;
}

export interface Located {
  readonly node: ast.Declaration | ast.Binding | ast.Name;
  readonly name: FileSpan;
  readonly whole: FileSpan;
}

export function locate({ entity, part }: Site, sources: Sources): Located {
  const { uri } = entity.module;
  const { declarations, roster } = sources.get(uri)!;
  const { declaration, start } = declarations[roster.indexOf(entity.symbol)!];
  const at = (node: Located["node"], offset: number, name = nameOf(node)): Located => ({
    node,
    name: { uri, ...shifted(name, offset) },
    whole: { uri, ...shifted(node.span, offset) },
  });

  if (part?.kind === "module" && declaration.kind === "import") {
    const { module } = declaration;
    return at(declaration, start, { start: module[0].span.start, end: module.at(-1)!.span.end });
  }
  if (part?.kind === "type-parameter" && "typeParameters" in declaration) {
    return at(declaration.typeParameters[part.index], start);
  }
  if (part?.kind === "parameter" && declaration.kind === "class") {
    return at(declaration.parameters[part.index], start);
  }
  if (part?.kind === "member" && declaration.kind === "class") {
    const { member, offset } = declaration.members![part.index];
    return at(member, start + offset);
  }
  return at(declaration, start);
}

function nameOf(node: Located["node"]): Span {
  if ("name" in node) return node.name.span;
  return "binding" in node ? node.binding.name.span : node.span;
}
