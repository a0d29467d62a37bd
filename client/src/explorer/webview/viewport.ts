// Panning and zooming. Until the user does either, the graph is kept at a size that can be read.

import { byId } from "./dom";

const MARGIN = 16;
/** The buttons lie over the bottom of the canvas. */
const TOOLS_HEIGHT = 24;
const ZOOM_STEP = 1.25;
const PAN_STEP = 60;
/** Pixels for each of Graphviz's points. */
const SCALES = { least: 0.1, readable: 0.85, comfortable: 1.4, most: 6 };

const PAN_KEYS = new Map([
  ["ArrowLeft", [1, 0]],
  ["ArrowRight", [-1, 0]],
  ["ArrowUp", [0, 1]],
  ["ArrowDown", [0, -1]],
]);

export class Viewport {
  /** Whether the latest press of the mouse moved the graph, and so was no click. */
  wasDragged = false;
  private svg: SVGSVGElement | undefined;
  private size = { width: 1, height: 1 };
  private scale = 1;
  private left = 0;
  private top = 0;
  private isAutomatic = true;
  private watched: Element | undefined;

  constructor(private readonly canvas: HTMLElement) {
    byId("zoom-in").addEventListener("click", () => this.zoom(ZOOM_STEP));
    byId("zoom-out").addEventListener("click", () => this.zoom(1 / ZOOM_STEP));
    byId("fit").addEventListener("click", () => this.showAll());
    canvas.addEventListener("pointerdown", (event) => this.drag(event));
    canvas.addEventListener("wheel", (event) => this.scroll(event), { passive: false });
    canvas.addEventListener("keydown", (event) => this.press(event));
    new ResizeObserver(() => {
      if (!this.isAutomatic) return;
      this.fit(SCALES.readable);
      if (this.watched?.isConnected) this.keepInSight(this.watched);
    }).observe(canvas);
  }

  /** Takes over a new drawing, in the old one's place unless it shows something else. */
  hold(svg: SVGSVGElement, afresh: boolean): void {
    const { width, height } = svg.viewBox.baseVal;
    const isResized = width !== this.size.width || height !== this.size.height;
    this.svg = svg;
    this.size = { width, height };
    this.isAutomatic ||= afresh;
    if (afresh || (this.isAutomatic && isResized)) this.fit(SCALES.readable);
    else this.place();
  }

  /** Moves no further than is needed. */
  keepInSight(node: Element): void {
    this.watched = node;
    const [box, frame] = [node.getBoundingClientRect(), this.canvas.getBoundingClientRect()];
    const shift = (before: number, after: number): number => {
      if (before > 0) return before + 3 * MARGIN;
      return after < 0 ? Math.max(after - 3 * MARGIN, before) : 0;
    };
    this.left += shift(frame.left - box.left, frame.right - box.right);
    this.top += shift(frame.top - box.top, frame.bottom - box.bottom);
    this.place();
  }

  private showAll(): void {
    this.isAutomatic = false;
    this.fit(SCALES.least);
  }

  private fit(leastScale: number): void {
    const { clientWidth } = this.canvas;
    const clientHeight = this.canvas.clientHeight - TOOLS_HEIGHT;
    const { width, height } = this.size;
    const whole = Math.min((clientWidth - MARGIN) / width, (clientHeight - MARGIN) / height);
    this.scale = Math.min(Math.max(whole, leastScale), SCALES.comfortable);
    this.left = Math.max((clientWidth - width * this.scale) / 2, 0);
    this.top = Math.min(Math.max((clientHeight - height * this.scale) / 2, 0), 2 * MARGIN);
    this.place();
  }

  private zoom(
    factor: number,
    x = this.canvas.clientWidth / 2,
    y = this.canvas.clientHeight / 2,
  ): void {
    const scale = Math.min(Math.max(this.scale * factor, SCALES.least), SCALES.most);
    const growth = scale / this.scale - 1;
    this.scale = scale;
    this.pan((this.left - x) * growth, (this.top - y) * growth);
  }

  private pan(right: number, down: number): void {
    this.isAutomatic = false;
    this.left += right;
    this.top += down;
    this.place();
  }

  private place(): void {
    if (!this.svg) return;
    this.svg.style.width = `${this.size.width * this.scale}px`;
    this.svg.style.height = `${this.size.height * this.scale}px`;
    this.svg.style.translate = `${this.left}px ${this.top}px`;
  }

  private drag(start: PointerEvent): void {
    let last = start;
    this.wasDragged = false;
    const move = (event: PointerEvent): void => {
      if (event.buttons === 0) return stop();
      this.wasDragged ||= Math.hypot(event.x - start.x, event.y - start.y) > 4;
      if (!this.wasDragged) return;
      this.pan(event.x - last.x, event.y - last.y);
      last = event;
    };
    const stop = (): void => window.removeEventListener("pointermove", move);
    window.addEventListener("pointermove", move);
    window.addEventListener("pointerup", stop, { once: true });
  }

  /** A pinch arrives as a wheel event with Ctrl. */
  private scroll(event: WheelEvent): void {
    event.preventDefault();
    if (!event.ctrlKey && !event.metaKey) return this.pan(-event.deltaX, -event.deltaY);
    const frame = this.canvas.getBoundingClientRect();
    this.zoom(Math.exp(-event.deltaY / 300), event.x - frame.left, event.y - frame.top);
  }

  private press({ key, shiftKey, ctrlKey, metaKey }: KeyboardEvent): void {
    if (ctrlKey || metaKey) return;
    const direction = shiftKey ? PAN_KEYS.get(key) : undefined;
    if (direction) this.pan(direction[0] * PAN_STEP, direction[1] * PAN_STEP);
    if (key === "+" || key === "=") this.zoom(ZOOM_STEP);
    if (key === "-") this.zoom(1 / ZOOM_STEP);
    if (key === "0") this.showAll();
  }
}
