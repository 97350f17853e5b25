// Which times the timeline shows. Time runs down, and the browser does the scrolling.

import { byId, clamp } from "./dom.js";

/** Above the first time and below the last. */
export const MARGIN = 44;
export const CLOSEST_SCALE = 8;
/** Browsers cannot scroll much further. */
const TALLEST_TRACK = 8e6;

export class Viewport {
  box = byId("ladder");
  /** Pixels a second. */
  scale = 1;
  #drawnAt = 0;

  constructor(onChange) {
    this.onChange = onChange;
    this.box.addEventListener(
      "scroll",
      () => this.box.scrollTop !== this.#drawnAt && this.#changed(),
    );
    this.box.addEventListener("wheel", (event) => this.#wheel(event), { passive: false });
    // A frame later, since drawing can bring up a scroll bar, which is another change of size.
    const refit = () => requestAnimationFrame(() => this.zoom(this.scale, this.head));
    new ResizeObserver(refit).observe(this.box);
  }

  /** Keeps the same times in view, or all if all were. `head` is the height of the headings. */
  cover(first, last, head) {
    const top = this.first === undefined ? first : this.timeAt(this.head);
    const scale = this.scale > this.wholeScale ? this.scale : 0;
    Object.assign(this, { first, last, head });
    this.put(top, head, scale);
  }

  get height() {
    return this.box.clientHeight;
  }

  get middle() {
    return (this.head + this.height) / 2;
  }

  get wholeScale() {
    const room = Math.max(1, this.height - this.head - 2 * MARGIN);
    return Math.min(CLOSEST_SCALE, room / (this.last - this.first));
  }

  y(time) {
    return this.head + MARGIN + (time - this.first) * this.scale - this.box.scrollTop;
  }

  timeAt(y) {
    return this.first + (y - this.y(this.first)) / this.scale;
  }

  /** For one drawing, in which to ask the browser again and again would be slow. */
  frame() {
    const { first, scale, height, head } = this;
    const start = this.y(first);
    const y = (time) => Math.round(10 * (start + (time - first) * scale)) / 10;
    return { start, height, head, y, near: (time) => clamp(y(time), -10, height + 10) };
  }

  /** Zooms about the height `y`. */
  zoom(scale, y) {
    this.put(this.timeAt(y), y, scale);
  }

  /** Scrolls so that `time` is as near to the height `y` as it can be. */
  put(time, y, scale = this.scale) {
    const length = this.last - this.first;
    this.scale = clamp(scale, this.wholeScale, Math.min(CLOSEST_SCALE, TALLEST_TRACK / length));
    const height = Math.max(this.height, this.head + 2 * MARGIN + length * this.scale);
    byId("track").style.height = `${Math.floor(height)}px`;
    this.box.scrollTop = Math.round(this.box.scrollTop + this.y(time) - y);
    this.#changed();
  }

  #changed() {
    this.#drawnAt = this.box.scrollTop;
    this.onChange();
  }

  #wheel(event) {
    if (!(event.ctrlKey || event.metaKey)) return;
    event.preventDefault();
    const y = event.clientY - this.box.getBoundingClientRect().top;
    this.zoom(this.scale * Math.exp(-clamp(event.deltaY, -40, 40) / 120), y);
  }
}
