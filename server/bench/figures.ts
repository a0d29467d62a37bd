// Taking times, summing them up, and writing them as Markdown.

export interface Timed<Result> {
  readonly result: Result;
  readonly milliseconds: number;
}

export async function timed<Result>(
  action: () => Result | Promise<Result>,
): Promise<Timed<Result>> {
  const start = performance.now();
  const result = await action();
  return { result, milliseconds: performance.now() - start };
}

/** By nearest rank, so it is always one of the values. */
export function percentile(values: readonly number[], percent: number): number {
  const sorted = values.toSorted((left, right) => left - right);
  return sorted[Math.ceil((percent * sorted.length) / 100) - 1];
}

export function median(values: readonly number[]): number {
  return percentile(values, 50);
}

export function duration(milliseconds: number): string {
  if (milliseconds >= 1000) return `${(milliseconds / 1000).toFixed(1)} s`;
  return `${milliseconds.toFixed(milliseconds < 10 ? 1 : 0)} ms`;
}

export function count(value: number): string {
  return Math.round(value).toLocaleString("en-US");
}

/** The cells, by their column's heading. */
export type Row = Readonly<Record<string, string>>;

/** A cell that a row lacks gets a dash. */
export function table(title: string, rows: readonly Row[]): string {
  const headings = [...new Set(rows.flatMap((row) => Object.keys(row)))];
  const body = rows.map((row) => headings.map((heading) => row[heading] ?? "–"));
  const widths = headings.map((heading, column) =>
    Math.max(heading.length, ...body.map((cells) => cells[column].length)),
  );
  const line = (cells: readonly string[]): string =>
    `| ${cells.map((cell, column) => cell.padEnd(widths[column])).join(" | ")} |`;
  const rule = widths.map((width) => "-".repeat(width));
  return [`### ${title}`, "", ...[headings, rule, ...body].map(line), ""].join("\n");
}
