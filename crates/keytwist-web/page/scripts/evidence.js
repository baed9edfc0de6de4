// The evidence for the period: every method's curve over a domain that the user sets.

import { chart, sheetOfCharts } from "./chart.js";
import * as columns from "./columns.js";
import { find, html, part, percent } from "./dom.js";
import * as engine from "./engine.js";
import { Lane, offerRetryIfPartial } from "./jobs.js";
import { MEASURES } from "./methods.js";
import { isOverBytes } from "./names.js";
import * as repeats from "./repeats.js";
import { download, downloadJson } from "./save.js";
import { scheduleOf } from "./schedules.js";
import * as unsolved from "./unsolved.js";
import { numberFault } from "./wording.js";

/** @import { Input, Layout, Options, PeriodReport, Report, Watch } from "./engine.js" */

const USUAL_DOMAIN = 20;
const USUAL_MAX_PERIOD = 100;
const WIDEST_DOMAIN = 1000;
/** A period less likely than this may be noise, so nothing is measured against it. */
const BELIEVED = 0.5;
/** All but `search`, which can be slow, and so follows them. */
const QUICK_METHODS = ["twist", "twist+", "twist++", "friedman", "kasiski", "columns", "shifts"];
/** The evidence is that of the text alone. */
const NO_HINTS = {
  period: undefined, min_period: undefined, key: undefined, key_pattern: undefined, cribs: [], wordlist: [],
  transposition: undefined, inner_transposition: undefined,
};

const slider = find("domain", HTMLInputElement);
const trial = find("trial-period", HTMLInputElement);
/** @param {string} id @returns {(error: unknown) => void} */
const reportIn = (id) => (error) => (part(id).textContent = error instanceof Error ? error.message : "");
const measuring = new Lane(reportIn("evidence-answer"));
const tabulating = new Lane(reportIn("columns-summary"));

/** `period` is that of the reading, if there is one to trust.
 * @type {{ input: Input, options: Options, layout: Layout, period?: number, runsStraight: boolean }} */
let subject;
/** @type {PeriodReport | undefined} */
let shown;

/** @param {Input} input @param {Options} options @param {Report} report */
export function show(input, options, report) {
  const best = report.verdict === "unsolved" ? undefined : report.candidates[0];
  const { key_advance, accents, colour_codes, brackets, unreadable, first_line, first_column, last_line } = best ?? {};
  const { schedule, restart_after, only, clear, digits, skip_first, skip_last } = best ?? {};
  // Any setting of letters would rule bytes out.
  const ofLetters = { key_advance, accents, colour_codes, brackets, digits, only };
  const manner = isOverBytes(best?.cipher) ? { cipher: best?.cipher } : ofLetters;
  const isRunning = report.candidates[0]?.cipher === "running";
  const isBelieved = best && best.confidence >= BELIEVED && !isRunning && !best.transposition;
  const course = scheduleOf(best ?? options);
  const taken = { skip_first, skip_last, layers: best && (best.layers ?? []) };
  subject = {
    input,
    options: { ...manner, ...taken, schedule, restart_after, ...options, ...NO_HINTS },
    layout: { unreadable, digits, first_line, first_column, last_line, clear },
    period: isBelieved ? best.period : undefined,
    runsStraight: !course,
  };
  const assumption = course ? `${course.fact}. Most of the methods assume a key that simply repeats.` : "";
  part("evidence-note").textContent = isRunning ? "A running key has no period for these methods to find." : assumption;
  part("columns-note").textContent = course?.columns ?? "";
  const asked = Math.max(Number(options.max_period ?? USUAL_MAX_PERIOD), subject.period ?? 0);
  slider.max = String(Math.max(2, Math.min(asked, report.letters, WIDEST_DOMAIN)));
  // No method scores a period that leaves under two letters to a column.
  const widest = Math.min(USUAL_MAX_PERIOD, Math.floor(report.letters / 2));
  slider.value = String(Math.max(USUAL_DOMAIN, subject.period ? 2 * subject.period : widest));
  part("charts").replaceChildren();
  part("evidence-answer").textContent = "";
  part("evidence").hidden = false;
  measure();
}

export function clear() {
  measuring.stop();
  tabulating.stop();
  shown = undefined;
  for (const id of ["evidence", "columns", "repeats"]) part(id).hidden = true;
}

