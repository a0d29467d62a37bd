// The words around a picture: its title, notes, offers and legend.

import type {
  ExplorerPage,
  LegendEntry,
  Offer,
} from "../../../../server/src/lsp/explorer-protocol";
import type { Choices } from "../messages";
import { byId, element } from "./dom";

type Words = Pick<ExplorerPage, "title" | "notes" | "offers" | "warning" | "legend">;

export function showWords(
  { title, notes, offers = [], warning, legend = [] }: Words,
  choose: (choices: Choices) => void,
): void {
  byId("title").textContent = byId("title").title = title;
  byId("warning").textContent = warning ?? "";
  byId("warning").hidden = !warning;
  byId("notes").replaceChildren(
    ...notes.map((note) => element("p", note)),
    ...offers.map((offer) => offerOf(offer, choose)),
  );
  byId("legend").replaceChildren(...legend.map(entryOf));
}

function offerOf({ text, actions }: Offer, choose: (choices: Choices) => void): HTMLElement {
  const paragraph = element("p", text);
  for (const { label, choices } of actions) {
    const button = element("button", label);
    button.addEventListener("click", () => choose(choices));
    paragraph.append(" ", button);
  }
  return paragraph;
}

function entryOf({ mark, label }: LegendEntry): HTMLElement {
  const entry = element("span", label);
  if (mark) entry.className = `key ${mark}`;
  return entry;
}
