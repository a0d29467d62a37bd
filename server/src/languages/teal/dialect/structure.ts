// Where the course's tool mishandles the structure of a program: its imports and its inheritance.

import type { ClassId } from "../../../ir/program";
import type { ClassInfo } from "../names/classes";
import { isOfKind, type Module } from "../names/modules";
import type { Problem, Site } from "../names/problems";
import type { Layer } from "./remark";

type Classes = ReadonlyMap<ClassId, ClassInfo>;

export function structuralWarnings(module: Module, classes: Classes, layer: Layer): Problem[] {
  if (layer === "any") return [];
  return module.entities.flatMap((entity) => {
    if (isOfKind(entity, "import") && reaches(module.sourceOf(entity.outline), module)) {
      return [warning({ entity, part: { kind: "module" } }, "crashes on a cycle of imports")];
    }
    const info = classes.get(entity.symbol);
    if (!info || layer !== "3") return [];
    return [...inheritanceWarnings(info, classes), ...rivalMembers(info, classes)];
  });
}

function reaches(from: Module | undefined, goal: Module): boolean {
  const reached = new Set(from ? [from] : []);
  for (const module of reached) {
    for (const { outline } of module.entities) {
      const source = outline.kind === "import" ? module.sourceOf(outline) : undefined;
      if (source) reached.add(source);
    }
  }
  return reached.has(goal);
}

function inheritanceWarnings(info: ClassInfo, classes: Classes): Problem[] {
  const { entity } = info;
  const supertypes = supertypesOf(info, classes);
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
function rivalMembers(info: ClassInfo, classes: Classes): Problem[] {
  const supertypes = supertypesOf(info, classes);
  if (supertypes.length < 2) return [];
  return [...info.members.keys()].flatMap((name) => {
    const memberOf = ({ members }: ClassInfo): string | undefined => members.get(name)?.symbol;
    const left = supertypes.find(memberOf);
    const right =
      left && supertypes.find((one) => memberOf(one) && memberOf(one) !== memberOf(left));
    if (!left || !right) return [];

    const above = lineageOf(left, classes);
    const shared = [...lineageOf(right, classes)]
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

function supertypesOf(info: ClassInfo, classes: Classes): ClassInfo[] {
  return info.class.supertypes.flatMap((id) => classes.get(id) ?? []);
}

/** The class and its ancestors. */
function lineageOf(info: ClassInfo, classes: Classes): Set<ClassInfo> {
  const lineage = new Set([info]);
  for (const one of lineage)
    for (const supertype of supertypesOf(one, classes)) lineage.add(supertype);
  return lineage;
}

function declares({ entity }: ClassInfo, name: string): boolean {
  return entity.outline.members.some((member) => "name" in member && member.name === name);
}

function warning(site: Site, does: string): Problem {
  return { code: "dialect", severity: "warning", site, message: `the course's tool ${does}` };
}
