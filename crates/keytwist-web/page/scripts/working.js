// The worked solution of the search's answer. It is asked for only while it is open.

import { find, html, isNarrow, part, svg } from "./dom.js";
import * as engine from "./engine.js";
import { Lane } from "./jobs.js";
import { download } from "./save.js";

/** @import { Bars, Block, Working } from "./engine.js" */
/** @import { Found } from "./search.js" */

const [WIDTH, HEIGHT] = [300, 64];
const MOST_LABELS = 36;
const [NARROW_CHARACTERS, WIDE_CHARACTERS] = [30, 92];

const fold = find("working", HTMLDetailsElement);
/** @param {string} message */
const say = (message) => (part("working-summary").textContent = message);
const lane = new Lane((error) => say(error instanceof Error ? error.message : ""));
/** @type {Found | undefined} */
let subject;
/** @type {Working | undefined} */
let shown;

/** @param {Found | undefined} found */
export function show(found) {
  [subject, shown] = [found, undefined];
  fold.hidden = !found;
  part("working-steps").replaceChildren();
  part("save-working").hidden = true;
  work();
}

function work() {
  lane.stop();
  if (!subject || shown || !fold.open) return;
  const { input, options } = subject;
  say("Working it out…");
  lane.run(async (watch) => {
    const working = await engine.explain(input, options, watch);
    watch.signal.throwIfAborted();
    shown = working;
    say(working.summary);
    part("working-steps").replaceChildren(...working.steps.flatMap(({ title, blocks }, index) =>
      [html("h3", {}, `${index + 1}. ${title}`), ...blocks.map(block)]));
    part("save-working").hidden = false;
  }, () => (fold.open = false));
}

/** @param {Block} own */
function block(own) {
  if (own.kind === "charts") return html("div", { class: "bars" }, ...own.content.map(bars));
  if (own.kind !== "table") return html(own.kind === "display" ? "pre" : "p", {}, own.content);
  return html("div", {}, ...tables(own.content));
}

/** A wide table is continued below. @param {string[][]} rows */
function tables(rows) {
  const widest = Math.max(...rows.flatMap((row) => row.slice(1).map((cell) => cell.length)));
  const most = Math.floor((isNarrow() ? NARROW_CHARACTERS : WIDE_CHARACTERS) / (widest + 2));
  return Array.from({ length: Math.ceil((rows[0].length - 1) / most) }, (_, at) => {
    const lines = rows.map(([label, ...cells]) => html("tr", {}, html("th", { scope: "row" }, label),
      ...cells.slice(at * most, (at + 1) * most).map((cell) => html("td", {}, cell))));
    return html("div", { class: "scrolls", tabindex: 0 }, html("table", {}, ...lines));
  });
}

/** @param {Bars} chart */
function bars({ title, labels, values, expected, marked }) {
  const [low, high] = [Math.min(0, ...values), Math.max(Number.EPSILON, ...values, ...expected)];
  const step = WIDTH / values.length;
  const x = (/** @type {number} */ at) => (at + 0.5) * step;
  const y = (/** @type {number} */ value) => 3 + (HEIGHT * (high - value)) / (high - low);
  const characters = labels.join("").length;
  const every = characters <= 2 * MOST_LABELS ? 1 : 5 * Math.ceil(characters / (5 * MOST_LABELS));
  const picture = svg(
    "svg",
    { viewBox: `0 0 ${WIDTH} ${HEIGHT + 16}`, "aria-hidden": true },
    ...values.map((value, at) => svg("path", {
      class: marked.includes(at) ? "marked" : "",
      d: `M${x(at)} ${y(0)}V${y(value)}`,
      "stroke-width": 0.75 * step,
    })),
    ...expected.map((value, at) => svg("circle", { cx: x(at), cy: y(value), r: 1.8 })),
    ...labels.flatMap((label, at) => ((at + 1) % every ? [] : [svg("text", { x: x(at), y: HEIGHT + 13 }, label)])),
  );
  return html("figure", {}, html("figcaption", {}, title), picture);
}

fold.addEventListener("toggle", work);
part("save-working").addEventListener("click", () => {
  if (shown) download("keytwist-working.html", "text/html", shown.page);
});
