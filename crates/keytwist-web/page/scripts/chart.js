// One method's curve as SVG. Attributes give the colours for a download; on the page, the theme overrides them.

import { svg } from "./dom.js";
import { MEASURES } from "./methods.js";

/** @import { MethodResult } from "./engine.js" */
/** @typedef {{ domain: number, answer: number | null }} Frame `answer` is null if no period can be trusted */

const [WIDTH, HEIGHT] = [280, 148];
const PLOT = { left: 40, right: 266, top: 40, bottom: 120 };
const COLOURS = { ink: "#21292b", quiet: "#5c6668", rule: "#e2ded3", agrees: "#17696b", differs: "#96500a" };
/** In a download, the room under each chart for what it measures. */
const CAPTION_HEIGHT = 52;
const MOST_DOTS = 40;
const LINE_LENGTH = /\S.{0,39}(?=\s|$)/g;
const brief = new Intl.NumberFormat("en", { notation: "compact" });

/** @param {string} method @param {MethodResult} result @param {Frame} frame */
export function chart(method, result, frame) {
  const { period } = result;
  const choice = period === null ? "no answer" : `picks ${period}${relation(period, frame.answer)}`;
  const standing = frame.answer === null ? "quiet" : period === frame.answer ? "agrees" : "differs";
  const marks = svg("g", { class: standing, color: COLOURS[standing], fill: "currentColor" });
  if (period !== null) marks.append(label(choice, PLOT.right, 22, { "text-anchor": "end", "font-size": 12 }));
  const hasCurve = period !== null && result.scores.length > 0;
  const words = hasCurve ? [] : explanation(result);
  return svg(
    "svg",
    {
      class: "chart",
      viewBox: `0 0 ${WIDTH} ${HEIGHT}`,
      role: "img",
      "aria-label": [`${method} ${choice}`, ...words].join("; "),
      "data-method": method,
      "font-size": 10.5,
      fill: COLOURS.quiet,
    },
    label(method, 14, 22, { class: "name", fill: COLOURS.ink, "font-size": 13, "font-weight": 600 }),
    ...words.flatMap((sentence) => sentence.match(LINE_LENGTH) ?? [])
      .map((line, index) => label(line, 14, 62 + 19 * index, { "font-size": 12 })),
    ...(hasCurve ? plot(result, frame.domain, marks) : [marks]),
  );
}

/** @param {number} period @param {number | null} answer */
function relation(period, answer) {
  if (answer === null || period === answer || period === 1 || answer === 1) return "";
  if (period % answer === 0) return `, a multiple of ${answer}`;
  return answer % period === 0 ? `, a divisor of ${answer}` : "";
}

/** What a method with no curve has to say. @param {MethodResult} result */
function explanation({ reason, ic, estimate }) {
  if (reason) return [reason[0].toUpperCase() + reason.slice(1)];
  if (ic === undefined || estimate === undefined) return [];
  return [`Index of coincidence ${ic.toFixed(4)}`, `Estimated period ${estimate.toFixed(2)}, in any domain`];
}

/** @param {string} text @param {number} x @param {number} y @param {import("./dom.js").Attributes} style */
const label = (text, x, y, style) => svg("text", { x, y, ...style }, text);

/** @param {MethodResult} result @param {number} domain @param {SVGElement} marks */
function plot({ scores, period: choice }, domain, marks) {
  const values = scores.map(({ score }) => score);
  const [least, most] = [Math.min(...values), Math.max(...values)];
  const step = (PLOT.right - PLOT.left) / domain;
  const x = (/** @type {number} */ period) => PLOT.left + (period - 0.5) * step;
  const scale = (PLOT.bottom - PLOT.top) / (most - least || 1);
  const y = (/** @type {number} */ score) => PLOT.bottom - (score - least) * scale;

  const axes = [...new Set([least, most])].flatMap((score) => [
    svg("path", { class: "axis", d: `M${PLOT.left} ${y(score)}H${PLOT.right}`, stroke: COLOURS.rule }),
    label(brief.format(score), PLOT.left - 6, y(score) + 3.5, { "text-anchor": "end" }),
  ]);
  const every = [1, 2, 5, 10, 20, 50, 100].find((gap) => domain / gap <= 7) ?? 200;
  for (let period = every; period <= domain; period += every) {
    axes.push(label(String(period), x(period), PLOT.bottom + 17, { "text-anchor": "middle" }));
  }

  const points = scores.map(({ period, score }) => ({ cx: x(period), cy: y(score) }));
  const curve = svg("polyline", {
    class: "curve",
    points: points.map(({ cx, cy }) => `${cx.toFixed(1)},${cy.toFixed(1)}`).join(" "),
    fill: "none",
    stroke: COLOURS.quiet,
    "stroke-width": 1.1,
    "stroke-linejoin": "round",
  });
  const dots = points.length > MOST_DOTS ? [] : points.map((at) => svg("circle", { class: "point", ...at, r: 1.6 }));
  const chosen = points[scores.findIndex(({ period }) => period === choice)];
  if (chosen) marks.append(svg("circle", { ...chosen, r: 4.5 }));

  const targets = scores.map(({ period, score }) => svg(
    "rect",
    {
      class: "target",
      "data-period": period,
      x: x(period) - step / 2,
      y: PLOT.top - 7,
      width: step,
      height: PLOT.bottom - PLOT.top + 12,
      "fill-opacity": 0,
    },
    svg("title", {}, `Period ${period}: ${score.toFixed(3)}`),
  ));
  return [...axes, curve, ...dots, marks, ...targets];
}

/** The charts side by side, as a file that stands alone. @param {SVGElement[]} charts */
export function sheetOfCharts(charts) {
  const across = 4;
  const cellHeight = HEIGHT + CAPTION_HEIGHT;
  const [width, height] = [across * WIDTH, Math.ceil(charts.length / across) * cellHeight + 30];
  const sheet = svg(
    "svg",
    { viewBox: `0 0 ${width} ${height}`, width, height, "font-family": "sans-serif" },
    svg("title", {}, "Evidence for the period"),
    svg("rect", { width, height, fill: "#fff" }),
    ...charts.map((inner, index) => svg(
      "g",
      { transform: `translate(${(index % across) * WIDTH} ${Math.floor(index / across) * cellHeight})` },
      svg("svg", { width: WIDTH, height: HEIGHT }, inner),
      ...(MEASURES[inner.dataset.method ?? ""]?.match(LINE_LENGTH) ?? [])
        .map((line, row) => label(line, 14, HEIGHT + 6 + 14 * row, { fill: COLOURS.quiet, "font-size": 11 })),
    )),
    label("Across: the trial period. Up: the method’s score. The large dot is its choice.", 14, height - 10, {
      fill: COLOURS.quiet,
      "font-size": 12,
    }),
  );
  return new XMLSerializer().serializeToString(sheet);
}
