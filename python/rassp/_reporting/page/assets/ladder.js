// The timeline, with a column for each runway of each plan: picking flights and zooming to them.

import { Column } from "./column.js";
import { byId, clamp, data } from "./dom.js";
import { drawPicture } from "./picture.js";
import { STRIP_PITCH } from "./placing.js";
import { CLOSEST_SCALE, MARGIN, Viewport } from "./viewport.js";

/** The share of the strips that may be well off their times, at a zoom that reads easily. */
const CROWDED_SHARE = 0.05;

export class Ladder {
  viewport = new Viewport(() => this.#draw());
  #pickedSide = 0;

  /** `onPick` gets a flight's index. */
  constructor(onPick, onDraw) {
    Object.assign(this, { onPick, onDraw });
    this.viewport.box.addEventListener("click", (event) => this.#click(event));
  }

  show(sides, picked) {
    Object.assign(this, { sides, picked });
    this.#pickedSide = Math.min(this.#pickedSide, sides.length - 1);
    this.columns = sides.flatMap((side) => data.runways.map((_, r) => new Column(side, r)));
    const all = sides.flatMap((side) => side.movements);
    const most = (values, least) => values.reduce((a, b) => (b > a && b < Infinity ? b : a), least);
    const first = all.reduce((least, each) => Math.min(least, each.earliest), Infinity);
    const times = all.flatMap((each) => [each.planned, each.time]);
    const delays = all.map((each) => each.delay);
    this.longestDelay = most(delays, 60);
    this.viewport.cover(first, most(times, first + 60), sides.length > 1 ? 54 : 32);
  }

  /** Shows `time` at the widest zoom that reads easily. */
  readFrom(time) {
    const { viewport, columns } = this;
    const isCrowded = (scale) => {
      const heights = columns.flatMap((each) => each.heightsAt(viewport, scale, STRIP_PITCH));
      return heights.filter((height) => height === null).length > CROWDED_SHARE * heights.length;
    };
    let scale = viewport.wholeScale;
    while (scale < CLOSEST_SCALE && isCrowded(scale)) scale *= 1.2;
    viewport.put(time, viewport.middle, scale);
  }

  /** Keeps the picked flight where it is, or else the middle. A factor of 0 shows all. */
  zoomBy(factor) {
    const { viewport } = this;
    const y = viewport.y(this.pickedMovement?.time);
    const isInView = y > viewport.head && y < viewport.height;
    viewport.zoom(viewport.scale * factor, isInView ? y : viewport.middle);
  }

  /** Brings the picked flight into view, and with `closely` zooms in until it has a strip. */
  reveal(closely) {
    const { viewport, pickedMovement: movement } = this;
    if (!movement || movement.time === Infinity) return;
    const column = this.#columnOf(movement);
    let { scale } = viewport;
    while (closely && scale < CLOSEST_SCALE && !this.hasStrip(scale)) scale *= 1.5;
    const { box, head, height, middle } = viewport;
    const { left, width } = column;
    box.scrollLeft = clamp(box.scrollLeft, left + width - box.clientWidth, left);
    const y = viewport.y(movement.time);
    const isInView = y > head + 2 * MARGIN && y < height - 2 * MARGIN;
    if (!isInView || scale !== viewport.scale) viewport.put(movement.time, middle, scale);
  }

  /** Whether the picked flight's strip has room among the others. */
  hasStrip(scale = this.viewport.scale) {
    const column = this.#columnOf(this.pickedMovement);
    return (
      column.heightsAt(this.viewport, scale)[column.movements.indexOf(this.pickedMovement)] !== null
    );
  }

  /** Picks the flight `down` places on along its runway, or the nearest `across` columns away. */
  step(down, across) {
    const { viewport, pickedMovement: from } = this;
    const used = this.columns.filter((each) => each.movements.length);
    let column = from && this.#columnOf(from);
    if (!column?.movements.includes(from)) {
      this.#pick(used[0], used[0]?.nearest(viewport.timeAt(viewport.head + MARGIN)));
    } else if (across) {
      column = used[used.indexOf(column) + across];
      this.#pick(column, column?.nearest(from.time));
    } else {
      this.#pick(column, column.movements[column.movements.indexOf(from) + down]);
    }
    this.reveal(false);
  }

  /** The picked flight, in the plan in which it was picked. */
  get pickedMovement() {
    return this.pickedSide.byIndex[this.picked];
  }

  get pickedSide() {
    return this.sides[this.#pickedSide];
  }

  #draw() {
    // First, as it asks the browser for sizes, which is slow once the picture has changed.
    this.onDraw();
    drawPicture(this);
  }

  #columnOf({ runway }) {
    return this.columns.find((each) => each.side === this.pickedSide && each.runway === runway);
  }

  #pick(column, movement) {
    if (!movement) return;
    this.#pickedSide = this.sides.indexOf(column.side);
    this.onPick(movement.index);
  }

  #click(event) {
    const { viewport } = this;
    const { left, top } = byId("picture").getBoundingClientRect();
    const [x, y] = [event.clientX - left, event.clientY - top];
    const column = this.columns.findLast((each) => each.left <= x);
    if (!column || y < viewport.head) return;
    const strip = event.target.closest(".strip");
    const near = column.nearest(viewport.timeAt(y));
    if (strip) this.#pick(column, column.side.byIndex[strip.dataset.flight]);
    else if (near && Math.abs(viewport.y(near.time) - y) < 12) this.#pick(column, near);
  }
}
