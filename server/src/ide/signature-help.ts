// The parameters of the call that is being typed, and which of them the cursor is on.

import type { Compilation, Declaration } from "../languages/compilation";
import type { Span } from "../languages/span";
import type { Token } from "../languages/syntax/tokens";
import type { Work } from "../solvers/work";
import { chainEndingAt, cursorAt, openerOf } from "./names/cursor";
import { membersOf } from "./names/members";
import { localsAt, nameAt, visibleAt } from "./names/occurrences";
import { probe } from "./names/probe";
import type { WhatIf } from "./names/program";

export interface SignatureHelp {
  /** A dynamic call has one for each different target. */
  readonly signatures: readonly Signature[];
  readonly activeParameter: number;
}

export interface Signature {
  readonly label: string;
  /** Where each stands in the label. */
  readonly parameters: readonly Span[];
}

export function* signatureHelpAt(
  compilation: Compilation,
  offset: number,
  whatIf: WhatIf,
): Work<SignatureHelp | undefined> {
  const call = openCallAt(compilation, offset);
  if (!call) return undefined;
  const callees = isDynamic(call, compilation)
    ? yield* dynamicCallees(call, compilation, whatIf)
    : (yield* visibleAt(compilation, offset)).filter(({ name }) => name === call.name?.text);
  const callable = callees.filter(({ parameters }) => parameters);
  const signatures = new Map(callable.map((callee) => [callee.signature, signatureOf(callee)]));
  if (signatures.size === 0) return undefined;
  return { signatures: [...signatures.values()], activeParameter: call.commas };
}

/** Only then is the value analysis needed. */
export function isInDynamicCall(compilation: Compilation, offset: number): boolean {
  const call = openCallAt(compilation, offset);
  return call !== undefined && isDynamic(call, compilation);
}

interface OpenCall {
  /** All that stands before the `(`. */
  readonly callee: Span;
  /** The name that the callee ends with, and what stands before the `.` before that. */
  readonly name: Token | undefined;
  readonly receiver: Span | undefined;
  readonly commas: number;
}

function openCallAt(compilation: Compilation, offset: number): OpenCall | undefined {
  const tokens = cursorAt(compilation, offset).before;
  let commas = 0;
  for (let index = tokens.length - 1; index >= 0; index = openerOf(tokens, index) - 1) {
    const { text } = tokens[index];
    if (text === ";") break;
    if (text === ",") commas++;
    const callee = text === "(" ? chainEndingAt(tokens, index - 1) : undefined;
    if (callee) {
      // Type arguments may stand between a class's name and its `(`.
      const at = tokens[index - 1].text === "]" ? openerOf(tokens, index - 1) - 1 : index - 1;
      const name = tokens[at]?.kind === "name" ? tokens[at] : undefined;
      if (name && nameAt(compilation.root, name.start)?.role === "declaration") break;
      const receiver = tokens[at - 1]?.text === "." ? chainEndingAt(tokens, at - 2) : undefined;
      return { callee, name, receiver, commas };
    }
    // The commas so far belonged to a bracket that is not a call's.
    if (text === "(" || text === "[" || text === "{") commas = 0;
  }
  return undefined;
}

function isDynamic({ name, receiver }: OpenCall, { root }: Compilation): boolean {
  if (!name || receiver) return true;
  return localsAt(root, name.start).some((local) => local.name === name.text);
}

function* dynamicCallees(
  call: OpenCall,
  compilation: Compilation,
  whatIf: WhatIf,
): Work<Declaration[]> {
  if (compilation.language === "tip") {
    const { functions } = yield* probe(compilation, call.callee, whatIf);
    return functions.flatMap((id) => compilation.declarationOf(id) ?? []);
  }
  if (!call.receiver) return [];
  const { classes } = yield* probe(compilation, call.receiver, whatIf);
  const members = yield* membersOf({ compilation });
  const candidates = classes.length > 0 ? classes.flatMap((id) => members.of(id)) : members.all;
  return candidates.filter(({ name }) => name === call.name?.text);
}

function signatureOf({ signature: label, parameters = [] }: Declaration): Signature {
  let end = label.indexOf("(");
  const spans = parameters.map((parameter) => {
    const start = label.indexOf(parameter, end);
    end = start + parameter.length;
    return { start, end };
  });
  return { label, parameters: spans };
}
