// The answer, and finishing it by hand. Each edit makes a new state, so undoing is going back to the last.

import { announce, part } from "./dom.js";
import { apply, canSolveRest, isResized, keyOf, reading } from "./edits.js";
import * as fixedReading from "./fixed-reading.js";
import { clearError, Lane, offerRetryIfPartial, showError } from "./jobs.js";
import * as keyEditor from "./key-editor.js";
import * as plaintext from "./plaintext.js";
import { copyOnClick, downloadJson, downloadOutput } from "./save.js";
import * as summary from "./summary.js";
import * as unsolved from "./unsolved.js";

/** @import { Edit, State } from "./edits.js" */
/** @import { Input, Options, Report, Scheme, Watch } from "./engine.js" */

const MOST_UNDOS = 100;

/** Oldest first; the last is shown. @type {State[]} */
let history = [];
/** Edits wait their turn, so that fast typing loses no letter. @type {Edit[]} */
let waiting = [];
const editing = new Lane();

const current = () => history[history.length - 1];

/** @param {Input} input @param {Options} options @param {Report} report @param {Watch} watch */
export async function show(input, options, report, watch) {
  const [candidate] = report.candidates;
  unsolved.reset(report);
  if (candidate) {
    history = [{ input, options, report, edits: [], ...(await reading(input, candidate, watch)) }];
    plaintext.rewind();
    render();
  } else {
    summary.renderVerdict(report);
    unsolved.render(report);
  }
  part("answer").hidden = false;
  const isRead = candidate && report.verdict !== "unsolved";
  announce(isRead ? summary.spoken(current()) : ["Not solved", ...report.advice].join(". "));
}

export function clear() {
  abandon();
  history = [];
  part("answer").hidden = true;
}

/** The edits that make the reading on show, with any that are still to be applied. */
export const edits = () => [...(current()?.edits ?? []), ...waiting];

/** @param {Edit[]} earlier */
export function replay(earlier) {
  if (current()) earlier.forEach(change);
}

/** The scheme on show, unless it is a guess that nobody has taken up. @returns {Scheme | undefined} */
export function scheme() {
  if (!current() || part("reading").hidden) return undefined;
  const { candidate, sheet: { scheme: { key, slips } } } = current();
  return { ...candidate, key, slips };
}

function abandon() {
  editing.stop();
  waiting = [];
}

function render() {
  const state = current();
  const doubtful = doubtfulPlaces(state).filter((place) => !state.locked.includes(place));
  const marked = doubtfulCharacters(state, doubtful);
  summary.render(state, marked.size > 0, (rival) => change({ kind: "choose", rival }));
  unsolved.render(state.report, state.candidate);
  keyEditor.render(state.message ? [] : keyOf(state), doubtful, state.locked);
  fixedReading.render(state.candidate, doubtful, state.message);
  plaintext.render(state.sheet, marked);
  part("doubt-help").hidden = doubtful.length === 0;
  part("undo").ariaDisabled = String(history.length < 2);
  part("solve-rest").hidden = Boolean(state.message);
  part("solve-rest").ariaDisabled = String(!canSolveRest(state));
}

/** Where the search found nothing, or weighed a key of another length, it vouches for no key letter.
 * @param {State} state */
function doubtfulPlaces(state) {
  if (state.report.verdict !== "unsolved" && !isResized(state)) return state.candidate.doubtful;
  return keyOf(state).map((_, index) => index + 1);
}

/** The characters of the plaintext, from 0, that are in doubt. Locking a key letter vouches for all under it.
 * @param {State} state @param {number[]} places the key's doubtful ones @returns {Set<number>} */
function doubtfulCharacters(state, places) {
  const { report, candidate, sheet, locked } = state;
  // Marks on every letter would say nothing.
  if (report.verdict === "unsolved" || isResized(state)) return new Set();
  const marked = new Set(summary.isSurelyExact(candidate) ? [] : candidate.doubtful_letters.map((place) => place - 1));
  for (const { at, key_place: keyPlace } of sheet.letters) {
    if (locked.includes(keyPlace)) marked.delete(at);
    else if (places.includes(keyPlace)) marked.add(at);
  }
  return marked;
}

/** @param {Edit} edit */
function change(edit) {
  unsolved.keepGuessOpen();
  waiting.push(edit);
  if (waiting.length > 1) return;
  clearError();
  editing.run(async (watch) => {
    while (waiting.length > 0) {
      const [next] = waiting;
      try {
        const state = await apply(current(), next, watch);
        watch.signal.throwIfAborted();
        history = [...history.slice(-MOST_UNDOS), state];
        if (next.kind === "solve") offerRetryIfPartial(state.report, () => change(next));
        announce(summary.spoken(state));
      } catch (error) {
        watch.signal.throwIfAborted();
        showError(error, () => change(next));
      }
      waiting.shift();
      render();
    }
  }, abandon);
}

function undo() {
  if (waiting.length > 0) abandon();
  else if (history.length > 1) history.pop();
  clearError();
  render();
  announce(summary.spoken(current()));
}

keyEditor.setUp({ onFocus: plaintext.highlight, onEdit: change });
plaintext.setUp({
  onFocus: keyEditor.highlight,
  onType: (position, letter) => change({ kind: "fit", position, letter }),
});

part("undo").addEventListener("click", undo);
part("reading").addEventListener("keydown", (event) => {
  if (!(event.ctrlKey || event.metaKey) || event.key !== "z" || event.shiftKey) return;
  event.preventDefault();
  undo();
});
part("solve-rest").addEventListener("click", () => {
  if (canSolveRest(current())) change({ kind: "solve" });
});
copyOnClick("copy-key", () => current().sheet.scheme.key);
copyOnClick("copy-plaintext", () => current().sheet.plaintext);
part("save-plaintext").addEventListener("click", () => {
  const { candidate, message, sheet } = current();
  downloadOutput("keytwist-plaintext", message ?? { text: sheet.plaintext, warnings: [] }, candidate.content);
});
part("save-answer").addEventListener("click", () => {
  const { report, sheet } = current();
  const isBest = sheet.plaintext === report.candidates[0].plaintext;
  const shown = isBest ? undefined : { ...sheet.scheme, plaintext: sheet.plaintext };
  downloadJson("keytwist.json", { ...report, shown });
});
