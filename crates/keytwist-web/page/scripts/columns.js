// The text in columns, and each column's sorted frequencies in their two halves.

import { html, part, svg } from "./dom.js";

/** @import { Column, Columns } from "./engine.js" */

const MOST_COLUMNS = 100;
const MOST_ROWS = 100;
const [WIDTH, BAR_HEIGHT] = [340, 78];

/** @param {Columns} table */
export function render({ twist, half, columns }) {
  const shown = columns.slice(0, MOST_COLUMNS);
  // A symbol may take two code units.
  const texts = shown.map(({ text }) => [...text.slice(0, 2 * MOST_ROWS + 2)]);
  const depth = Math.max(...texts.map((text) => text.length));
  part("columns-summary").textContent = [
    `Their mean is T(${columns.length}) = ${twist.toFixed(2)}.`,
    columns.length > MOST_COLUMNS ? ` The first ${MOST_COLUMNS} columns are shown.` : "",
    depth > MOST_ROWS ? ` The first ${MOST_ROWS} rows are shown.` : "",
  ].join("");

  const heads = html("tr", {}, ...shown.map((_, index) => html("th", { scope: "col" }, String(index + 1))));
  const rows = Array.from({ length: Math.min(depth, MOST_ROWS) }, (_, row) =>
    html("tr", {}, ...texts.map((text) => html("td", {}, text[row] ?? ""))));
  part("column-text").replaceChildren(html("table", {}, html("thead", {}, heads), html("tbody", {}, ...rows)));

  const tallest = Math.max(1, ...shown.map(({ frequencies }) => frequencies[frequencies.length - 1].count));
  part("frequencies").replaceChildren(...shown.map((column, index) => figure(column, index + 1, half, tallest)));
}

/** @param {Column} column @param {number} place @param {number} half @param {number} tallest */
function figure({ frequencies, letters, low, high, twist }, place, half, tallest) {
  const step = WIDTH / frequencies.length;
  const bars = frequencies.map(({ letter, count }, rank) => {
    const height = Math.max(1, (BAR_HEIGHT * count) / tallest);
    const side = rank < half ? "low" : rank >= frequencies.length - half ? "high" : "middle";
    return svg(
      "g",
      { class: side },
      svg("title", {}, `${letter}: ${count} of ${letters}`),
      svg("rect", { x: (rank + 0.12) * step, y: BAR_HEIGHT + 4 - height, width: 0.76 * step, height, rx: 1 }),
      svg("text", { x: (rank + 0.5) * step, y: BAR_HEIGHT + 16, "font-size": Math.min(9, 1.4 * step) }, letter),
    );
  });
  const counts = frequencies.filter(({ count }) => count > 0).map(({ letter, count }) => `${letter} ${count}`);
  const caption = html(
    "figcaption",
    {},
    html("b", {}, `Column ${place}`),
    html("span", {}, `${high.toFixed(1)} − ${low.toFixed(1)} ≈ `, html("b", {}, twist.toFixed(1))),
  );
  const description = { role: "img", "aria-label": `Counts, rarest first: ${counts.join(", ") || "none"}` };
  const picture = svg("svg", { viewBox: `0 0 ${WIDTH} ${BAR_HEIGHT + 20}`, ...description }, ...bars);
  return html("figure", {}, caption, picture);
}
