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
  /** Equal for two summaries that differ only in positions. */
  readonly fingerprint: string;
}

export function summarize(resolved: Resolved): Summary {
  const { id, declaration } = resolved;
  const isFunction = declaration.kind === "function";
  const summary = {
    name: nameOf(declaration),
    mentions: resolved.mentions.map((name) => name.text),
    markedPoly: isFunction && declaration.poly !== undefined,
    brokenHeader: isFunction && declaration.brokenHeader,
    template: templateOf(resolved),
  };
  return { ...summary, resolved, fingerprint: JSON.stringify([id, summary], withoutPositions) };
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
  if (key === "origin") return undefined;
  return value instanceof Map ? [...value] : value;
}
