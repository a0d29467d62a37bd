// From the outline of a class to its members' meanings and its IR.

import type { Class, ClassId, Field, ProcedureId } from "../../../ir/program";
import type { SymbolId } from "../../compilation";
import type { AliasInfo } from "./aliases";
import type { MemberMeaning, OwnClass, WholeClass } from "./hierarchy";
import { inHeader, typeIn, type Meanings } from "./meanings";
import type { Entity } from "./modules";
import type { BindingOutline, ClassOutline } from "./outline";
import { labelOf, symbolSupply } from "./symbols";

/** All that is known of a program's names once its types are. */
export interface Names extends Meanings {
  aliasOf(symbol: SymbolId): AliasInfo | undefined;
  classOf(id: ClassId): ClassInfo | undefined;
}

/** By index, as in the outline. */
export interface PartSymbols {
  readonly parameterSymbols: readonly SymbolId[];
  readonly memberSymbols: readonly SymbolId[];
}

export interface ClassInfo extends WholeClass, PartSymbols {
  readonly entity: Entity<ClassOutline>;
  readonly class: Class;
}

export interface DescribedClass extends OwnClass, PartSymbols {
  readonly entity: Entity<ClassOutline>;
  readonly parameters: readonly Field[];
}

export function partSymbols({ symbol, outline }: Entity<ClassOutline>): PartSymbols {
  const nextSymbol = symbolSupply(`${symbol}.`);
  const parameterSymbols = outline.parameters.map(({ name }) => nextSymbol(name));
  const memberSymbols = outline.members.map((member) => nextSymbol(labelOf(member)));
  return { parameterSymbols, memberSymbols };
}

export function describeClass(entity: Entity<ClassOutline>, meanings: Meanings): DescribedClass {
  const { outline } = entity;
  const { parameterSymbols, memberSymbols } = partSymbols(entity);
  const fieldOf = ({ name, type }: BindingOutline): Field => ({
    name,
    type: type && typeIn(entity, type, meanings),
  });

  const members = new Map<string, MemberMeaning>();
  const add = (name: string, member: MemberMeaning): void => {
    if (!members.has(name)) members.set(name, member);
  };
  const parameters = outline.parameters.map(fieldOf);
  parameters.forEach(({ name, type }, index) => {
    add(name, { kind: "field", symbol: parameterSymbols[index], type });
  });
  outline.members.forEach((member, index) => {
    const symbol = memberSymbols[index];
    if (member.kind === "var") {
      add(member.name, { kind: "field", symbol, type: fieldOf(member).type });
    } else if (member.kind === "function") {
      add(member.name, { kind: "method", symbol, arity: member.arity, abstract: member.abstract });
    }
  });

  const supertypes = outline.supertypes.flatMap((type) => {
    const { base } = typeIn(entity, type, meanings);
    return base.kind === "class" ? [base.class] : [];
  });
  const broken =
    outline.brokenHeader ||
    outline.members.some((member) => member.kind === "hole") ||
    outline.supertypes.some(({ name }) => {
      const meaning = inHeader(entity, name, meanings);
      return meaning === undefined || meaning.kind === "unknown";
    });
  return { entity, supertypes, members, broken, parameters, parameterSymbols, memberSymbols };
}

export function completeClass(own: DescribedClass, whole: WholeClass): ClassInfo {
  const { entity, parameterSymbols, memberSymbols } = own;
  const { members, broken, circular } = whole;
  const lowered = lowerClass(own, whole);
  return { entity, class: lowered, members, broken, circular, parameterSymbols, memberSymbols };
}

function lowerClass(own: DescribedClass, whole: WholeClass): Class {
  const { entity } = own;
  const fields = [...own.parameters];
  const parameterNames = new Set(fields.map((field) => field.name));
  const methods = new Map<string, ProcedureId>();
  for (const [name, member] of whole.members) {
    if (member.kind === "method") methods.set(name, member.symbol);
    if (member.kind === "field" && !parameterNames.has(name)) {
      fields.push({ name, type: member.type });
    }
  }
  return {
    id: entity.symbol,
    name: entity.outline.name,
    supertypes: [...new Set(own.supertypes)],
    fields,
    arity: own.parameters.length,
    methods,
    broken: whole.broken,
  };
}
