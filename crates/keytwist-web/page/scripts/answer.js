// The answer, and finishing it by hand. Each change makes a new state, so undoing is going back to the last.

import { announce, part } from "./dom.js";
import * as engine from "./engine.js";
import * as fixedReading from "./fixed-reading.js";
import { Lane, offerRetryIfPartial, showError } from "./jobs.js";
import * as keyEditor from "./key-editor.js";
import * as plaintext from "./plaintext.js";
import { copyOnClick, downloadJson, downloadOutput } from "./save.js";
import * as summary from "./summary.js";

/** @import { Candidate, Input, Options, Output, Report, Scheme, Watch, Worksheet } from "./engine.js" */
/**
 * @typedef {object} State
 * @property {Input} input
 * @property {Options} options
 * @property {Report} report
 * @property {Candidate} candidate the reading that the edits start from
 * @property {Worksheet} sheet
 * @property {Output | undefined} message the whole of a reading that cannot be edited
 * @property {number[]} locked places in the key, from 1
 * @typedef {(state: State, watch: Watch) => Promise<State>} Change
 */

const MOST_UNDOS = 100;
/** What must stay as it is for locked letters to keep their meaning. */
const FIXED_BY_LOCKS = /** @type {const} */ ([
  "cipher", "key_advance", "alphabet", "alphabet_key", "plain_alphabet", "cipher_alphabet", "indicator_under",
  "porta_table", "progression", "unreadable", "accents", "colour_codes", "schedule", "restart_after", "only",
]);

/** Oldest first; the last is shown. @type {State[]} */
let history = [];
/** Changes wait their turn, so that fast typing loses no letter. @type {Change[]} */
let waiting = [];
const editing = new Lane();

const current = () => history[history.length - 1];

/** @param {Input} input @param {Options} options @param {Report} report @param {Watch} watch */
export async function show(input, options, report, watch) {
  const [candidate] = report.candidates;
  history = [{ input, options, report, ...(await reading(input, candidate, watch)) }];
  part("answer").hidden = false;
  plaintext.rewind();
  render();
  announce(summary.spoken(current()));
}

/** @param {Input} input @param {Candidate} candidate @param {Watch} watch */
async function reading(input, candidate, watch) {
  const message = fixedReading.isFixed(candidate) ? await engine.decrypt(input, candidate, watch) : undefined;
  const sheet = message
    ? { scheme: candidate, plaintext: message.text, letters: [] }
    : await engine.worksheet(input.text, candidate, watch);
  return { candidate, sheet, message, locked: [] };
}

export function clear() {
  abandon();
  history = [];
  part("answer").hidden = true;
}

function abandon() {
  editing.stop();
  waiting = [];
}

function render() {
  const state = current();
  const key = [...state.sheet.scheme.key];
  const doubtful = state.candidate.doubtful.filter((place) => !state.locked.includes(place));
  const marked = doubtfulCharacters(state, doubtful);
  summary.render(state, marked.size > 0, (candidate) => change(choose(candidate)));
  keyEditor.render(key, doubtful, state.locked);
  fixedReading.render(state.candidate, state.message);
  plaintext.render(state.sheet, marked);
  part("undo").ariaDisabled = String(history.length < 2);
  part("solve-rest").ariaDisabled = String(!canSolveRest(state));
}

/** The characters of the plaintext, from 0, that are in doubt. Locking a key letter vouches for all under it.
 * @param {State} state @param {number[]} doubtfulPlaces */
function doubtfulCharacters({ candidate, sheet, locked }, doubtfulPlaces) {
  const marked = new Set(summary.isSurelyExact(candidate) ? [] : candidate.doubtful_letters.map((place) => place - 1));
  for (const { at, key_place: keyPlace } of sheet.letters) {
    if (locked.includes(keyPlace)) marked.delete(at);
    else if (doubtfulPlaces.includes(keyPlace)) marked.add(at);
  }
  return marked;
}

