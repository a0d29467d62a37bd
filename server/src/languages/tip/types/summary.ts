// Types are a property of the whole program, but a function contributes little to them: only what its
// equations imply for its own type and for the functions that it mentions. That is its summary.

import { nameOf, type Resolved } from "../names/resolved";
import { constrain, signatureOf } from "./constraints";
import { cutOut, type Template } from "./template";
import { newTypes } from "./terms";

export interface Summary {
  readonly resolved: Resolved;
  readonly name: string;
  /** The functions that it names, once for each mention. */
  readonly mentions: readonly string[];
  readonly markedPoly: boolean;
  readonly brokenHeader: boolean;
  /** The roots are its own type, then the mentions'. There is none if it contradicts itself. */
  readonly template: Template | undefined;
}

export function summarize(resolved: Resolved): Summary {
  const { declaration } = resolved;
  const isFunction = declaration.kind === "function";
  return {
    resolved,
    name: nameOf(declaration),
    mentions: resolved.mentions.map((name) => name.text),
    markedPoly: isFunction && declaration.poly !== undefined,
    brokenHeader: isFunction && declaration.brokenHeader,
    template: templateOf(resolved),
  };
}

export function sameButForPositions(a: Summary, b: Summary): boolean {
  return JSON.stringify(a, withoutPositions) === JSON.stringify(b, withoutPositions);
}

function templateOf(resolved: Resolved): Template | undefined {
  const types = newTypes();
  const own = signatureOf(types, resolved);
  const mentions = resolved.mentions.map(() => types.fresh());
  let mismatches = 0;
  constrain(types, resolved, { own, mentions }, { onMismatch: () => mismatches++ });
  return mismatches === 0 ? cutOut(types, [own, ...mentions]) : undefined;
}

function withoutPositions(key: string, value: unknown): unknown {
  if (key === "origin" || key === "resolved") return undefined;
  return value instanceof Map ? [...value] : value;
}
