// From the outlines of a program's classes to their members' meanings and their IR.

import type { Class, ClassId, Field, ProcedureId } from "../../../ir/program";
import type { Work } from "../../../solvers/work";
import type { SymbolId } from "../../compilation";
import { inherit, type MemberMeaning, type OwnClass, type WholeClass } from "./hierarchy";
import type { TopLevelMeanings } from "./meanings";
import type { Entity } from "./modules";
import type { BindingOutline, ClassOutline } from "./outline";
import { QUALIFIER_CLASS } from "./predeclared";
import { labelOf, symbolSupply } from "./symbols";

export interface ClassInfo extends WholeClass {
  readonly entity: Entity<ClassOutline>;
  readonly class: Class;
  /** By index, as in the outline. */
  readonly parameterSymbols: readonly SymbolId[];
  readonly memberSymbols: readonly SymbolId[];
}

interface DescribedClass extends OwnClass {
  readonly parameters: readonly Field[];
  readonly parameterSymbols: readonly SymbolId[];
  readonly memberSymbols: readonly SymbolId[];
}

export function* describeClasses(
  entities: readonly Entity<ClassOutline>[],
  meanings: TopLevelMeanings,
): Work<Map<ClassId, ClassInfo>> {
  const described: DescribedClass[] = [];
  for (const entity of entities) {
    described.push(describe(entity, meanings));
    yield;
  }
  const own = new Map<ClassId, OwnClass>();
  own.set(QUALIFIER_CLASS.id, { supertypes: [], members: new Map(), broken: false });
  entities.forEach((entity, index) => own.set(entity.symbol, described[index]));
  const wholeClasses = inherit(own);

  const classes = new Map<ClassId, ClassInfo>();
  for (const [index, entity] of entities.entries()) {
    yield;
    const { parameterSymbols, memberSymbols } = described[index];
    const whole = wholeClasses.get(entity.symbol)!;
    const lowered = lowerClass(entity, described[index], whole);
    const info = { ...whole, entity, class: lowered, parameterSymbols, memberSymbols };
    classes.set(entity.symbol, info);
  }
  return classes;
}

function describe(entity: Entity<ClassOutline>, meanings: TopLevelMeanings): DescribedClass {
  const { outline } = entity;
  const nextSymbol = symbolSupply(`${entity.symbol}.`);
  const parameterSymbols = outline.parameters.map(({ name }) => nextSymbol(name));
  const memberSymbols = outline.members.map((member) => nextSymbol(labelOf(member)));
  const fieldOf = ({ name, type }: BindingOutline): Field => ({
    name,
    type: type && meanings.typeIn(entity, type),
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
    const { base } = meanings.typeIn(entity, type);
    return base.kind === "class" ? [base.class] : [];
  });
  const broken =
    outline.brokenHeader ||
    outline.members.some((member) => member.kind === "hole") ||
    outline.supertypes.some(({ name }) => {
      const meaning = meanings.inHeader(entity, name);
      return meaning === undefined || meaning.kind === "unknown";
    });
  return { supertypes, members, broken, parameters, parameterSymbols, memberSymbols };
}

function lowerClass(entity: Entity<ClassOutline>, own: DescribedClass, whole: WholeClass): Class {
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
