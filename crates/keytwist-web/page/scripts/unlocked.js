// Solving again for the key letters that are not locked. The reading on show is replaced only by a better one.

import * as engine from "./engine.js";
import { canRetry } from "./jobs.js";
import { doubtfulPlaces, isResized, readingOf, schemeOf } from "./readings.js";

/** @import { Candidate, Options, Report, Watch } from "./engine.js" */
/** @import { Reading } from "./readings.js" */
/** @import { Found } from "./search.js" */

/** What must stay as it is for locked letters to keep their meaning. */
const FIXED_BY_LOCKS = /** @type {const} */ ([
  "cipher", "key_advance", "alphabet", "alphabet_key", "plain_alphabet", "cipher_alphabet", "indicator_under",
  "porta_table", "progression", "unreadable", "accents", "colour_codes", "brackets", "schedule", "restart_after",
  "only", "digits", "skip_first", "skip_last",
]);
/** The key in hand says how long it is. */
const ANY_KEY = { period: undefined, min_period: undefined, max_period: undefined, key: undefined };
const MOST_RANKED = 10;

/** @param {Reading} reading */
export const canSolveUnlocked = (reading) =>
  (reading.locked.length > 0 || isResized(reading)) && reading.locked.length < reading.sheet.key.length;

/** @param {Found} found @param {Reading} reading @param {Watch} watch @returns {Promise<Reading>} */
export async function solveUnlocked({ input, options: given, report: first }, reading, watch) {
  const { sheet, locked } = reading;
  const scheme = schemeOf(reading);
  const { layers = [] } = scheme;
  // The language of a guess is a guess too.
  const language = first.verdict === "unsolved" || scheme.language === "none" ? given.language : scheme.language;
  const fixed = Object.fromEntries(FIXED_BY_LOCKS.map((name) => [name, scheme[name]]));
  // Under any other setting of letters, the search rules bytes out.
  const ofBytes = sheet.kind === "bytes" && { key_advance: undefined };
  /** @param {(index: number) => boolean} isKept @param {Options} [more] */
  const searchWith = (isKept, more) => {
    const pattern = written(reading, sheet.key.map((letter, index) => (isKept(index) ? letter : undefined)));
    const options = { ...given, ...fixed, ...ofBytes, ...ANY_KEY, layers, language, key_pattern: pattern, ...more };
    return engine.crack(input, options, watch);
  };
  const unchanged = { ...reading, remark: "No better reading was found with those locks, so this one stays." };

  const report = await searchWith((index) => locked.includes(index + 1));
  const [best] = report.candidates;
  if (!best) return unchanged;
  if (!report.candidates.some((candidate) => isOnShow(reading, candidate))) {
    // The search may never have met the key on show. As the two words of a list, both are weighed on equal terms.
    const rival = keyAtLength(best, sheet.key.length);
    const wordlist = [sheet.key, rival].map((key) => written(reading, key));
    const contest = await searchWith((index) => rival[index] === sheet.key[index], { wordlist, top: MOST_RANKED })
      .catch((error) => {
        if (watch.signal.aborted || canRetry(error)) throw error;
      });
    if (!isBetter(report, reading, contest?.candidates ?? [])) return unchanged;
  }
  // A key that repeats itself comes back shortened.
  const shortened = (/** @type {number[]} */ places) => [...new Set(places.map((at) => ((at - 1) % best.period) + 1))];
  const wasWeighed = reading.report.verdict !== "unsolved" && !isResized(reading);
  const doubted = shortened(wasWeighed ? doubtfulPlaces(reading) : []);
  return { ...(await readingOf(input, report, best, watch)), locked: shortened(locked), doubted };
}

/** Whether the report's best comes before the reading on show. @param {Report} report @param {Reading} reading
 * @param {Candidate[]} ranked */
function isBetter({ verdict, candidates: [best] }, reading, ranked) {
  const winner = ranked.find((candidate) => candidate.plaintext === best.plaintext || isOnShow(reading, candidate));
  return winner ? !isOnShow(reading, winner) : verdict !== "unsolved";
}

/** @param {Reading} reading @param {Candidate} candidate */
const isOnShow = ({ sheet: { key, message } }, candidate) =>
  (message.base64 ? keyAtLength(candidate, key.length).join() === key.join() : candidate.plaintext === message.text);

/** @param {Candidate} candidate @param {number} length */
function keyAtLength({ key, key_hex: hex }, length) {
  const letters = hex?.match(/../g) ?? [...key];
  return Array.from({ length }, (_, index) => letters[index % letters.length]);
}

/** A key as a search takes it. @param {Reading} reading @param {(string | undefined)[]} key */
function written({ sheet: { kind } }, key) {
  const [start, unknown] = kind === "bytes" ? ["hex:", "??"] : ["", "?"];
  return start + key.map((letter) => letter ?? unknown).join("");
}
