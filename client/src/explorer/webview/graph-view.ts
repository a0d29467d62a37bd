// Lays a page's graph out with Graphviz, and lets mouse and keyboard get at its nodes.

import type { Viz } from "@viz-js/viz";
import type { Location } from "vscode-languageclient";
import type { ExplorerPage } from "../../../../server/src/lsp/explorer-protocol";
import { byId } from "./dom";
import { Viewport } from "./viewport";

export class GraphView {
  /** The SVG as Graphviz wrote it, for export. */
  source: string | undefined;
  private readonly canvas = byId("canvas");
  private readonly viewport = new Viewport(this.canvas);
  private dot: string | undefined;
  /** In the order of the source. */
  private nodes: SVGGraphicsElement[] = [];
  private page: ExplorerPage | undefined;

  constructor(
    private readonly graphviz: Viz,
    private readonly revealSource: (location: Location, focus: boolean) => void,
  ) {
    for (const kind of ["click", "dblclick"]) {
      this.canvas.addEventListener(kind, ({ target }) => {
        const node = (target as Element).closest(".node");
        if (node && !this.viewport.wasDragged) this.reveal(node.id, kind === "dblclick");
      });
    }
    this.canvas.addEventListener("keydown", (event) => this.press(event));
  }

  show(page: ExplorerPage, isAnotherSubject: boolean): void {
    this.page = page;
    if (page.dot !== this.dot) this.layOut(page, isAnotherSubject || this.dot === undefined);
    for (const node of this.nodes) node.classList.toggle("current", node.id === page.current);
    const centre = this.nodes.find(({ id }) => id === page.centre);
    if (centre) this.viewport.keepInSight(centre);
  }

  clear(): void {
    this.dot = this.source = undefined;
    this.nodes = [];
    this.canvas.replaceChildren();
  }

  /** For when the editor's font size may have changed. */
  fitAgain(): void {
    this.viewport.refit();
  }

  private reveal(node: string, focus: boolean): void {
    const location = this.page?.nodes.find(({ id }) => id === node)?.location;
    if (location) this.revealSource(location, focus);
  }

  private layOut({ dot, nodes }: ExplorerPage, afresh: boolean): void {
    const focused =
      document.hasFocus() && this.nodes.find((node) => node === document.activeElement);
    this.source = this.graphviz.renderString(dot, { format: "svg" });
    this.dot = dot;
    const parsed = new DOMParser().parseFromString(this.source, "image/svg+xml");
    const svg = parsed.querySelector("svg")!;
    // Graphviz's titles are our ids, which would show as tooltips.
    for (const title of svg.querySelectorAll("title")) title.textContent = "";
    this.nodes = nodes.map(({ id, description }) => {
      const node = svg.getElementById(id) as SVGGraphicsElement;
      node.querySelector("title")!.textContent = description;
      node.setAttribute("role", "button");
      node.setAttribute("tabindex", "-1");
      return node;
    });
    this.canvas.replaceChildren(svg);
    this.viewport.hold(svg, afresh);
    if (!focused) return;
    const successor = this.nodes.find(({ id }) => id === focused.id) ?? this.canvas;
    successor.focus({ preventScroll: true });
  }

  private press(event: KeyboardEvent): void {
    if (event.shiftKey || this.nodes.length === 0) return;
    const index = this.nodes.indexOf(event.target as SVGGraphicsElement);
    const current = this.nodes.findIndex((node) => node.classList.contains("current"));
    const step = (by: number): number => (index < 0 ? Math.max(current, 0) : index + by);
    switch (event.key) {
      case "ArrowDown":
      case "ArrowRight":
        this.focus(step(1));
        break;
      case "ArrowUp":
      case "ArrowLeft":
        this.focus(step(-1));
        break;
      case "Enter":
      case " ":
        if (index >= 0) this.reveal(this.nodes[index].id, event.ctrlKey || event.metaKey);
        break;
      default:
        return;
    }
    event.preventDefault();
  }

  private focus(index: number): void {
    const node = this.nodes.at(index % this.nodes.length)!;
    node.focus({ preventScroll: true });
    this.viewport.keepInSight(node);
  }
}
