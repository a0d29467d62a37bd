// Takes one declaration or method from its syntax tree to its IR. The result depends on nothing but
// the tree and the answers of the surroundings, which is what lets the front end cache it.

import type { Global } from "../../ir/program";
import type { Unit } from "../compilation";
import type { Diagnostic } from "../diagnostic";
import type { Span } from "../span";
import { movedTree } from "../syntax/trees";
import type * as ast from "./ast";
import type { ClassShell } from "./class-shell";
import { dialectWarnings, type Layer } from "./dialect/warnings";
import { lower } from "./lowering/procedures";
import type { Surroundings } from "./names/meaning";
import { resolve, type Identity, type Part } from "./resolve/declarations";
import type { UndeclaredName } from "./resolve/resolution";

export type UnitSyntax = Exclude<ast.Declaration, ast.ClassDeclaration> | ClassShell;

export interface TealUnit extends Unit {
  readonly diagnostics: readonly Diagnostic<Span>[];
  readonly undeclaredNames: readonly UndeclaredName[];
  readonly undeclaredGlobals: readonly Global[];
  /** The static type of each name and expression that has one. */
  readonly staticTypes: readonly { readonly span: Span; readonly text: string }[];
}

export interface UnitContext {
  readonly identity: Identity;
  readonly surroundings: Surroundings;
  readonly layer: Layer;
  /** The text that the syntax tree's spans count in. */
  readonly text: string;
}

export function compileUnit(syntax: UnitSyntax, context: UnitContext): TealUnit {
  const { identity, surroundings, layer, text } = context;
  const part = partOf(syntax);
  const resolution = resolve(part, identity, surroundings);
  const lowered = lower(part, identity, resolution);
  const warnings = dialectWarnings(part, { resolution, text }, layer);
  return {
    procedures: lowered ? [{ procedure: lowered.procedure, sourceMap: lowered.sourceMap }] : [],
    occurrences: resolution.occurrences,
    locals: resolution.locals,
    diagnostics: shareIfEmpty([...resolution.diagnostics, ...warnings]),
    undeclaredNames: shareIfEmpty(resolution.undeclared),
    undeclaredGlobals: shareIfEmpty(lowered?.undeclaredGlobals ?? []),
    staticTypes: [...resolution.staticTypes].map(([{ span }, type]) => ({ span, text: type.text })),
  };
}

/** A constructor is made of several members, so their spans must all count from the class. */
function partOf(syntax: UnitSyntax): Part {
  if (syntax.kind !== "class-shell") return syntax;
  const body = syntax.body.map(({ statement, offset }) => movedTree(statement, offset));
  return { kind: "class-part", header: syntax.header, body };
}

const NOTHING: readonly never[] = [];

/** Most of these lists are empty, and a large program has thousands. */
function shareIfEmpty<Item>(items: readonly Item[]): readonly Item[] {
  return items.length === 0 ? NOTHING : items;
}
