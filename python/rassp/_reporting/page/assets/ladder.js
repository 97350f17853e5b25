// The timeline: time runs down, with a column for each runway of each plan. It draws only what is
// in view, and the browser scrolls it.

import { Column, shortened } from "./column.js";
import { byId, clamp, data, svg, svgPath, svgText } from "./dom.js";
import { counted, span, timeLabel, timeTicks } from "./units.js";
import { runwayName } from "./words.js";

const MARGIN = 44;
const NARROWEST_COLUMN = 70;
const SIDE_GAP = 12;
const CLOSEST_SCALE = 8;
/** Browsers cannot scroll much further. */
const TALLEST_TRACK = 8e6;

export class Ladder {
  #box = byId("ladder");
  #picture = byId("picture");
  #columns = [];
  #picked = null;
  #pickedSide = 0;
  /** Pixels a second. */
  #scale = 1;

  /** `onPick` gets a flight's index, and `onDraw` the first and the last time in view. */
  constructor(onPick, onDraw) {
    Object.assign(this, { onPick, onDraw });
    this.#box.addEventListener("scroll", () => this.draw());
    this.#box.addEventListener("click", (event) => this.#click(event));
    this.#box.addEventListener("wheel", (event) => this.#wheel(event), { passive: false });
    new ResizeObserver(() => this.zoomTo(this.#scale)).observe(this.#box);
  }

  /** Keeps the same times in view. */
  show(sides, picked) {
    const top = this.sides && this.#timeAt(0);
    [this.sides, this.#picked] = [sides, picked];
    this.#pickedSide = Math.min(this.#pickedSide, sides.length - 1);
    this.#columns = sides.flatMap((side) => data.runways.map((_, r) => new Column(side, r)));
    const all = sides.flatMap((side) => side.movements);
    const times = all.flatMap((each) => [each.planned, each.time]).filter(Number.isFinite);
    this.first = all.reduce((least, each) => Math.min(least, each.earliest), Infinity);
    this.last = times.reduce((most, time) => Math.max(most, time), this.first + 60);
    const delays = all.map((each) => each.delay).filter(Number.isFinite);
    this.longestDelay = delays.reduce((most, delay) => Math.max(most, delay), 60);
    this.#setScale(this.#scale, top ?? this.first, 0);
  }

  /** The widest zoom at which nearly all flights have their strips, from the start. */
  zoomToStrips() {
    const share = (scale) =>
      this.#columns.flatMap((each) => each.heightsAt(scale)).filter((h) => h === null).length /
      (this.sides.length * data.flights.length);
    let scale = this.#wholeScale();
    while (scale < CLOSEST_SCALE && share(scale) > 0.02) scale *= 1.25;
    if (scale > this.#wholeScale()) scale = Math.max(scale, Math.min(0.3, 1.6 * scale));
    this.#setScale(scale, this.first, this.#head + MARGIN);
  }

  /** Keeps the picked flight where it is, or else the middle. */
  zoomTo(scale, at = this.#anchor()) {
    this.#setScale(scale, this.#timeAt(at), at);
  }

  zoomBy(factor) {
    this.zoomTo(this.#scale * factor);
  }

  centre(time) {
    this.#setScale(this.#scale, time, (this.#head + this.#height) / 2);
  }

  /** Brings the picked flight into view, and with `closely` zooms in until it has a strip. */
  reveal(closely) {
    const movement = this.#pickedMovement();
    if (!movement || movement.time === Infinity) return;
    const column = this.#columnOf(movement);
    const place = column.movements.indexOf(movement);
    let scale = this.#scale;
    while (closely && scale < CLOSEST_SCALE && column.heightsAt(scale)[place] === null)
      scale *= 1.5;
    const y = this.#y(movement.time);
    const isInView = y > this.#head + MARGIN && y < this.#height - MARGIN;
    const { clientWidth, scrollLeft } = this.#box;
    this.#box.scrollLeft = clamp(scrollLeft, column.left + column.width - clientWidth, column.left);
    this.#setScale(scale, movement.time, isInView ? y : (this.#head + this.#height) / 2);
  }

  /** Picks the flight `down` places on along its runway, or the nearest `across` columns away. */
  step(down, across) {
    const from = this.#pickedMovement();
    const used = this.#columns.filter((each) => each.movements.length);
    let column = from && this.#columnOf(from);
    if (!column?.movements.includes(from)) {
      this.#pick(used[0], used[0]?.nearest(this.#timeAt(this.#head + MARGIN)));
    } else if (across) {
      column = used[used.indexOf(column) + across];
      this.#pick(column, column?.nearest(from.time));
    } else {
      const place = clamp(column.movements.indexOf(from) + down, 0, column.movements.length - 1);
      this.#pick(column, column.movements[place]);
    }
    this.reveal(false);
  }

  draw() {
    const [height, head] = [this.#height, this.#head];
    const width = this.#placeColumns();
    const [top, scale] = [this.#timeAt(0), this.#scale];
    const y = (time) => Math.round(10 * (time - top) * scale) / 10;
    const frame = { height, y, near: (time) => clamp(y(time), -10, height + 10) };
    const ticks = timeTicks(this.#timeAt(head + 8), this.#timeAt(height), 44 / scale);
    this.#picture.setAttribute("width", width);
    this.#picture.setAttribute("height", height);
    this.#picture.replaceChildren(
      svgPath("grid", ticks.map(({ time }) => `M${this.#axis} ${y(time)}H${width}`).join("")),
      ...ticks.map(({ time, label }) => svgText("tick end", this.#axis - 6, y(time), label)),
      ...this.#columns.map((column) => column.drawGround(frame)),
      ...this.#links(frame),
      ...this.#ends(frame),
      ...this.#columns.map((column) => column.drawFlights(frame, this.#picked, this.longestDelay)),
      ...this.#headings(width),
    );
    this.onDraw(this.#timeAt(head), this.#timeAt(height));
  }

  get #height() {
    return this.#box.clientHeight;
  }

  get #head() {
    return this.sides.length > 1 ? 54 : 32;
  }

  get #axis() {
    const labels = [this.first, this.last].map((time) => timeLabel(time, this.#scale > 1.4));
    return 12 + 6.6 * Math.max(...labels.map((label) => label.length));
  }

  #y(time) {
    return this.#head + MARGIN + (time - this.first) * this.#scale - this.#box.scrollTop;
  }

  #timeAt(y) {
    return this.first + (y - this.#y(this.first)) / this.#scale;
  }

  #wholeScale() {
    const room = Math.max(1, this.#height - this.#head - 2 * MARGIN);
    return Math.min(CLOSEST_SCALE, room / (this.last - this.first));
  }

  /** Zooms, and scrolls so that `time` is at the height `y`. */
  #setScale(scale, time, y) {
    const length = this.last - this.first;
    this.#scale = clamp(scale, this.#wholeScale(), Math.min(CLOSEST_SCALE, TALLEST_TRACK / length));
    const height = Math.max(this.#height, this.#head + 2 * MARGIN + length * this.#scale);
    byId("track").style.height = `${Math.floor(height)}px`;
    this.#box.scrollTop += this.#y(time) - y;
    this.draw();
  }

  #anchor() {
    const y = this.#y(this.#pickedMovement()?.time);
    return y > this.#head && y < this.#height ? y : (this.#head + this.#height) / 2;
  }

  /** Gives the width of the whole. */
  #placeColumns() {
    const [axis, gaps] = [this.#axis, SIDE_GAP * (this.sides.length - 1)];
    const room = this.#box.clientWidth - axis - gaps;
    const width = Math.max(NARROWEST_COLUMN, room / this.#columns.length);
    this.#columns.forEach((column, place) => {
      const left = axis + place * width + SIDE_GAP * this.sides.indexOf(column.side);
      column.place(left, width, this.#scale);
    });
    return Math.floor(axis + gaps + width * this.#columns.length);
  }

  #pickedMovement() {
    return this.sides[this.#pickedSide].byIndex[this.#picked];
  }

  #columnOf({ runway }, side = this.sides[this.#pickedSide]) {
    return this.#columns.find((column) => column.side === side && column.runway === runway);
  }

  /** The separations between runways, and whichever holds the picked flight. */
  *#links(frame) {
    for (const column of this.#columns) {
      for (const [place, { index, leader, time }] of column.movements.entries()) {
        const isPicked = index === this.#picked;
        const isAcross = leader?.runway !== column.runway && column.heights[place] !== null;
        if (!leader || !(isPicked || isAcross)) continue;
        const [from, to] = [frame.y(leader.time), frame.y(time)];
        if (to < 0 || from > frame.height) continue;
        const d = `M${this.#columnOf(leader, column.side).rail} ${from}L${column.rail} ${to}`;
        const link = svgPath(isPicked ? "link picked" : "link", d);
        link.append(svg("title", {}, `${span(time - leader.time)} behind ${leader.flight.id}`));
        yield link;
      }
    }
  }

  /** Where two plans are compared, a line at the end of each. */
  *#ends(frame) {
    for (const side of this.sides.length > 1 ? this.sides : []) {
      const [left, right] = this.#edges(side);
      const y = frame.near(side.end);
      yield svgPath("finish", `M${left} ${y}H${right}`);
      if (y < frame.height)
        yield svgText("note", left + 4, y + 30, `Ends at ${timeLabel(side.end)}`);
    }
  }

  *#headings(width) {
    const head = this.#head;
    yield svg("rect", { class: "head", x: -1, y: -1, width: width + 2, height: head + 1 });
    for (const { left, width: room, runway, movements } of this.#columns) {
      const name = room < 130 ? runwayName(runway) : `Runway ${runwayName(runway)}`;
      const heading = svgText("runway", left + 6, head - 15, shortened(name, room / 8));
      if (room > 8 * name.length + 95) {
        heading.append(svg("tspan", { class: "kind", dx: 8 }, counted(movements.length, "flight")));
      }
      yield heading;
    }
    for (const [place, side] of this.sides.length > 1 ? this.sides.entries() : []) {
      const [left, right] = this.#edges(side);
      yield svgText("side", left + 6, 16, shortened(side.name, (right - left) / 7.5));
      if (place) yield svgPath("divide", `M${left - SIDE_GAP / 2} 0V${this.#height}`);
    }
  }

  #edges(side) {
    const own = this.#columns.filter((column) => column.side === side);
    return [own[0].left, own.at(-1).left + own.at(-1).width];
  }

  #pick(column, movement) {
    if (!movement) return;
    this.#pickedSide = this.sides.indexOf(column.side);
    this.onPick(movement.index);
  }

  #click(event) {
    const { left, top } = this.#picture.getBoundingClientRect();
    const [x, y] = [event.clientX - left, event.clientY - top];
    const column = this.#columns.findLast((each) => each.left <= x);
    if (!column || y < this.#head) return;
    const strip = event.target.closest(".strip");
    const near = column.nearest(this.#timeAt(y));
    if (strip) this.#pick(column, column.side.byIndex[strip.dataset.flight]);
    else if (near && Math.abs(this.#y(near.time) - y) < 12) this.#pick(column, near);
  }

  #wheel(event) {
    if (!(event.ctrlKey || event.metaKey)) return;
    event.preventDefault();
    const at = event.clientY - this.#box.getBoundingClientRect().top;
    this.zoomTo(this.#scale * Math.exp(-clamp(event.deltaY, -40, 40) / 120), at);
  }
}
