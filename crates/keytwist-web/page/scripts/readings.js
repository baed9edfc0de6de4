// A reading: one of a search's candidates, as it stands after any edits by hand.

import { sheetOf } from "./sheets.js";

/** @import { Candidate, Input, Report, Scheme, Watch } from "./engine.js" */
/** @import { Sheet } from "./sheets.js" */
/**
 * @typedef {object} Reading
 * @property {Report} report the search's, or that of solving the unlocked
 * @property {Candidate} candidate what the edits start from
 * @property {Sheet} original the candidate's own sheet
 * @property {Sheet} sheet
 * @property {number[]} locked places in the key, from 1
 * @property {string[]} vouched the plain letters that were typed into an alphabet, each after that alphabet's number
 * @property {number[]} [doubted] places that were in doubt before the unlocked were solved
 * @property {number} [corrected] the letter of the plaintext, from 1, that the last edit typed over
 * @property {string} [remark] what came of the last edit, where nothing else shows it
 */

/** The fields of a scheme that an edit can change. */
const KEYING = /** @type {const} */ ([
  "key", "key_hex", "alphabet_key", "plain_alphabet", "cipher_alphabet", "indicator_under",
]);

/** Each of them, even if it is unset, so that it can be laid over another scheme.
 * @param {Partial<Scheme>} scheme @returns {Partial<Scheme>} */
export const keyingOf = (scheme) => Object.fromEntries(KEYING.map((name) => [name, scheme[name]]));

/** @param {Input} input @param {Report} report @param {Candidate} candidate @param {Watch} watch
 * @returns {Promise<Reading>} */
export async function readingOf(input, report, candidate, watch) {
  const sheet = await sheetOf(input, candidate, watch);
  return { report, candidate, original: sheet, sheet, locked: [], vouched: [] };
}

/** @param {Reading} reading */
export const isResized = ({ sheet, original }) => sheet.key.length !== original.key.length;

/** Whether it is other than what a search gave. @param {Reading} reading */
export const isEdited = ({ report, candidate, sheet, original }) =>
  !report.candidates.includes(candidate) || KEYING.some((name) => sheet.scheme[name] !== original.scheme[name]);

/** The candidate with the edits in it, as it applies to the whole input.
 * @param {Reading} reading @returns {Candidate} */
export function schemeOf({ candidate, sheet, original }) {
  const isSwapped = JSON.stringify(sheet.alphabets) !== JSON.stringify(original.alphabets);
  const keywords = isSwapped && { plain_keyword: undefined, cipher_keyword: undefined };
  return { ...candidate, ...keyingOf(sheet.scheme), slips: sheet.scheme.slips, ...keywords };
}

/** Slips were found for a key of one length, and mean nothing under another.
 * @param {Reading} reading @param {number} length the key's */
export const slipsFor = ({ original }, length) => (length === original.key.length ? original.scheme.slips : undefined);

/** The unlocked places that are in doubt. Where the search found nothing, or weighed a key of another length, all are.
 * @param {Reading} reading */
export function doubtfulPlaces(reading) {
  const { report, candidate, sheet, locked, doubted = [] } = reading;
  const isUnweighed = report.verdict === "unsolved" || isResized(reading);
  const places = isUnweighed ? sheet.key.map((_, index) => index + 1) : [...candidate.doubtful, ...doubted];
  return [...new Set(places)].filter((place) => !locked.includes(place));
}
