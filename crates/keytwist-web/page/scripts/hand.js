// What was done by hand, as plain data that outlasts its search: a reload, a changed option, a mended text.

import { HINTS } from "./drafts.js";
import { canRetry } from "./jobs.js";
import { keyingOf, readingOf, slipsFor } from "./readings.js";
import { keyFields, rekeyed } from "./sheets.js";

/** @import { Candidate, Scheme, Watch } from "./engine.js" */
/** @import { Reading } from "./readings.js" */
/** @import { Answer, Found } from "./search.js" */
/**
 * @typedef {object} Hand
 * @property {string} over the search's answer, as `basisOf` has it
 * @property {Candidate} candidate what the edits start from, without its text
 * @property {Partial<Scheme>} keying
 * @property {string[]} key
 * @property {number[]} locked
 * @property {string[]} vouched
 * @property {number[]} [doubted]
 */

/** What two searches share if they give the same answer. @param {Candidate | undefined} candidate */
const signature = (candidate) =>
  JSON.stringify(candidate && [candidate.cipher, candidate.schedule, candidate.key_advance, keyingOf(candidate)]);

/** A new hint is newer than the edits, so it makes another answer even of the same key. @param {Found} found */
const basisOf = ({ report, options }) =>
  JSON.stringify([signature(report.candidates[0]), HINTS.map((name) => options[name])]);

/** @param {Found} found @param {Reading} reading @returns {Hand} */
export function handOf(found, { candidate, sheet, locked, vouched, doubted }) {
  const bare = { ...candidate, plaintext: "", words: undefined, equivalents: undefined, doubtful_letters: [] };
  const over = basisOf(found);
  return { over, candidate: bare, keying: keyingOf(sheet.scheme), key: sheet.key, locked, vouched, doubted };
}

/** The reading that the hand left. @param {Found} found @param {Hand} hand @param {Watch} watch
 * @returns {Promise<Reading>} */
export async function restored({ input, report }, { candidate, keying, key, locked, vouched, doubted }, watch) {
  const start = report.candidates.find((each) => signature(each) === signature(candidate)) ?? candidate;
  const reading = await readingOf(input, report, start, watch);
  const changes = { ...keyingOf(keying), slips: slipsFor(reading, key.length) };
  return { ...reading, sheet: await rekeyed(input, reading.sheet, changes, watch), locked, vouched, doubted };
}

/** A search's answer, with as much of the hand as applies: all of it if the answer is the same, and the locked letters
 * if only its key differs.
 * @param {Found} found @param {Hand | undefined} hand @param {Watch} watch @returns {Promise<Answer>} */
export async function resume(found, hand, watch) {
  const { input, report } = found;
  const [best] = report.candidates;
  if (!best) return { found };
  const reading = await readingOf(input, report, best, watch);
  if (!hand) return { found, reading };
  const { over, candidate, key, locked } = hand;
  try {
    if (over === basisOf(found)) return { found, reading: await restored(found, hand, watch) };
    if (locked.length > 0 && candidate.cipher === best.cipher && key.length === reading.sheet.key.length) {
      const merged = reading.sheet.key.map((own, index) => (locked.includes(index + 1) ? key[index] : own));
      const sheet = await rekeyed(input, reading.sheet, keyFields(reading.sheet, merged), watch);
      return { found, reading: { ...reading, sheet, locked } };
    }
  } catch (error) {
    // Any other error says that the key does not suit this text, as under another alphabet.
    if (watch.signal.aborted || canRetry(error)) throw error;
  }
  return { found, reading, isHandAside: true };
}
