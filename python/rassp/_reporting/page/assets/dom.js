// Making elements. Text only ever goes in as text, never as markup.

export const byId = (id) => document.getElementById(id);

export const data = JSON.parse(byId("data").textContent);

export const html = (tag, attributes, ...children) =>
  filled(document.createElement(tag), attributes, children);

export const svg = (tag, attributes, ...children) =>
  filled(document.createElementNS(SVG_NAMESPACE, tag), attributes, children);

export const svgPath = (kind, d) => svg("path", { class: kind, d });

export const svgText = (kind, x, y, text) => svg("text", { class: kind, x, y }, text);

export const clamp = (value, low, high) => Math.max(low, Math.min(high, value));

export function fillTable(table, header, rows) {
  const line = (cells, tag) => html("tr", {}, ...cells.map((cell) => html(tag, {}, cell)));
  table.replaceChildren(
    html("thead", {}, line(header, "th")),
    html("tbody", {}, ...rows.map((row) => line(row, "td"))),
  );
}

/** Marks the button of `value` as the pressed one of a group. */
export function showChoice(group, value) {
  for (const button of group.children) button.setAttribute("aria-pressed", button.value === value);
}

const SVG_NAMESPACE = "http://www.w3.org/2000/svg";

function filled(element, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
  element.append(...children.filter(Boolean));
  return element;
}
