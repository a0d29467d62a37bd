// The Markdown of a hover, for an editor that would show it as it is. It knows just the few
// constructs that hovers are written with.

/** Code comes first, since nothing inside it is markup. */
const MARKUP = new RegExp(
  [
    /^(?<fence>`{3,})\w*\n(?<block>[^]*?)\n\k<fence>$/,
    /(?<ticks>`+)(?<code>.+?)(?<!`)\k<ticks>(?!`)/,
    /\\(?<escaped>[^\w\s])/,
    /\[(?<label>(?:(?<inner>`+).+?\k<inner>|[^`[\]])*)\]\([^\s)]*\)/,
    /\*+/,
  ]
    .map(({ source }) => source)
    .join("|"),
  "gm",
);

export function plainText(markdown: string): string {
  return markdown.replace(MARKUP, (...match: unknown[]) => {
    const { block, code, escaped, label } = match.at(-1) as Partial<Record<string, string>>;
    return block ?? code?.trim() ?? escaped ?? (label ? plainText(label) : "");
  });
}
