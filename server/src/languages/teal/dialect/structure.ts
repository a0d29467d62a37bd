// Where the course's tool mishandles the structure of a program: its imports and its inheritance.

import type { ClassInfo, Names } from "../names/classes";
import { isOfKind, sourceOf, type Entity, type Module } from "../names/modules";
import type { Problem, Site } from "../names/problems";
import type { Layer } from "./remark";

export function structuralWarnings(entity: Entity, names: Names, layer: Layer): Problem[] {
  if (layer === "any") return [];
  if (isOfKind(entity, "import") && reaches(sourceOf(entity, names), entity.module, names)) {
    return [warning({ entity, part: { kind: "module" } }, "crashes on a cycle of imports")];
  }
  const info = names.classOf(entity.symbol);
  if (!info || layer !== "3") return [];
  return [...inheritanceWarnings(info, names), ...rivalMembers(info, names)];
}

function reaches(from: Module | undefined, goal: Module, names: Names): boolean {
  const reached = new Map(from ? [[from.uri, from]] : []);
  for (const module of reached.values()) {
    for (const source of names.importsOf(module).values()) reached.set(source.uri, source);
  }
  return reached.has(goal.uri);
}

function inheritanceWarnings(info: ClassInfo, names: Names): Problem[] {
  const { entity } = info;
  const supertypes = supertypesOf(info, names);
  const declarations = [
    ...entity.outline.parameters.map(
      ({ name }, index) => ({ name, kind: "parameter", index }) as const,
    ),
    ...entity.outline.members.flatMap((member, index) =>
      "name" in member ? [{ name: member.name, kind: "member", index } as const] : [],
    ),
  ];
  return declarations.flatMap(({ name, ...part }) => {
    const sources = supertypes.filter((supertype) => supertype.members.has(name));
    if (sources.length === 0) return [];
    if (info.members.get(name)?.kind === "field") {
      return [
        warning({ entity, part }, `makes this a second field beside the inherited \`${name}\``),
      ];
    }
    if (sources.some((supertype) => declares(supertype, name))) return [];
    const message = `misses this override, since the direct supertype only inherits \`${name}\``;
    return [warning({ entity, part }, message)];
  });
}

/** Where two supertypes each bring their own member of one name. */
function rivalMembers(info: ClassInfo, names: Names): Problem[] {
  const supertypes = supertypesOf(info, names);
  if (supertypes.length < 2) return [];
  return [...info.members.keys()].flatMap((name) => {
    const memberOf = ({ members }: ClassInfo): string | undefined => members.get(name)?.symbol;
    const left = supertypes.find(memberOf);
    const right =
      left && supertypes.find((one) => memberOf(one) && memberOf(one) !== memberOf(left));
    if (!left || !right) return [];

    const above = lineageOf(left, names);
    const shared = [...lineageOf(right, names)]
      .filter((one) => above.has(one))
      .flatMap((one) => memberOf(one) ?? []);
    const both = `\`${left.class.name}\` and \`${right.class.name}\``;
    const site = { entity: info.entity };
    if (shared.length === 0 && !declares(info, name))
      return [
        warning(
          site,
          `lets the declared type of an object choose between the \`${name}\` of ${both}`,
        ),
      ];
    const overrides = (one: ClassInfo): boolean => !shared.includes(memberOf(one)!);
    const isDiamond = shared.length > 0 && overrides(left) && overrides(right);
    return isDiamond
      ? [warning(site, `crashes on this class, since ${both} both override \`${name}\``)]
      : [];
  });
}

function supertypesOf(info: ClassInfo, names: Names): ClassInfo[] {
  return info.class.supertypes.flatMap((id) => names.classOf(id) ?? []);
}

/** The class and its ancestors. */
function lineageOf(info: ClassInfo, names: Names): Set<ClassInfo> {
  const lineage = new Set([info]);
  for (const one of lineage)
    for (const supertype of supertypesOf(one, names)) lineage.add(supertype);
  return lineage;
}

function declares({ entity }: ClassInfo, name: string): boolean {
  return entity.outline.members.some((member) => "name" in member && member.name === name);
}

function warning(site: Site, does: string): Problem {
  return { code: "dialect", severity: "warning", site, message: `the course's tool ${does}` };
}
