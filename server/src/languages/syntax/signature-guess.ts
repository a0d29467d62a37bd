// Reads what it can from a header that does not parse, so that calls of the function still resolve
// and its body still knows its parameters.

import { words, type Token } from "./tokens";

export interface Signature {
  readonly name?: Token;
  readonly parameters: readonly Token[];
}

/** What other languages put before a name. */
const PREFIXES = words("int void string bool def fn func function fun let const");

export function guessSignature(header: readonly Token[]): Signature {
  const names: Token[] = [];
  let isInType = false;
  header.forEach((token, index) => {
    if (token.text === ":" || token.text === "<:") isInType = true;
    if (token.text === ",") isInType = false;
    const isPrefix = PREFIXES.has(token.text) && header.at(index + 1)?.kind === "name";
    if (token.kind === "name" && !isInType && !isPrefix) names.push(token);
  });

  const open = header.find((token) => token.text === "(");
  const close = header.findLast((token) => token.text === ")");
  const name = open ? names.findLast((token) => token.start < open.start) : names.at(0);
  const seen = new Set([name?.text]);
  const parameters = names.filter((token) => {
    const isInside = token.start > (open?.start ?? 0) && token.start < (close?.start ?? Infinity);
    return isInside && !seen.has(token.text) && seen.add(token.text);
  });
  return { name, parameters };
}
