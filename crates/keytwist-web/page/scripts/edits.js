// What each edit by hand does to a reading.

import * as engine from "./engine.js";
import { restored } from "./hand.js";
import { keyingOf, readingOf, slipsFor } from "./readings.js";
import { keyFields, rekeyed } from "./sheets.js";
import { solveUnlocked } from "./unlocked.js";

/** @import { Watch } from "./engine.js" */
/** @import { Hand } from "./hand.js" */
/** @import { Reading } from "./readings.js" */
/** @import { Found } from "./search.js" */
/**
 * Places in the key and positions in the text count from 1. A place past the key's end means its end. Under a cipher
 * of bytes, a letter is two hex digits.
 * @typedef {{ kind: "type" | "paste", place: number, letters: string[] }
 *   | { kind: "remove" | "lock", place: number }
 *   | { kind: "fit" | "swap", position: number, letter: string }
 *   | { kind: "choose", rival: number }
 *   | { kind: "restore", hand: Hand }
 *   | { kind: "solve" }} Edit
 */

const UNKNOWN = "?";

/** @param {Found} found @param {Reading} before @param {Edit} edit @param {Watch} watch @returns {Promise<Reading>} */
export async function apply(found, before, edit, watch) {
  const reading = { ...before, corrected: undefined, remark: undefined };
  const { report, sheet, locked } = reading;
  switch (edit.kind) {
    case "type":
      return write(found, reading, sheet.key, edit, watch);
    case "paste":
      return paste(found, reading, edit, watch);
    case "remove":
      return remove(found, reading, Math.min(edit.place, sheet.key.length), watch);
    case "lock": {
      const others = locked.filter((place) => place !== edit.place);
      return { ...reading, locked: locked.includes(edit.place) ? others : [...others, edit.place] };
    }
    case "fit":
    case "swap":
      return { ...(await correct(found, reading, edit, watch)), corrected: edit.position };
    case "choose":
      return readingOf(found.input, report, report.candidates[edit.rival], watch);
    case "restore":
      return restored(found, edit.hand, watch);
    case "solve":
      return solveUnlocked(found, reading, watch);
  }
}

/** @param {Found} found @param {Reading} reading @param {{ kind: string, position: number, letter: string }} edit
 * @param {Watch} watch @returns {Promise<Reading>} */
async function correct({ input }, reading, { kind, position, letter }, watch) {
  const { sheet, locked, vouched } = reading;
  const { at, key_place: place } = sheet.letters[position - 1];
  const fitLetter = kind === "swap" ? engine.swapLetters : engine.fitKey;
  const fitted = sheet.kind === "bytes"
    ? await engine.fitByte(input, sheet.scheme, at + 1, parseInt(letter, 16), watch)
    : await fitLetter(sheet.ciphertext ?? "", sheet.scheme, position, letter, watch);
  const next = { ...reading, sheet: await rekeyed(input, sheet, keyingOf(fitted), watch) };
  if (kind === "swap") return { ...next, vouched: [...vouched, vouchFor(reading, place, letter)] };
  return { ...next, locked: [...new Set([...locked, place])] };
}

/** A plain letter as `vouched` has it. @param {Reading} reading @param {number} place @param {string} letter */
export function vouchFor({ sheet: { alphabets } }, place, letter) {
  const row = alphabets?.cipher.length === 1 ? 1 : place;
  return `${row} ${alphabets?.plain.includes(letter) ? letter : letter.toUpperCase()}`;
}

/** @param {Found} found @param {Reading} reading @param {string[]} key @param {number[]} locked @param {Watch} watch
 * @returns {Promise<Reading>} */
async function rekey({ input }, reading, key, locked, watch) {
  const changes = { ...keyFields(reading.sheet, key), slips: slipsFor(reading, key.length) };
  const sheet = await rekeyed(input, reading.sheet, changes, watch);
  if (sheet.key.length !== key.length) {
    throw new Error("spaces and punctuation cannot be in this key; type one of its own symbols");
  }
  return { ...reading, sheet, locked: [...new Set(locked)].filter((place) => place <= key.length) };
}

/** @param {Reading} reading @param {string} letter */
const isUnknown = ({ sheet }, letter) => letter === UNKNOWN && !sheet.scheme.alphabet?.includes(UNKNOWN);

/** Writes over `key`, and on past its end. A letter set by hand is trusted, so it is locked; a `?` unlocks its place.
 * @param {Found} found @param {Reading} reading @param {string[]} key
 * @param {{ place: number, letters: string[] }} edit @param {Watch} watch */
function write(found, reading, key, { place, letters }, watch) {
  const [before, present] = [Math.min(place - 1, key.length), reading.sheet.key];
  const locked = new Set(reading.locked);
  const written = letters.map((letter, offset) => {
    locked[isUnknown(reading, letter) ? "delete" : "add"](before + offset + 1);
    return isUnknown(reading, letter) ? present[(before + offset) % present.length] : letter;
  });
  return rekey(found, reading, key.toSpliced(before, letters.length, ...written), [...locked], watch);
}

/** Several letters pasted at the start are the whole key. With a `?` among them they are a pattern, which is solved.
 * @param {Found} found @param {Reading} reading @param {{ place: number, letters: string[] }} edit
 * @param {Watch} watch */
async function paste(found, reading, { place, letters: pasted }, watch) {
  const { key, scheme: { alphabet = "" } } = reading.sheet;
  const letters = pasted.filter((symbol) => /[\p{L}\p{N}?]/u.test(symbol) || alphabet.includes(symbol));
  if (letters.length === 0) throw new Error("there are no key letters in what was pasted");
  const written = await write(found, reading, place === 1 && letters.length > 1 ? [] : key, { place, letters }, watch);
  return letters.some((letter) => isUnknown(reading, letter)) ? solveUnlocked(found, written, watch) : written;
}

/** @param {Found} found @param {Reading} reading @param {number} place @param {Watch} watch */
function remove(found, reading, place, watch) {
  const key = reading.sheet.key.toSpliced(place - 1, 1);
  if (key.length === 0) throw new Error("a key needs at least one letter");
  const locked = reading.locked.filter((other) => other !== place).map((other) => (other > place ? other - 1 : other));
  return rekey(found, reading, key, locked, watch);
}
