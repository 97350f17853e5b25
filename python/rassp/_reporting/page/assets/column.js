// One runway of one plan: windows at the left of a rail, and a strip for each flight at its right.

import { clamp, data, svg, svgPath, svgText } from "./dom.js";
import { STRIP_PITCH, stripHeights, windowLanes } from "./placing.js";
import { timeLabel } from "./units.js";
import { inBrief, signedSpan } from "./words.js";

const LETTER_WIDTH = 7.2;
const GLYPHS = { arrival: "m-4-3.5h9l-4.5 8z", departure: "m-4 4.5h9l-4.5-8z" };

export class Column {
  constructor(side, runway) {
    Object.assign(this, { side, runway, movements: side.byRunway[runway] });
    this.lanes = windowLanes(this.movements);
  }

  /** `scale` is in pixels a second. */
  place(left, width, scale) {
    const gutter = width < 130 ? 10 : clamp(0.17 * width, 16, 76);
    Object.assign(this, { left, width, gutter, rail: left + gutter + 4 });
    this.stripLeft = this.rail + clamp(0.07 * width - 3, 5, 24);
    this.stripWidth = Math.min(380, left + width - this.stripLeft - (width < 130 ? 2 : 10));
    if (scale !== this.scale) this.heights = this.heightsAt(scale);
    this.scale = scale;
  }

  /** The strips' heights, from that of the first flight's time. */
  heightsAt(scale) {
    return stripHeights(this.movements.map(({ time }) => (time - this.movements[0].time) * scale));
  }

