// Finds the name that a misspelt one was probably meant to be.

/** The nearest candidate, if one is near enough; of equally near ones, the first. */
export function didYouMean(
  name: string,
  candidates: Iterable<string>,
  isSuitable: (candidate: string) => boolean = () => true,
): string | undefined {
  const wanted = name.toLowerCase();
  let best: string | undefined;
  // One slip per three letters, and two at most. So `x` suggests `X`, but never `y`.
  let tolerance = Math.min(2, Math.floor(name.length / 3));
  for (const candidate of candidates) {
    if (candidate === name || Math.abs(candidate.length - name.length) > tolerance) continue;
    const distance = editDistance(wanted, candidate.toLowerCase(), tolerance);
    if (distance > tolerance || !isSuitable(candidate)) continue;
    best = candidate;
    tolerance = distance - 1;
  }
  return best;
}

/**
 * How many insertions, deletions, replacements and swaps of neighbours turn one text into the
 * other. Past `limit`, it is just some greater number.
 */
function editDistance(from: string, to: string, limit: number): number {
  let common = 0;
  while (common < from.length && from[common] === to[common]) common++;
  const source = from.slice(common);
  const target = to.slice(common);
  if (source === "" || target === "") return source.length + target.length;
  if (limit === 0) return 1;

  const after = (consumed: number, produced: number): number =>
    1 + editDistance(source.slice(consumed), target.slice(produced), limit - 1);
  const swapped = source[0] === target[1] && source[1] === target[0];
  return Math.min(after(1, 0), after(0, 1), after(1, 1), swapped ? after(2, 2) : Infinity);
}
