// Where a declaration with braces ends, when the braces may not match. Both languages first find a
// region that the declaration cannot outgrow, since the next one's header starts there.

import type { Token, Tokens } from "./tokens";

export function depthChange({ text }: Token): number {
  if (text === "{") return 1;
  return text === "}" ? -1 : 0;
}

/**
 * A missing `{` makes a declaration seem to end early, and leaves a `}` over further down. This
 * moves the seeming `end` behind the last such brace in the region. A valid program has none.
 */
export function includeSurplusBraces(
  tokens: Tokens,
  end: number,
  endsRegion: (index: number, depth: number) => boolean,
): number {
  let extended = end;
  let depth = 0;
  for (let index = end; tokens.has(index) && !endsRegion(index, depth); index++) {
    depth += depthChange(tokens.at(index));
    if (depth < 0) {
      extended = index + 1;
      depth = 0;
    }
  }
  return extended;
}

/** Whether a token starts a line that is not indented under `first`. */
export function isDedented(token: Token, first: Token): boolean {
  return token.startsLine && token.indent <= first.indent;
}
