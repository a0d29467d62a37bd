// Shows a page's tables, and lets mouse and keyboard get from a row to its source.

import type { Location } from "vscode-languageclient";
import type { Cell, PageRow, PageTable } from "../../../../server/src/lsp/explorer-protocol";
import { byId, element } from "./dom";

/** A longer entry of a set may be broken after all. */
const LONGEST_ENTRY = 24;

export class TableView {
  private readonly holder = byId("tables");
  /** By table: the row that was last brought into sight. */
  private watched: (string | undefined)[] = [];

  constructor(private readonly reveal: (location: Location, focus: boolean) => void) {}

  /** Each table keeps its scrolling frame, and so its place, from one page to the next. */
  show(tables: readonly PageTable[], isAnotherSubject: boolean): void {
    const { holder } = this;
    if (isAnotherSubject || holder.children.length !== tables.length) {
      holder.replaceChildren(...tables.map(() => element("section")));
      this.watched = [];
    }
    const focused =
      document.hasFocus() && holder.contains(document.activeElement)
        ? document.activeElement?.id
        : undefined;
    tables.forEach((table, index) => {
      const rows = table.rows.map((row, position) =>
        this.row(table, row, `row-${index}-${position}`),
      );
      const current = rows.at(table.current ?? 0);
      if (table.current !== undefined) current?.classList.add("current");
      current?.setAttribute("tabindex", "0");
      const frame = holder.children[index];
      frame.replaceChildren(
        ...(table.caption ? [element("h2", table.caption)] : []),
        tableOf(table, rows),
      );

      const visited = rows.find((row) => row.matches(".visited, .widened"));
      const watched = `${visited?.id} ${current?.id}`;
      const hasCursorMoved = !this.watched[index]?.endsWith(` ${current?.id}`);
      if (watched !== this.watched[index])
        keepInSight(frame, visited ?? (hasCursorMoved ? current : undefined));
      this.watched[index] = watched;
    });
    if (focused) document.getElementById(focused)?.focus({ preventScroll: true });
  }

  private row({ columns }: PageTable, { cells, location, mark }: PageRow, id: string): HTMLElement {
    const row = element("tr");
    row.id = id;
    row.className = mark ?? "";
    row.tabIndex = -1;
    row.append(...cells.map((cell, column) => cellOf(cell, columns[column].style)));
    const reveal = (focus: boolean): void => location && this.reveal(location, focus);
    // Dragging over the text selects it, for copying.
    row.addEventListener(
      "click",
      () => document.getSelection()?.isCollapsed !== false && reveal(false),
    );
    row.addEventListener("dblclick", () => reveal(true));
    row.addEventListener("keydown", (event) => {
      if (event.key === "Enter") reveal(event.ctrlKey || event.metaKey);
      if (event.key !== "ArrowDown" && event.key !== "ArrowUp") return;
      const next = event.key === "ArrowDown" ? row.nextElementSibling : row.previousElementSibling;
      (next as HTMLElement | null)?.focus();
      event.preventDefault();
    });
    return row;
  }
}

function tableOf(
  { columns, rows: contents }: PageTable,
  rows: readonly HTMLElement[],
): HTMLElement {
  const table = element("table");
  const facts = columns.filter(({ style }) => style === "facts").length;
  table.className = facts > 2 ? "wide" : facts > 0 ? "beside" : "";
  const lengths = contents.map(({ cells }) =>
    cells.reduce(
      (sum, cell, column) => sum + (columns[column].style === "facts" ? lengthOf(cell) : 0),
      0,
    ),
  );
  table.style.setProperty("--facts-width", `${Math.max(0, ...lengths)}`);
  if (columns.some(({ title }) => title !== "")) {
    const titles = columns.map(({ title, style }) =>
      Object.assign(element("th", title), { className: style }),
    );
    table
      .createTHead()
      .insertRow()
      .append(...titles);
  }
  table.createTBody().append(...rows);
  return table;
}

function lengthOf({ pieces, room }: Cell): number {
  return (room ?? pieces.map(({ text }) => text).join("")).length;
}

/** The cell's longest text lies under it unseen, so that it has one size in every step. */
function cellOf({ pieces, room }: Cell, style: string): HTMLElement {
  const cell = element("td");
  cell.className = style;
  const content = element("div");
  for (const { text, changed } of pieces) {
    const holder = changed ? content.appendChild(element("mark")) : content;
    holder.append(
      ...(style === "facts" ? unbroken(text, (part) => element("span", part)) : [text]),
    );
  }
  if (style === "code") cell.title = content.textContent;
  if (room === undefined) {
    cell.append(content);
    return cell;
  }
  const [stack, spacer] = [element("div"), element("div")];
  stack.className = "stack";
  spacer.ariaHidden = "true";
  spacer.append(...unbroken(room, unseen));
  stack.append(content, spacer);
  cell.append(stack);
  return cell;
}

/** Lines break between entries, and not inside `i ↦ [-1, 9]` or `a + b`. */
function unbroken(text: string, write: (part: string) => HTMLElement): HTMLElement[] {
  return text.split(/(, )(?![^[(]*[\])])/).map((part, index) => {
    const span = write(part);
    if (index % 2 === 0 && part.length <= LONGEST_ENTRY) span.className = "entry";
    return span;
  });
}

/** It takes the room of this text, but is not found by a search. */
function unseen(text: string): HTMLElement {
  const span = element("span");
  span.dataset.room = text;
  return span;
}

/** Scrolls only if it must, and then far enough for the next few steps. */
function keepInSight(frame: Element, row: Element | undefined): void {
  if (!row) return;
  const [box, visible] = [row.getBoundingClientRect(), frame.getBoundingClientRect()];
  const titles = frame.querySelector("thead")?.clientHeight ?? 0;
  if (box.top >= visible.top + titles && box.bottom <= visible.top + frame.clientHeight) return;
  frame.scrollTop += box.top - visible.top - frame.clientHeight / 3;
}
