// The whole plan in a band above the timeline: where the waiting is, and which part is in view.

import { byId, clamp, svg, svgPath, svgText } from "./dom.js";
import { timeTicks } from "./units.js";

const BAND_HEIGHT = 34;
const BAR_PITCH = 3;

export class Overview {
  #band = byId("overview");
  #brush = svg("rect", { class: "brush", y: 0.5, height: BAND_HEIGHT, rx: 3 });

  /** `onMove` gets the time that the reader points at. */
  constructor(onMove) {
    const move = (event) => {
      const x = event.clientX - this.#band.getBoundingClientRect().left;
      onMove(this.first + (x / this.width) * (this.last - this.first));
    };
    this.#band.addEventListener("pointerdown", (event) => {
      this.#band.setPointerCapture(event.pointerId);
      move(event);
    });
    this.#band.addEventListener("pointermove", (event) => event.buttons && move(event));
  }

  draw({ sides, viewport, longestDelay }) {
    const { first, last } = viewport;
    const [from, to] = [viewport.timeAt(viewport.head), viewport.timeAt(viewport.height)];
    const width = this.#band.clientWidth;
    if (sides !== this.sides || width !== this.width) {
      Object.assign(this, { sides, first, last, width });
      this.#band.replaceChildren(...this.#bars(longestDelay), ...this.#ticks(), this.#brush);
    }
    const [left, right] = [from, to].map((time) => clamp(this.#x(time), 0.5, width - 0.5));
    this.#brush.setAttribute("x", left);
    this.#brush.setAttribute("width", Math.max(2, right - left));
  }

  #x(time) {
    return ((time - this.first) / (this.last - this.first)) * this.width;
  }

  *#bars(longestDelay) {
    const longest = new Map();
    for (const { time, delay } of this.sides[0].byRunway.flat()) {
      const x = clamp(BAR_PITCH * Math.round(this.#x(time) / BAR_PITCH), 2, this.width - 2);
      longest.set(x, Math.max(longest.get(x) ?? 0, delay));
    }
    const length = (delay) => 2 + ((BAND_HEIGHT - 6) * delay) / longestDelay;
    const bars = [...longest].map(([x, delay]) => `M${x} ${BAND_HEIGHT}v${-length(delay)}`);
    yield svg("title", {}, "The longest wait at each time. Click or drag to go there.");
    yield svgPath("bar", bars.join(""));
  }

  *#ticks() {
    const least = (95 * (this.last - this.first)) / this.width;
    for (const { time, label } of timeTicks(this.first, this.last, least)) {
      const x = this.#x(time);
      if (x > 3.5 * label.length && x < this.width - 3.5 * label.length) {
        yield svgText("tick middle", x, BAND_HEIGHT + 11, label);
      }
    }
  }
}
