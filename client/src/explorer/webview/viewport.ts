// Panning and zooming. Until the user does either, the graph is kept at a size that can be read.

import { FACT_SIZE } from "../../../../server/src/ide/explorer/drawings/dot-text";
import { byId } from "./dom";

const MARGIN = 8;
const ZOOM_STEP = 1.25;
const PAN_STEP = 60;
/** How large the text is drawn, as a part of the editor's font size. */
const SIZES = { least: 0.1, legible: 0.75, readable: 0.85, comfortable: 1.15, most: 6 };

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
    new ResizeObserver(() => this.refit()).observe(canvas);
  }

  /** Takes over a new drawing, in the old one's place unless it shows something else. */
  hold(svg: SVGSVGElement, afresh: boolean): void {
    const { width, height } = svg.viewBox.baseVal;
    const isResized = width !== this.size.width || height !== this.size.height;
    this.svg = svg;
    this.size = { width, height };
    this.isAutomatic ||= afresh;
    if (afresh) this.top = 0;
    if (afresh || (this.isAutomatic && isResized)) this.fit(SIZES.readable);
    else this.place();
  }

  /** Unless the user has taken over. */
  refit(): void {
    if (!this.isAutomatic) return;
    this.fit(SIZES.readable);
    if (this.watched?.isConnected) this.keepInSight(this.watched);
  }

  /** Moves only if it must, and then far enough for the next few steps. */
  keepInSight(node: Element): void {
    this.watched = node;
    const frame = this.canvas.getBoundingClientRect();
    const { top, bottom, height } = node.getBoundingClientRect();
    if (top < frame.top || bottom > frame.bottom) {
      this.top = this.within(this.top + frame.top - top + Math.max(frame.height - height, 0) / 3);
      this.place();
      this.useWidth();
    }
    const { left, right } = node.getBoundingClientRect();
    this.left += shiftInto(frame, left, right);
    this.place();
  }

  /** The whole graph if its text stays legible, and otherwise as much of its width as does. */
  private showAll(): void {
    this.isAutomatic = false;
    this.fit(SIZES.legible);
  }

  private fit(leastSize: number): void {
    const { clientWidth, clientHeight } = this.canvas;
    const { width, height } = this.size;
    const across = (clientWidth - MARGIN) / width;
    const whole = Math.min(across, (clientHeight - MARGIN) / height);
    const least = scaleFor(leastSize);
    const mayShrink = whole >= least || leastSize === SIZES.legible;
    const wanted = mayShrink
      ? Math.min(whole, scaleFor(SIZES.comfortable))
      : Math.min(across, scaleFor(1));
    this.scale = Math.max(wanted, least);
    this.left = Math.max((clientWidth - width * this.scale) / 2, 0);
    this.top = this.within(this.top);
    this.place();
    this.useWidth();
  }

  /** The nearest place for the top of the graph that leaves no more of the canvas empty than it must. */
  private within(top: number): number {
    const spare = this.canvas.clientHeight - this.size.height * this.scale;
    return spare >= 0 ? Math.min(spare / 2, 2 * MARGIN) : Math.min(Math.max(top, spare), 0);
  }

  /** A wide graph drifts sideways as it goes down. No node is cut off while the other side is empty. */
  private useWidth(): void {
    const frame = this.canvas.getBoundingClientRect();
    const boxes = Array.from(this.canvas.querySelectorAll(".node"), (node) =>
      node.getBoundingClientRect(),
    ).filter(({ top, bottom }) => bottom > frame.top && top < frame.bottom);
    if (boxes.length === 0) return;
    this.left += shiftInto(
      frame,
      Math.min(...boxes.map(({ left }) => left)),
      Math.max(...boxes.map(({ right }) => right)),
    );
    this.place();
  }

  private zoom(
    factor: number,
    x = this.canvas.clientWidth / 2,
    y = this.canvas.clientHeight / 2,
  ): void {
    const scale = Math.min(
      Math.max(this.scale * factor, scaleFor(SIZES.least)),
      scaleFor(SIZES.most),
    );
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
    if (!event.ctrlKey && !event.metaKey) {
      this.pan(-event.deltaX, this.within(this.top - event.deltaY) - this.top);
      if (event.deltaX === 0) this.useWidth();
      return;
    }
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

/** Pixels for each of Graphviz's points, for text of this size. */
function scaleFor(size: number): number {
  const editor = parseFloat(
    getComputedStyle(document.body).getPropertyValue("--vscode-editor-font-size"),
  );
  return (size * (editor || 14)) / FACT_SIZE;
}

/** How far to move something sideways to cut off as little as possible. Nothing, if it fills the frame. */
function shiftInto(frame: DOMRect, left: number, right: number): number {
  const [freeLeft, freeRight] = [left - frame.left, frame.right - right];
  if (freeRight < 0 && freeLeft > MARGIN) return -Math.min(MARGIN - freeRight, freeLeft - MARGIN);
  if (freeLeft < 0 && freeRight > MARGIN) return Math.min(MARGIN - freeLeft, freeRight - MARGIN);
  return 0;
}
