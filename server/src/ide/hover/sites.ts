// An allocation site or variable as a link.

import { fileSpan, siteName, variableCellName } from "../../analyses/results/source-names";
import { ANY_ELEMENT, type Site, type SitePart } from "../../analyses/values";
import type { Compilation } from "../../languages/compilation";
import type { FileSpan } from "../../languages/span";
import { code, linked, type Card } from "./markdown";

export function partLink(card: Card, { site, path }: SitePart): string {
  const { name, span } = describe(card.snapshot.compilation, site);
  const selectors = path.map((field) =>
    field === ANY_ELEMENT || /^\d/.test(field) ? `[${field}]` : `.${field}`,
  );
  const label = code(name + selectors.join(""));
  return span ? linked(card, label, span) : label;
}

function describe(compilation: Compilation, site: Site): { name: string; span?: FileSpan } {
  if (site.kind === "global" || site.kind === "receiver") {
    const declaration = compilation.declarationOf(
      site.kind === "global" ? site.global : site.class,
    );
    const name = declaration?.name ?? "?";
    return { name: site.kind === "global" ? name : `any ${name}`, span: declaration?.source?.name };
  }
  const placed = compilation.sourceOf(site.procedure);
  if (site.kind === "allocation") {
    const span = fileSpan(placed, placed.sourceMap.instructions[site.node].span);
    return { name: siteName(compilation, site.procedure, site.node), span };
  }
  const declared = placed.sourceMap.variables[site.variable] ?? placed.sourceMap.name;
  return {
    name: variableCellName(placed.procedure, site.variable),
    span: fileSpan(placed, declared),
  };
}
