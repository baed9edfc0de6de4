// The text in columns, and each column's sorted frequencies in their two halves.

import { html, part, svg } from "./dom.js";

/** @import { Column, Columns } from "./engine.js" */

const MOST_COLUMNS = 100;
/** Above this period the columns wrap in bands, and each chart is a thumbnail. */
const MOST_IN_FULL = 12;
const FULL = { rows: 100, band: MOST_IN_FULL, width: 340, barHeight: 78, hasLabels: true };
const COMPACT = { rows: 12, band: 5, width: 104, barHeight: 26, hasLabels: false };

/** @param {Columns} table */
export function render({ twist, half, columns }) {
  const size = columns.length > MOST_IN_FULL ? COMPACT : FULL;
  const isWholeText = columns.length === 1;
  const shown = columns.slice(0, MOST_COLUMNS);
  // A symbol may take two code units.
  const texts = shown.map(({ text }) => [...text.slice(0, 2 * size.rows + 2)]);
  const depth = Math.max(...texts.map((text) => text.length));
  const fullest = Math.max(...columns.map(({ letters }) => letters));
  part("columns-summary").textContent = [
    `Their mean is T(${columns.length}) = ${twist.toFixed(2)}.`,
    fullest <= half ? ` No column has over ${half} letters, so each scores 100 whatever the text.` : "",
    columns.length > MOST_COLUMNS ? ` The first ${MOST_COLUMNS} columns are shown.` : "",
    depth > size.rows && !isWholeText ? ` The first ${size.rows} rows are shown.` : "",
  ].join("");

  const bands = [];
  for (let first = 0; first < texts.length; first += size.band) {
    bands.push(band(texts.slice(first, first + size.band), first, Math.min(depth, size.rows)));
  }
  part("columns-body").classList.toggle("compact", size === COMPACT);
  part("column-text").replaceChildren(...bands);
  part("column-text").hidden = isWholeText;

  const tallest = Math.max(1, ...shown.map(({ frequencies }) => frequencies[frequencies.length - 1].count));
  part("frequencies").replaceChildren(...shown.map((column, index) => figure(column, index + 1, half, tallest, size)));
  // Thumbnails of a few letters each would all look alike.
  part("frequencies").hidden = size === COMPACT && fullest <= half;
}

/** @param {string[][]} texts @param {number} before how many columns precede these @param {number} depth */
function band(texts, before, depth) {
  const heads = texts.map((_, index) => html("th", { scope: "col" }, String(before + index + 1)));
  const rows = Array.from({ length: depth }, (_, row) =>
    html("tr", {}, ...texts.map((text) => html("td", {}, text[row] ?? ""))));
  return html("table", {}, html("thead", {}, html("tr", {}, ...heads)), html("tbody", {}, ...rows));
}

/** @param {Column} column @param {number} place @param {number} half @param {number} tallest
 * @param {typeof FULL} size */
function figure({ frequencies, letters, low, high, twist }, place, half, tallest, { width, barHeight, hasLabels }) {
  const step = width / frequencies.length;
  const bars = frequencies.map(({ letter, count }, rank) => {
    const height = Math.max(1, (barHeight * count) / tallest);
    const side = rank < half ? "low" : rank >= frequencies.length - half ? "high" : "middle";
    const name = { x: (rank + 0.5) * step, y: barHeight + 16, "font-size": Math.min(9, 1.4 * step) };
    return svg(
      "g",
      { class: side },
      svg("title", {}, `${letter}: ${count} of ${letters}`),
      svg("rect", { x: (rank + 0.12) * step, y: barHeight + 4 - height, width: 0.76 * step, height, rx: 1 }),
      hasLabels ? svg("text", name, letter) : "",
    );
  });
  const counts = frequencies.filter(({ count }) => count > 0).map(({ letter, count }) => `${letter} ${count}`);
  const working = `${high.toFixed(1)} − ${low.toFixed(1)} ≈ `;
  const caption = html(
    "figcaption",
    {},
    html("b", {}, hasLabels ? `Column ${place}` : String(place)),
    html("span", {}, ...(hasLabels ? [working, html("b", {}, twist.toFixed(1))] : [twist.toFixed(1)])),
  );
  const description = { role: "img", "aria-label": `Counts, rarest first: ${counts.join(", ") || "none"}` };
  const viewBox = `0 0 ${width} ${barHeight + (hasLabels ? 20 : 4)}`;
  const picture = svg("svg", { viewBox, ...description }, ...bars);
  return html("figure", {}, caption, picture);
}
