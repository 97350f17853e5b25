// The page of a simulation: for each policy, its queue and its waiting through the day.

import { byId, clamp, data, html, svg, svgPath, svgText } from "./dom.js";
import { number, roundStep, span, timeLabel, timeTicks } from "./units.js";

const CHART = { left: 46, top: 8, bottom: 94 };
const MEASURES = {
  queue: { title: "Queue, in flights", label: (flights) => number(flights, 1) },
  waiting: { title: "Waiting", label: span },
};
const STEPS = data.policies[0].queue.length;
const USUAL = data.policies.find((policy) => policy.name === "fcfs");

const timeOfStep = (step) => data.start + step * data.step;

class Chart {
  #picture = svg("svg", { class: "chart", role: "img" });
  #reading = html("output", { "aria-live": "off" });
  #cursor = svgPath("finish", "");

  constructor(policy, measure) {
    Object.assign(this, { policy, measure, values: policy[measure] });
    const { title } = MEASURES[measure];
    this.#picture.setAttribute("aria-label", `${title}, through the day: ${policy.title}`);
    this.element = html("figure", {}, html("figcaption", {}, title, this.#reading), this.#picture);
    for (const type of ["pointermove", "pointerdown"]) {
      this.#picture.addEventListener(type, ({ clientX }) => {
        const x = clientX - this.#picture.getBoundingClientRect().left;
        readAt(clamp(Math.floor(((x - CHART.left) / this.width) * STEPS), 0, STEPS - 1));
      });
    }
  }

  draw() {
    this.width = Math.max(1, this.#picture.clientWidth - CHART.left);
    // All policies share one scale.
    const most = Math.max(1, ...data.policies.flatMap((policy) => policy[this.measure]));
    const y = (value) => CHART.bottom - ((CHART.bottom - CHART.top) * value) / most;
    const steps = (values) =>
      `M${CHART.left} ${y(0)}${values.map((v, k) => `V${y(v)}H${this.#x(k + 1)}`).join("")}V${y(0)}`;
    const unit = roundStep(most / 4);
    const levels = Array.from({ length: Math.floor(most / unit) + 1 }, (_, k) => k * unit);
    this.#picture.replaceChildren(
      svgPath("grid", levels.map((level) => `M${CHART.left} ${y(level)}h${this.width}`).join("")),
      ...levels.map((level) => svgText("tick end", CHART.left - 5, y(level), number(level))),
      ...this.#ticks(),
      svgPath("area", steps(this.values)),
      svgPath("usual", USUAL && USUAL !== this.policy ? steps(USUAL[this.measure]) : ""),
      this.#cursor,
    );
  }

  read(step) {
    const value = this.values[step];
    this.#reading.value = value === null ? "no flight" : MEASURES[this.measure].label(value);
    this.#cursor.setAttribute("d", `M${this.#x(step + 0.5)} 0V${CHART.bottom}`);
  }

  #x(step) {
    return CHART.left + (this.width * step) / STEPS;
  }

  *#ticks() {
    const least = (80 * STEPS * data.step) / this.width;
    for (const { time, label } of timeTicks(data.start, timeOfStep(STEPS), least)) {
      const x = this.#x((time - data.start) / data.step);
      if (x + 3.5 * label.length < CHART.left + this.width) {
        yield svgText("tick middle", x, CHART.bottom + 12, label);
      }
    }
  }
}

const charts = [];

function readAt(step) {
  const ends = [step, step + 1].map((each) => timeLabel(timeOfStep(each), data.step < 60));
  byId("moment").value = step;
  byId("period").value = ends.join(" to ");
  byId("moment").setAttribute("aria-valuetext", byId("period").value);
  for (const chart of charts) chart.read(step);
}

function drawCharts() {
  for (const chart of charts) chart.draw();
  readAt(byId("moment").valueAsNumber);
}

for (const policy of data.policies) {
  const own = Object.keys(MEASURES).map((measure) => new Chart(policy, measure));
  const figures = `Waiting: mean ${span(policy.meanWaiting)}, longest ${span(policy.longestWaiting)}`;
  const heading = html(
    "div",
    {},
    html("h3", {}, policy.title),
    html("p", { class: "hint" }, figures),
  );
  byId("policies").append(html("section", {}, heading, ...own.map((chart) => chart.element)));
  charts.push(...own);
}
byId("caption").textContent =
  "The queue is the mean number of flights that are ready and have not gone. The waiting is the " +
  "mean, in seconds, of the flights that become ready at that time." +
  (data.runs > 1 ? ` Both are taken over ${number(data.runs)} runs, laid over each other.` : "");
if (!USUAL) byId("usual-key").remove();
byId("day").hidden = false;
byId("moment").max = STEPS - 1;
byId("moment").value = charts[0].values.indexOf(Math.max(...charts[0].values));
byId("moment").addEventListener("input", ({ target }) => readAt(target.valueAsNumber));
drawCharts();
new ResizeObserver(drawCharts).observe(byId("policies"));
