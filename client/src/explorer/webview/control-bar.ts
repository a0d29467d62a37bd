// The server's controls: the first as a row of tabs, the others as menus. Variants and
// variables can be folded away, and are then summed up in a line.

import type { Control, ExplorerPage, Toggle } from "../../../../server/src/lsp/explorer-protocol";
import { byId, element } from "./dom";

export class ControlBar {
  private shown = "";

  constructor(private readonly choose: (key: string, value: string) => void) {}

  show({ controls, variables = [] }: ExplorerPage): void {
    const description = JSON.stringify([controls, variables]);
    if (description === this.shown) return;
    this.shown = description;
    const focused = document.hasFocus() ? document.activeElement?.id : undefined;
    const [views, ...menus] = controls;
    byId("views").replaceChildren(...views.options.map((_, index) => this.tab(views, index)));
    const variants = menus.filter(({ isVariant }) => isVariant);
    byId("controls").replaceChildren(
      ...menus.filter(({ isVariant }) => !isVariant).map((one) => this.menu(one)),
    );
    byId("variants").replaceChildren(...variants.map((one) => this.menu(one)));
    byId("variables").replaceChildren(...variables.map((one) => this.toggle(one)));
    byId("options").hidden = variants.length + variables.length === 0;
    byId("digest").textContent = digestOf(variants, variables);
    if (focused) document.getElementById(focused)?.focus();
  }

  private tab({ key, value, options }: Control, index: number): HTMLElement {
    const option = options[index];
    const tab = element("button", option.label);
    tab.id = `tab-${option.value}`;
    tab.role = "tab";
    tab.ariaSelected = String(option.value === value);
    tab.tabIndex = option.value === value ? 0 : -1;
    tab.addEventListener("click", () => this.choose(key, option.value));
    tab.addEventListener("keydown", (event) => {
      if (event.key !== "ArrowLeft" && event.key !== "ArrowRight") return;
      const next = options.at((index + (event.key === "ArrowLeft" ? -1 : 1)) % options.length)!;
      byId(`tab-${next.value}`).focus();
      this.choose(key, next.value);
    });
    return tab;
  }

  private toggle({ key, label, isOn }: Toggle): HTMLElement {
    const button = element("button", label);
    button.id = `toggle-${key}`;
    button.ariaPressed = String(isOn);
    button.addEventListener("click", () => this.choose(key, isOn ? "off" : "on"));
    return button;
  }

  private menu({ key, label, value, options }: Control): HTMLElement {
    const select = element("select");
    select.id = `control-${key}`;
    select.ariaLabel = label;
    select.append(...options.map((option) => new Option(option.label, option.value)));
    select.value = value;
    select.addEventListener("change", () => this.choose(key, select.value));
    const labelled = element("label", label);
    labelled.append(select);
    return labelled;
  }
}

function digestOf(variants: readonly Control[], variables: readonly Toggle[]): string {
  const hidden = variables.filter(({ isOn }) => !isOn).map(({ label }) => label);
  return [
    ...(hidden.length > 0 ? [`without ${hidden.join(", ")}`] : []),
    ...variants.map(({ label, value }) => `${label.toLowerCase()} ${value}`),
  ].join(" · ");
}
