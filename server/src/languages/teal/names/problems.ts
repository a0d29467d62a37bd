// The faults that only a look at several declarations reveals: names declared twice, imports that
// lead nowhere, and types defined by themselves.

import { cached } from "../../../solvers/collections";
import type { DiagnosticCode, Severity } from "../../diagnostic";
import { didYouMean } from "../../suggest";
import type { Names } from "./classes";
import { follow, isOfKind, pathOf, sourceOf, type Declarations, type Entity } from "./modules";
import type { ImportOutline } from "./outline";

/** A diagnostic that has no position yet. */
export interface Problem {
  readonly code: DiagnosticCode;
  readonly severity: Severity;
  readonly site: Site;
  readonly message: string;
  readonly related?: { readonly site: Site; readonly message: string };
  /** What the name at `site` was probably meant to be. */
  readonly replacement?: string;
}

/** The name of a top-level declaration, or of one of its parts. */
export interface Site {
  readonly entity: Pick<Entity, "module" | "symbol">;
  readonly part?:
    | { readonly kind: "module" }
    | { readonly kind: "type-parameter" | "parameter" | "member"; readonly index: number };
}

export function problemsOf(entity: Entity, names: Names): Problem[] {
  if (isOfKind(entity, "import")) return importProblems(entity, names);
  const { outline, symbol } = entity;
  const problems = [...partsByName(entity)].flatMap(([name, sites]) => duplicates(name, sites));
  if (outline.kind === "alias" && names.aliasOf(symbol)?.circular) {
    problems.push(cycle(entity, `the alias \`${outline.name}\` is defined by itself`));
  } else if (outline.kind === "class" && names.classOf(symbol)?.circular) {
    problems.push(cycle(entity, `\`${outline.name}\` is its own supertype`));
  }
  return problems;
}

/** `repetitions` are the entities whose name was taken, in source order. */
export function repeatedNames(
  repetitions: readonly Entity[],
  declarations: Declarations,
): Problem[] {
  const byFirst = new Map<Entity, { name: string; namesakes: Entity[] }>();
  for (const entity of repetitions) {
    if (!("name" in entity.outline)) continue;
    const { name } = entity.outline;
    const first = declarations.first(entity.module, name)!;
    cached(byFirst, first, () => ({ name, namesakes: [first] })).namesakes.push(entity);
  }
  return [...byFirst.values()].flatMap(({ name, namesakes }) =>
    duplicates(name, distinctSites(namesakes, declarations)),
  );
}

/** The type parameters, constructor parameters and members of a type, which share one scope. */
function partsByName(entity: Entity): Map<string, Site[]> {
  const parts = new Map<string, Site[]>();
  const add = (name: string, part: Site["part"]): void => {
    const sites = parts.get(name);
    if (sites) sites.push({ entity, part });
    else parts.set(name, [{ entity, part }]);
  };
  const { outline } = entity;
  if (outline.kind !== "class" && outline.kind !== "alias") return parts;
  outline.typeParameters.forEach((name, index) => add(name, { kind: "type-parameter", index }));
  if (outline.kind === "alias") return parts;
  if (!outline.brokenHeader) {
    outline.parameters.forEach(({ name }, index) => add(name, { kind: "parameter", index }));
  }
  outline.members.forEach((member, index) => {
    if ("name" in member) add(member.name, { kind: "member", index });
  });
  return parts;
}

/** Importing one declaration twice is harmless, and a failed import has its error already. */
function distinctSites(namesakes: readonly Entity[], declarations: Declarations): Site[] {
  const sites = new Map<Entity, Site>();
  for (const entity of namesakes) {
    const declared = follow(entity, declarations);
    if (typeof declared === "object" && !sites.has(declared)) sites.set(declared, { entity });
  }
  return [...sites.values()];
}

/** Each of the declarations is marked, since any of them may be the one to change. */
function duplicates(name: string, sites: readonly Site[]): Problem[] {
  if (sites.length < 2) return [];
  const [first, ...later] = sites;
  return [
    {
      ...nameError(first, `\`${name}\` is declared again in the same scope`),
      related: { site: later[0], message: "the next declaration is here" },
    },
    ...later.map((site) => ({
      ...nameError(site, `\`${name}\` is already declared in this scope`),
      related: { site: first, message: "the first declaration is here" },
    })),
  ];
}

function importProblems(entity: Entity<ImportOutline>, declarations: Declarations): Problem[] {
  const { outline } = entity;
  const path = pathOf(outline);
  switch (follow(entity, declarations)) {
    case "no-file": {
      const message = `cannot find \`${path}\` beside this file or on the search path`;
      return [nameError({ entity, part: { kind: "module" } }, message)];
    }
    case "no-name": {
      const exported = declarations.namesIn(sourceOf(entity, declarations)!);
      const message = `\`${path}\` does not declare \`${outline.name}\``;
      const replacement = didYouMean(outline.name, exported);
      return [{ ...nameError({ entity }, message), replacement }];
    }
    case "circular": {
      const message = `\`${outline.name}\` is imported in a circle, and no file declares it`;
      return [nameError({ entity }, message)];
    }
    default:
      return [];
  }
}

function nameError(site: Site, message: string): Problem {
  return { code: "name-error", severity: "error", site, message };
}

function cycle(entity: Entity, message: string): Problem {
  return { code: "static-error", severity: "warning", site: { entity }, message };
}
