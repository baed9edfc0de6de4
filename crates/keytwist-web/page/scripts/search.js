// Break's search. A hint that does not fit the text must not hide an answer that the text gives without it.

import { HINTS } from "./drafts.js";
import * as engine from "./engine.js";
import { canRetry } from "./jobs.js";

/** @import { Input, Options, Report, Watch } from "./engine.js" */
/** @import { Reading } from "./readings.js" */
/**
 * @typedef {object} Found
 * @property {Input} input
 * @property {Options} options those that the report was found under
 * @property {Report} report
 * @property {string[]} ignored the hints that were given and do not fit
 * @typedef {object} Answer
 * @property {Found} found
 * @property {Reading} [reading] what is on show; nothing, if no key was found
 * @property {boolean} [isHandAside] whether the draft's edits were for another reading than this search's
 */

/** @param {Report | undefined} report */
const isSolved = (report) => report?.verdict === "solved";

/** @param {Input} input @param {Options} options @param {boolean} areHintsOld @param {Watch} watch
 * @returns {Promise<Found>} */
export async function search(input, options, areHintsOld, watch) {
  const suspects = (areHintsOld ? HINTS : ["cribs"]).filter((name) => name in options);
  const unhinted = Object.fromEntries(Object.entries(options).filter(([name]) => !suspects.includes(name)));
  /** Nothing, where the options are refused for this text. @param {Options} given */
  const glance = (given) => engine.crack(input, { ...given, effort: "quick" }, watch).catch((error) => {
    if (watch.signal.aborted || canRetry(error)) throw error;
    return undefined;
  });
  const withoutHints = async () => {
    const report = suspects.length > 0 ? await glance(unhinted) : undefined;
    return report && isSolved(report) ? { input, options: unhinted, report, ignored: suspects } : undefined;
  };

  // Looking for a crib that is not there is the longest of searches, so old hints are first put to a quick test.
  const early = areHintsOld ? await withoutHints() : undefined;
  if (early && !isSolved(await glance(options))) return early;
  const report = await engine.crack(input, options, watch);
  const late = !areHintsOld && report.verdict === "unsolved" ? await withoutHints() : undefined;
  return late ?? { input, options, report, ignored: [] };
}
