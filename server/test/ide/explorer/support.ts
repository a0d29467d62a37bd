import { Explorer } from "../../../src/ide/explorer/explorer";
import type { Page } from "../../../src/ide/explorer/page";
import { textOf } from "../../../src/ide/explorer/tables/table";
import { finish } from "../../../src/solvers/work";
import { subjectOf } from "../../analyses/textbook/dataflow/check";
import { marked } from "../../support/marks";

export function pagesOf(source: string, explorer = new Explorer()) {
  const { text, cursor } = marked(source);
  const subject = subjectOf(text);
  return (choices: Record<string, string> = {}, step?: number): Page =>
    finish(explorer.page(subject, { cursor, choices: new Map(Object.entries(choices)), step }));
}

export const nodeIn = ({ drawing }: Page, label: string) =>
  drawing.nodes.find((one) => one.label === label);

export function edgesIn({ drawing }: Page, mark?: string): string[] {
  const end = (id: string, port?: number) => {
    const node = drawing.nodes.find((one) => one.id === id);
    return port === undefined ? node.label : `${node.ports[port].label} at ${node.label}`;
  };
  return drawing.edges
    .filter((edge) => edge.mark === mark)
    .map(({ from, to, ports }) => `${end(from, ports?.[0])} → ${end(to, ports?.[1])}`);
}

/** Each row's cells, with bars between them. */
export function rowsIn({ tables }: Page): string[] {
  return tables.flatMap(({ rows }) =>
    rows.map(({ cells }) => cells.map((cell) => textOf(cell).trim()).join("|")),
  );
}

/** The cells after the first one that has this text. */
export function besideIn(page: Page, text: string): string[] {
  const cells = rowsIn(page)
    .map((row) => row.split("|"))
    .findLast((row) => row.includes(text));
  return cells.slice(cells.indexOf(text) + 1);
}
