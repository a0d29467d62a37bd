// The declarations of a file as a tree, for the outline and the breadcrumbs.

import type { ClassId } from "../ir/program";
import type { Compilation } from "../languages/compilation";
import type { Work } from "../solvers/work";
import { type Declared, declarationsIn } from "./names/occurrences";

export interface OutlineItem extends Declared {
  readonly members: readonly Declared[];
}

export function* outlineOf(compilation: Compilation): Work<OutlineItem[]> {
  const items: OutlineItem[] = [];
  const membersByClass = new Map<ClassId | undefined, Declared[]>();
  for (const declaration of yield* declarationsIn(compilation, [compilation.root])) {
    yield;
    if (declaration.kind === "type") continue;
    const siblings = membersByClass.get(declaration.owner);
    if (siblings) {
      siblings.push(declaration);
    } else {
      const members: Declared[] = [];
      membersByClass.set(declaration.symbol, members);
      items.push({ ...declaration, members });
    }
  }
  return items;
}
