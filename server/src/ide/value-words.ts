// Abstract values in words, for messages and hovers.

import * as Integer from "../analyses/domains/integer";
import { constantOf, show } from "../analyses/domains/interval";
import {
  ANY_STRING,
  UNINITIALIZED,
  UNKNOWN,
  classOf,
  has,
  isArray,
  mayBeNull,
  type Value,
} from "../analyses/values";

/** To follow "is": `3`, `in [0, 9]`. */
export function integerWords(integer: Integer.Integer): string {
  return `${constantOf(integer) ?? `in ${show(integer)}`}`;
}

/** `3 elements`, `1 to 5 elements`, `at least 2 elements`. */
export function lengthWords({ low, high }: Integer.Integer): string {
  const noun = (count: bigint | number): string =>
    count === 1n ? "1 element" : `${count} elements`;
  if (low === high) return noun(low);
  if (high !== Infinity) return `${low} to ${high} elements`;
  return low === 0n ? "any number of elements" : `at least ${noun(low)}`;
}

/** Each kind of thing that some of the values may be: "an integer", "null". */
export function kindWords(values: readonly Value[]): string[] {
  const kinds: string[] = [];
  if (values.some(({ integer }) => !Integer.isEmpty(integer))) kinds.push("an integer");
  if (values.some((value) => has(value, ANY_STRING))) kinds.push("a string");
  if (values.some(({ functions }) => functions.length > 0)) kinds.push("a function");
  if (values.some(({ fields }) => fields)) kinds.push("a record");
  for (const target of values.flatMap(({ targets }) => targets)) {
    const id = classOf(target);
    // The id of an imported class starts with its module.
    if (id !== undefined)
      kinds.push(`an object of \`${/\w+(?=[^a-zA-Z_]*$)/.exec(id)?.[0] ?? id}\``);
    else kinds.push(isArray(target) ? "an array" : "a pointer");
  }
  if (values.some((value) => has(value, UNKNOWN))) kinds.push("unknown");
  if (values.some((value) => mayBeNull(value))) kinds.push("null");
  if (values.some((value) => has(value, UNINITIALIZED))) kinds.push("uninitialised");
  return [...new Set(kinds)];
}

/** To follow "is": its interval if it can only be an integer, else its kinds, with short strings spelt out. */
export function valueWords(value: Value): string {
  const kinds = kindWords([value]);
  if (kinds.length === 1 && !Integer.isEmpty(value.integer)) return integerWords(value.integer);
  const { strings } = value;
  if (!strings?.every(isQuotable)) return alternatives(kinds);
  const spelt = strings.map((text) => `\`"${text}"\``);
  return alternatives(kinds.flatMap((kind) => (kind === "a string" ? spelt : kind)));
}

function isQuotable(text: string): boolean {
  return /^[^`\r\n]{0,30}$/.test(text);
}

/** `a, b or c`. Beyond five, the rest are counted. */
export function alternatives(words: readonly string[]): string {
  const named = words.length > 5 ? [...words.slice(0, 5), `${words.length - 5} more`] : words;
  return named.length <= 1
    ? (named[0] ?? "unknown")
    : `${named.slice(0, -1).join(", ")} or ${named.at(-1)}`;
}
