// What is said about a reading: its verdict, its facts, its warnings and its rivals.

import { definitions, html, part, percent } from "./dom.js";
import { cipherName, isOverBytes, languageName } from "./names.js";
import { isEdited, schemeOf } from "./readings.js";
import { scheduleOf } from "./schedules.js";

/** @import { Reading } from "./readings.js" */
/** @import { Candidate, Report } from "./engine.js" */

const PREVIEW_LENGTH = 120;
const MOST_WORDS_LENGTH = 20_000;
/** Below this chance that every letter is right, the page says so. */
const SURELY_EXACT = 0.98;
/** @type {Record<string, string>} */
const HEADINGS = {
  solved: "Solved",
  uncertain: "Uncertain",
  unsolved: "Not solved",
  rival: "A rival reading",
  edited: "Edited by hand",
};

/** @type {Record<string, string>} */
const ENCIPHERED = { small: "Only the small letters", capitals: "Only the words in capitals" };

/** The report whose rivals are listed. Listing them afresh would lose the focus. @type {Report | undefined} */
let listed;

/** The search's verdict and confidence hold only for what the search found. @param {Reading} reading */
function standing(reading) {
  const { report, candidate } = reading;
  if (isEdited(reading)) return "edited";
  return candidate === report.candidates[0] ? report.verdict : "rival";
}

/** @param {Candidate} candidate */
export const isSurelyExact = (candidate) => candidate.exact >= SURELY_EXACT;

/** @param {Reading} reading */
const mayBeInexact = (reading) =>
  ["solved", "uncertain"].includes(standing(reading)) && !isSurelyExact(reading.candidate);

/** A key of letters may have been made longer or shorter by hand. @param {Reading} reading */
const periodOf = ({ candidate, sheet }) => sheet.key.length || candidate.period;

/** @param {Reading} reading */
export const spoken = (reading) =>
  `${HEADINGS[standing(reading)]}. Key ${reading.sheet.scheme.key}, period ${periodOf(reading)}.` +
  (mayBeInexact(reading) ? " Some letters may be wrong." : "");

/** @param {Report} report @param {string} [verdict] */
export function renderVerdict(report, verdict = report.verdict) {
  part("verdict").textContent = HEADINGS[verdict];
  part("verdict").dataset.verdict = verdict;
  part("confidence").textContent = "";
  part("notes").replaceChildren(...[...report.warnings, ...report.advice].map((note) => html("li", {}, note)));
}

/** @param {Reading} reading @param {boolean} hasMarks @param {(rival: number) => void} onChoose */
export function render(reading, hasMarks, onChoose) {
  const { report, candidate } = reading;
  const verdict = standing(reading);
  const isByHand = verdict === "edited";
  const isGuess = report.verdict === "unsolved";
  renderVerdict(report, verdict);
  if (!isByHand && !isGuess) part("confidence").textContent = `Confidence ${percent(candidate.confidence)}`;
  part("facts").replaceChildren(...definitions(facts(reading)));
  part("schedule-help").textContent = scheduleOf(candidate)?.editing ?? "";
  part("inexact").hidden = !mayBeInexact(reading);
  const unit = isOverBytes(candidate.cipher) ? "bytes" : "letters";
  part("inexact").textContent = `${hasMarks ? `The underlined ${unit}` : `Some ${unit}`} may be wrong. ` +
    `The chance that all are right is ${percent(candidate.exact)}.`;
  part("words-section").hidden = isByHand || isGuess || !candidate.words;
  part("words").textContent = candidate.words?.slice(0, MOST_WORDS_LENGTH) ?? "";

  if (listed !== report) listRivals(report, onChoose);
  part("rivals").querySelectorAll("button").forEach((button, index) => {
    button.ariaPressed = String(report.candidates[index] === candidate && !isByHand);
  });
}

/** @param {Reading} reading */
function facts(reading) {
  const { report, sheet: { alphabets } } = reading;
  const candidate = schemeOf(reading);
  const { slips } = candidate;
  const start = slips?.find((slip) => slip.position === 1);
  const later = slips?.filter((slip) => slip !== start).map((slip) => slip.position);
  const period = periodOf(reading);
  const steps = [...(candidate.layers ?? []), cipherName(candidate.cipher), ...(candidate.inner_layers ?? [])];
  return {
    Period: candidate.cipher === "running" ? "None" : period,
    Cipher: cipherName(candidate.cipher),
    "Taken off": steps.length > 1 ? steps.join(", then ") : undefined,
    Transposition: candidate.transposition,
    "Transposition before the key": candidate.inner_transposition,
    "Its keyword": candidate.transposition_keyword,
    Content: candidate.content,
    // What was verified is the search's own plaintext.
    "Verified by": isEdited(reading) ? undefined : candidate.verified,
    Language: candidate.language === "none" ? undefined : languageName(candidate.language),
    [isOverBytes(candidate.cipher) ? "Bytes" : "Letters"]: report.letters.toLocaleString("en"),
    "Key advance": candidate.key_advance === "all" ? "Every character" : undefined,
    Schedule: scheduleOf(candidate)?.fact,
    "Starts again after": candidate.restart_after,
    Enciphered: candidate.only && ENCIPHERED[candidate.only],
    Progression: candidate.progression,
    "Porta table": candidate.porta_table,
    Alphabet: candidate.alphabet,
    "Alphabet key": candidate.alphabet_key,
    "Plain alphabet": candidate.plain_keyword ?? (alphabets ? undefined : candidate.plain_alphabet),
    "Cipher alphabet": candidate.cipher_keyword ?? (alphabets ? undefined : candidate.cipher_alphabet),
    "Key under": candidate.indicator_under,
    Accents: candidate.accents === "enciphered" ? "Their letters are enciphered" : undefined,
    Skipped: skipped(candidate),
    Digits: candidate.digits === "turned" ? "Turned by the key" : undefined,
    Brackets: candidate.brackets === "clear" ? "Their words are clear" : undefined,
    "Colour codes": candidate.colour_codes === "skipped" ? "Skipped" : undefined,
    "Letters left clear": candidate.clear?.map(({ first, last }) => `${first} to ${last}`).join(", "),
    "Text starts": start && `Part-way into the key, at its letter ${(((start.shift % period) + period) % period) + 1}`,
    "Key slips at": later?.join(", ") || undefined,
  };
}

/** @param {Report} report @param {(rival: number) => void} onChoose */
function listRivals(report, onChoose) {
  listed = report;
  part("rivals-section").hidden = report.candidates.length < 2;
  part("rivals-count").textContent = String(report.candidates.length - 1);
  part("rivals").replaceChildren(...report.candidates.map((candidate, rival) => {
    const button = html(
      "button",
      { type: "button" },
      html("b", {}, candidate.key),
      html("span", {}, `${cipherName(candidate.cipher)}, ${percent(candidate.confidence)}`),
      html("samp", {}, candidate.plaintext.slice(0, PREVIEW_LENGTH)),
    );
    button.addEventListener("click", () => onChoose(rival));
    return html("li", {}, button);
  }));
}

/** What stands around the ciphertext. @param {Candidate} candidate */
function skipped({ skip_first: first, skip_last: last }) {
  const sides = [first && `first ${first}`, last && `last ${last}`].filter(Boolean);
  return sides.length > 0 ? `The ${sides.join(" and the ")} bytes` : undefined;
}
