"""Using a page as its reader does, by its controls and its text."""

import re

_SCROLL_THROUGH = """count => {
  const ladder = document.getElementById("ladder");
  const seen = new Map();
  document.getElementById("zoom-whole").click();
  for (let zoom = 0; zoom < 8 && seen.size < count; zoom++) {
    for (let top = 0; top < ladder.scrollHeight; top += ladder.clientHeight) {
      ladder.scrollTop = top;
      ladder.dispatchEvent(new Event("scroll"));
      for (const strip of document.querySelectorAll(".strip")) {
        const key = [strip.dataset.column, strip.dataset.flight].map(Number);
        seen.set(key.join(), [...key, strip.querySelector("title").textContent]);
      }
    }
    for (const _ of [1, 2]) document.getElementById("zoom-in").click();
  }
  return [...seen.values()];
}"""


class Reader:
    def __init__(self, tab):
        self.tab = tab

    def text(self, selector):
        return self.tab.eval_on_selector(selector, "element => element.textContent")

    def texts(self, selector):
        return self.tab.eval_on_selector_all(selector, "all => all.map(e => e.textContent)")

    def find(self, callsign):
        self.tab.fill("#find", callsign)

    def make_late(self, callsign, seconds):
        self.find(callsign)
        self.tab.fill("#delay", str(seconds))

    def show(self, view):
        self.tab.dispatch_event(f"#views [value={view}]", "click")

    def picked(self):
        return self.tab.eval_on_selector("#about h3", "heading => heading.firstChild.data")

    def rows(self, table):
        """By its first cell, the other cells of each row."""
        script = "rows => rows.map(row => [...row.cells].map(cell => cell.textContent))"
        rows = self.tab.eval_on_selector_all(f"{table} tbody tr", script)
        return {name: cells for name, *cells in rows}

    def timetables(self, runways, count, sides=1):
        """For each plan in the timeline, by flight, its runway's index and its time as shown."""
        found = [{} for _ in range(sides)]
        for column, flight, words in self.tab.evaluate(_SCROLL_THROUGH, count * sides):
            time = re.search(r" goes at (.*) on runway ", words)[1]
            found[column // runways][flight] = column % runways, time
        return found

    def sticks_out(self):
        return self.tab.evaluate(
            "document.documentElement.scrollWidth > document.documentElement.clientWidth"
        )