  /** What lies behind all flights. `frame` has the `height`, and `y` of a time. */
  drawGround(frame) {
    const { closures, opens } = data.runways[this.runway];
    const closed = opens === null ? closures : [{ start: -Infinity, end: opens }, ...closures];
    return svg(
      "g",
      {},
      ...closed.flatMap((closure) => this.#closure(closure, frame)),
      svgPath("rail", `M${this.rail} 0V${frame.height}`),
    );
  }

  drawFlights(frame, picked, longestDelay) {
    const lines = { window: "", slot: "", wait: "", separation: "", tie: "", bar: "", pushed: "" };
    const [dots, strips] = [[], []];
    const laneWidth = Math.min(9, this.gutter / this.#lanesIn(frame));
    this.movements.forEach((movement, place) => {
      const { flight, leader } = movement;
      const y = frame.y(movement.time);
      const top = frame.y(Math.min(movement.earliest, flight.slot?.[0] ?? Infinity));
      const bottom = frame.y(
        Math.max(movement.latest, movement.time, flight.slot?.[1] ?? -Infinity),
      );
      if (bottom < -5 * STRIP_PITCH || top > frame.height + 5 * STRIP_PITCH) return;
      const height = this.heights[place];
      if (height === null) {
        const length = 3 + ((this.stripWidth - 3) * Math.max(0, movement.delay)) / longestDelay;
        lines[movement.time > movement.planned ? "pushed" : "bar"] +=
          `M${this.rail} ${y}h${length}`;
        if (movement.index === picked) strips.push(this.#strip(movement, y, true));
        return;
      }
      const x = this.rail - 2 - laneWidth * (this.lanes[place] + 0.5);
      const stripY = frame.y(this.movements[0].time) + height;
      const down = (from, to) => `M${x} ${frame.near(from)}V${frame.near(to)}`;
      lines.window += down(movement.earliest, movement.latest);
      lines.wait += down(movement.ready, movement.time);
      if (flight.slot) {
        const caps = flight.slot.map((end) => `M${x - 4} ${frame.near(end)}h8`);
        lines.slot += down(...flight.slot) + caps.join("");
      }
      if (leader?.runway === this.runway && y - frame.y(leader.time) > 6) {
        lines.separation += `M${this.rail} ${frame.near(leader.time) + 3}V${frame.near(movement.time) - 3}`;
      }
      if (stripY < -STRIP_PITCH || stripY > frame.height + STRIP_PITCH) return;
      lines.tie += `M${x} ${y}H${this.rail + 3}L${this.stripLeft} ${stripY}`;
      dots.push(svg("circle", { class: "dot", cx: x, cy: y, r: 2.5 }));
      strips.push(this.#strip(movement, stripY, movement.index === picked));
    });
    const paths = Object.entries(lines).map(([kind, d]) => svgPath(kind, d));
    paths[0].setAttribute("stroke-width", Math.max(1, laneWidth - 2));
    return svg("g", { class: "column" }, ...paths, ...dots, ...strips);
  }

  /** The flight that goes nearest to `time`. */
  nearest(time) {
    const distance = (movement) => Math.abs(movement.time - time);
    return this.movements.reduce((a, b) => (distance(b) < distance(a) ? b : a), this.movements[0]);
  }

  #lanesIn(frame) {
    const inView = ({ earliest, latest, time }) =>
      frame.y(Math.max(latest, time)) > 0 && frame.y(earliest) < frame.height;
    return this.movements.reduce((n, m, k) => (inView(m) ? Math.max(n, this.lanes[k] + 1) : n), 1);
  }

  #closure({ start, end, to }, frame) {
    const [top, bottom] = [start, end].map((time) => clamp(frame.y(time), 0, frame.height));
    if (top === bottom) return [];
    const box = { x: this.left + 2, y: top, width: this.width - 4, height: bottom - top };
    const what = to?.length === 1 ? `No ${to[0]}s` : "Closed";
    const until = end > data.horizon || this.width < 200 ? "" : ` until ${timeLabel(end)}`;
    return [
      svg("rect", { class: to?.length === 1 ? "closure partly" : "closure", ...box }),
      bottom - top > 18 && svgText("note end", box.x + box.width - 6, top + 11, what + until),
    ];
  }

  #strip(movement, y, isPicked) {
    const { flight, time, planned, delay, late, misses } = movement;
    const width = this.stripWidth;
    const states = {
      picked: isPicked,
      late,
      moved: time > planned,
      missed: misses,
      frozen: flight.frozen,
    };
    const kinds = Object.keys(states).filter((name) => states[name]);
    const mark = (misses ? "! " : "") + (late ? "late " : time > planned ? "↓ " : "");
    const ending = width < 125 ? mark : mark + (delay ? signedSpan(delay) : "");
    const start = width < 95 ? 4 : 21;
    const timeRoom = width < 270 ? 0 : (timeLabel(time).length + 1) * LETTER_WIDTH;
    const letters = Math.floor((width - start - timeRoom - 2) / LETTER_WIDTH) - ending.length;
    const name = shortened(flight.id, letters);
    const kind = [flight.wake, flight.type].reduce((shown, word) => {
      const longer = word ? `${shown} ${word}` : shown;
      return name.length + 0.85 * longer.length + 1 <= letters ? longer : shown;
    }, "");
    const label = svgText("name", start + timeRoom, 0, name);
    label.append(svg("tspan", { class: "kind", dx: 3 }, kind));
    return svg(
      "g",
      {
        class: ["strip", ...kinds].join(" "),
        transform: `translate(${this.stripLeft} ${y})`,
        "data-flight": movement.index,
      },
      svg("title", {}, inBrief(movement)),
      svg("rect", { y: -11, width, height: 22, rx: 4 }),
      start > 4 &&
        flight.operation &&
        svgPath(flight.operation, `M10 0${GLYPHS[flight.operation]}`),
      timeRoom && svgText("time", start, 0, timeLabel(time)),
      label,
      svgText("delay end", width - 6, 0, ending),
    );
  }
}

export function shortened(text, letters) {
  const all = [...text];
  return all.length <= letters ? text : `${all.slice(0, Math.max(1, letters - 1)).join("")}…`;
}