function measure() {
  part("domain-value").textContent = slider.value;
  const options = { ...subject.options, max_period: slider.valueAsNumber };
  measuring.run(async (watch) => {
    const isFirst = !shown;
    const quick = await engine.period(subject.input, { ...options, methods: QUICK_METHODS }, watch);
    render({ ...quick, methods: { ...quick.methods, search: { period: null, reason: "searching…", scores: [] } } });
    const opening = trusted(quick) ?? 1;
    if (isFirst) choose(opening);
    const full = await engine.period(subject.input, options, watch);
    render(full);
    offerRetryIfPartial(full, measure);
    part("evidence-answer").textContent = [conclusion(full), ...full.warnings].join("; ");
    if (!isFirst) return;
    unsolved.addEvidence(full, believed(full));
    const closing = trusted(full) ?? 1;
    if (closing !== opening && trial.valueAsNumber === opening) choose(closing);
  }, () => {
    if (shown?.methods.search.period === null) {
      render({ ...shown, methods: { ...shown.methods, search: { period: null, reason: "cancelled", scores: [] } } });
    }
    part("evidence-answer").textContent = "Cancelled. Move the slider to measure again.";
  });
}

/** The report's period, unless it may be noise. @param {PeriodReport} report */
const believed = ({ period, confidence }) => ((confidence ?? 0) >= BELIEVED ? period : null);

/** @param {PeriodReport} report */
const trusted = (report) => subject.period ?? believed(report);

/** @param {PeriodReport} report */
function conclusion(report) {
  if (!report.period) return "Too few letters to tell";
  if (!believed(report)) return "No period stands out, so each pick below may be chance";
  return `All told, period ${report.period} (confidence ${percent(report.confidence ?? 0)})`;
}

/** @param {PeriodReport} report */
function charts(report) {
  const frame = { domain: slider.valueAsNumber, answer: trusted(report) };
  return Object.entries(report.methods).map(([method, result]) => chart(method, result, frame));
}

/** @param {PeriodReport} report */
function render(report) {
  shown = report;
  part("columns-help").hidden = !hasColumns(report);
  part("charts").replaceChildren(...charts(report).map((curve) =>
    html("figure", {}, curve, html("figcaption", { class: "quiet" }, MEASURES[curve.dataset.method ?? ""] ?? ""))));
  markTrial();
}

function markTrial() {
  for (const target of part("charts").querySelectorAll("[data-period]")) {
    target.classList.toggle("chosen", target.getAttribute("data-period") === trial.value);
  }
}

/** Columns and repeats are drawn on the letters of the text as it was given. @param {PeriodReport} report */
const hasColumns = ({ alphabet, layers }) => alphabet !== "bytes" && !layers;

/** @param {number} period */
function choose(period) {
  if (!shown || !hasColumns(shown)) return;
  if (trial.valueAsNumber !== period) trial.valueAsNumber = period;
  markTrial();
  const { alphabet, key_advance, accents, colour_codes, brackets } = shown;
  const { schedule, only } = /** @type {Layout} */ (subject.options);
  const layout = { ...subject.layout, schedule, only, alphabet, key_advance, accents, colour_codes, brackets };
  tabulating.run((watch) => tabulate(layout, period, watch));
}

/** @param {Layout} layout @param {number} period @param {Watch} watch */
async function tabulate(layout, period, watch) {
  const { text } = subject.input;
  part("columns").hidden = false;
  columns.render(await engine.columns(text, layout, period, watch));
  repeats.render(text, await engine.repeats(text, layout, watch), subject.runsStraight ? period : undefined);
  part("repeats").hidden = false;
}

slider.addEventListener("input", measure);
trial.addEventListener("input", () => {
  const fault = numberFault(trial);
  if (fault) {
    tabulating.stop();
    part("columns-summary").textContent = fault;
  } else if (trial.value) choose(trial.valueAsNumber);
});
part("charts").addEventListener("click", ({ target }) => {
  const period = target instanceof Element && target.getAttribute("data-period");
  if (!period) return;
  choose(Number(period));
  part("columns").scrollIntoView({ block: "nearest" });
});
part("save-chart").addEventListener("click", () => {
  if (shown) download("keytwist-periods.svg", "image/svg+xml", sheetOfCharts(charts(shown)));
});
part("save-evidence").addEventListener("click", () => {
  if (shown) downloadJson("keytwist-periods.json", shown);
});
