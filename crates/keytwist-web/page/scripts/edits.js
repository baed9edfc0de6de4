// What each edit by hand does to a reading. An edit is plain data, so that it can be made again after a reload.

import * as engine from "./engine.js";
import { isFixed } from "./fixed-reading.js";

/** @import { Candidate, Input, Options, Output, Report, Watch, Worksheet } from "./engine.js" */
/**
 * Places in the key and positions in the text count from 1. A place past the key's end means its end.
 * @typedef {{ kind: "type" | "paste", place: number, letters: string[] }
 *   | { kind: "remove" | "lock", place: number }
 *   | { kind: "fit", position: number, letter: string }
 *   | { kind: "choose", rival: number }
 *   | { kind: "solve" }} Edit
 */
/**
 * @typedef {object} State
 * @property {Input} input
 * @property {Options} options
 * @property {Report} report
 * @property {Candidate} candidate the reading that the edits start from
 * @property {Worksheet} sheet
 * @property {Output | undefined} message the whole of a reading that cannot be edited
 * @property {number[]} locked places in the key
 * @property {Edit[]} edits all that led here from the search's answer
 */

/** What must stay as it is for locked letters to keep their meaning. */
const FIXED_BY_LOCKS = /** @type {const} */ ([
  "cipher", "key_advance", "alphabet", "alphabet_key", "plain_alphabet", "cipher_alphabet", "indicator_under",
  "porta_table", "progression", "unreadable", "accents", "colour_codes", "brackets", "schedule", "restart_after",
  "only", "digits",
]);
/** The key in hand says how long it is. */
const ANY_PERIOD = { period: undefined, min_period: undefined, max_period: undefined };

/** @param {State} state */
export const keyOf = ({ sheet }) => [...sheet.scheme.key];

/** @param {State} state */
export const isResized = (state) => keyOf(state).length !== [...state.candidate.key].length;

/** @param {State} state */
export const canSolveRest = (state) =>
  (state.locked.length > 0 || isResized(state)) && state.locked.length < keyOf(state).length;

/** @param {Input} input @param {Candidate} candidate @param {Watch} watch */
export async function reading(input, candidate, watch) {
  const message = isFixed(candidate) ? await engine.decrypt(input, candidate, watch) : undefined;
  const sheet = message
    ? { scheme: candidate, plaintext: message.text, letters: [] }
    : await engine.worksheet(input.text, candidate, watch);
  return { candidate, sheet, message, locked: [] };
}

/** @param {State} state @param {Edit} edit @param {Watch} watch @returns {Promise<State>} */
export async function apply(state, edit, watch) {
  return { ...state, ...(await changes(state, edit, watch)), edits: [...state.edits, edit] };
}

/** @param {State} state @param {Edit} edit @param {Watch} watch @returns {Promise<Partial<State>>} */
async function changes(state, edit, watch) {
  const { input, report, sheet, locked } = state;
  switch (edit.kind) {
    case "type":
      return write(state, keyOf(state), edit.place, edit.letters, watch);
    case "paste":
      return paste(state, edit.place, edit.letters, watch);
    case "remove":
      return remove(state, Math.min(edit.place, keyOf(state).length), watch);
    case "lock": {
      const others = locked.filter((place) => place !== edit.place);
      return { locked: locked.includes(edit.place) ? others : [...others, edit.place] };
    }
    case "fit": {
      const { key } = await engine.fitKey(input.text, sheet.scheme, edit.position, edit.letter, watch);
      return rekey(state, [...key], [...locked, sheet.letters[edit.position - 1].key_place], watch);
    }
    case "choose":
      return reading(input, report.candidates[edit.rival], watch);
    case "solve":
      return solveRest(state, watch);
  }
}

/** @param {State} state @param {string[]} key @param {number[]} locked @param {Watch} watch */
async function rekey({ input, candidate, sheet: { scheme } }, key, locked, watch) {
  // Slips were found for a key of one length, and mean nothing under another.
  const slips = key.length === [...candidate.key].length ? candidate.slips : undefined;
  const sheet = await engine.worksheet(input.text, { ...scheme, key: key.join(""), slips }, watch);
  if ([...sheet.scheme.key].length !== key.length) {
    throw new Error("spaces and punctuation cannot be in this key; type one of its own symbols");
  }
  return { sheet, locked: [...new Set(locked)].filter((place) => place <= key.length) };
}

/** Writes over `key`, and on past its end. A letter set by hand is trusted, so it is locked.
 * @param {State} state @param {string[]} key @param {number} place @param {string[]} letters @param {Watch} watch */
function write(state, key, place, letters, watch) {
  const before = Math.min(place - 1, key.length);
  const places = letters.map((_, offset) => before + offset + 1);
  return rekey(state, key.toSpliced(before, letters.length, ...letters), [...state.locked, ...places], watch);
}

/** Several letters pasted at the start are the whole key.
 * @param {State} state @param {number} place @param {string[]} pasted @param {Watch} watch */
function paste(state, place, pasted, watch) {
  const { alphabet = "" } = state.sheet.scheme;
  const letters = pasted.filter((symbol) => /[\p{L}\p{N}]/u.test(symbol) || alphabet.includes(symbol));
  if (letters.length === 0) throw new Error("there are no key letters in what was pasted");
  return write(state, place === 1 && letters.length > 1 ? [] : keyOf(state), place, letters, watch);
}

/** @param {State} state @param {number} place @param {Watch} watch */
function remove(state, place, watch) {
  const key = keyOf(state).toSpliced(place - 1, 1);
  if (key.length === 0) throw new Error("a key needs at least one letter");
  const locked = state.locked.filter((other) => other !== place).map((other) => (other > place ? other - 1 : other));
  return rekey(state, key, locked, watch);
}

/** @param {State} state @param {Watch} watch */
async function solveRest(state, watch) {
  const { input, locked } = state;
  const pattern = keyOf(state).map((letter, index) => (locked.includes(index + 1) ? letter : "?"));
  const fixed = Object.fromEntries(FIXED_BY_LOCKS.map((name) => [name, state.candidate[name]]));
  const options = { ...state.options, ...fixed, ...ANY_PERIOD, key: undefined, key_pattern: pattern.join("") };
  const report = await engine.crack(input, options, watch);
  const [best] = report.candidates;
  if (!best) throw new Error("no key was found with those letters; unlock one and try again");
  // A key that repeats itself comes back shortened.
  const kept = new Set(locked.map((place) => ((place - 1) % best.period) + 1));
  return { report, ...(await reading(input, best, watch)), locked: [...kept] };
}