/** @param {Change} next */
function change(next) {
  waiting.push(next);
  if (waiting.length > 1) return;
  showError(undefined);
  editing.run(async (watch) => {
    while (waiting.length > 0) {
      const [first] = waiting;
      try {
        const state = await first(current(), watch);
        watch.signal.throwIfAborted();
        if (state.report !== current().report) offerRetryIfPartial(state.report, () => change(first));
        history = [...history.slice(-MOST_UNDOS), state];
        announce(summary.spoken(state));
      } catch (error) {
        watch.signal.throwIfAborted();
        showError(error, () => change(first));
      }
      waiting.shift();
      render();
    }
  }, abandon);
}

/** @param {Candidate} candidate @returns {Change} */
const choose = (candidate) => async (state, watch) => ({ ...state, ...(await reading(state.input, candidate, watch)) });

/** A letter set by hand is trusted, so it is locked.
 * @param {State} state @param {Scheme} scheme @param {number} place @param {Watch} watch */
async function rekey(state, scheme, place, watch) {
  const sheet = await engine.worksheet(state.input.text, scheme, watch);
  if ([...sheet.scheme.key].length !== [...scheme.key].length) {
    throw new Error("spaces and punctuation cannot be in this key; type one of its own symbols");
  }
  return { ...state, sheet, locked: [...new Set([...state.locked, place])] };
}

/** @param {State} state */
const canSolveRest = ({ locked, candidate }) => locked.length > 0 && locked.length < candidate.period;

/** @type {Change} */
async function solveRest(state, watch) {
  const { input, locked, sheet } = state;
  const pattern = [...sheet.scheme.key].map((letter, index) => (locked.includes(index + 1) ? letter : "?"));
  const fixed = Object.fromEntries(FIXED_BY_LOCKS.map((name) => [name, state.candidate[name]]));
  const options = { ...state.options, ...fixed, period: undefined, key_pattern: pattern.join("") };
  const report = await engine.crack(input, options, watch);
  const [best] = report.candidates;
  if (!best) throw new Error("no key was found with those letters; unlock one and try again");
  const solved = await choose(best)({ ...state, report }, watch);
  // A key that repeats itself comes back shortened.
  return { ...solved, locked: [...new Set(locked.map((place) => ((place - 1) % best.period) + 1))] };
}

function undo() {
  if (waiting.length > 0) abandon();
  else if (history.length > 1) history.pop();
  showError(undefined);
  render();
  announce(summary.spoken(current()));
}

keyEditor.setUp({
  onFocus: plaintext.highlight,
  onType: (place, letter) => change((state, watch) => {
    const key = [...state.sheet.scheme.key].with(place - 1, letter).join("");
    return rekey(state, { ...state.sheet.scheme, key }, place, watch);
  }),
  onLock: (place) => change(async (state) => {
    const others = state.locked.filter((other) => other !== place);
    return { ...state, locked: state.locked.includes(place) ? others : [...others, place] };
  }),
});

plaintext.setUp({
  onFocus: keyEditor.highlight,
  onType: (position, letter) => change(async (state, watch) => {
    const scheme = await engine.fitKey(state.input.text, state.sheet.scheme, position, letter, watch);
    return rekey(state, scheme, state.sheet.letters[position - 1].key_place, watch);
  }),
});

part("undo").addEventListener("click", undo);
part("answer").addEventListener("keydown", (event) => {
  if (!(event.ctrlKey || event.metaKey) || event.key !== "z" || event.shiftKey) return;
  event.preventDefault();
  undo();
});
part("solve-rest").addEventListener("click", () => {
  if (canSolveRest(current())) change(solveRest);
});
copyOnClick("copy-key", () => current().sheet.scheme.key);
copyOnClick("copy-plaintext", () => current().sheet.plaintext);
part("save-plaintext").addEventListener("click", () => {
  const { message, sheet } = current();
  downloadOutput("keytwist-plaintext", message ?? { text: sheet.plaintext, warnings: [] });
});
part("save-answer").addEventListener("click", () => {
  const { report, sheet } = current();
  const isBest = sheet.plaintext === report.candidates[0].plaintext;
  const shown = isBest ? undefined : { ...sheet.scheme, plaintext: sheet.plaintext };
  downloadJson("keytwist.json", { ...report, shown });
});
