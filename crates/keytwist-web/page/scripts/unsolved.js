// A text that was not solved: what is known and what to try come first, and the guess is a click away.

import { definitions, part, percent } from "./dom.js";
import * as settings from "./settings.js";

/** @import { Candidate, PeriodReport, Report } from "./engine.js" */

/** How many times likelier than random symbols two of the text's must be to agree, for their counts to be uneven. */
const [SOMEWHAT_UNEVEN, AS_UNEVEN_AS_LANGUAGE] = [1.12, 1.5];
const BYTE_VALUES = 256;

const toggle = part("show-guess");
let isGuessWanted = false;

/** Forgets the last text. @param {Report} report */
export function reset(report) {
  isGuessWanted = false;
  part("known").replaceChildren(...definitions({ Length: report.letters.toLocaleString("en") }));
}

/** The guess must not vanish under someone who is working on it. */
export function keepGuessOpen() {
  isGuessWanted = true;
}

/** @param {Report} report @param {Candidate} [guess] */
export function render(report, guess) {
  const isUnsolved = report.verdict === "unsolved" || !guess;
  for (const id of ["known-section", "caution"]) part(id).hidden = !isUnsolved;
  toggle.hidden = !isUnsolved || !guess;
  toggle.ariaExpanded = String(isGuessWanted);
  part("reading").hidden = !guess || (isUnsolved && !isGuessWanted);
  part("reading").classList.toggle("guess", isUnsolved);
  // The cipher and the language of a guess are guesses too.
  if (isUnsolved) part("caution").after(part("facts"));
  else part("notes").before(part("facts"));
  const isRunning = guess?.cipher === "running";
  const caution = isRunning
    ? "Stretches of it may be right where the key reads as language too."
    : "A long enough key turns any text into words, so words here prove nothing.";
  part("caution").textContent = `The search’s confidence in this is ${percent(guess?.confidence ?? 0)}. ${caution}`;
  // These are hints for a key that repeats.
  part("next-steps").hidden = !isUnsolved || isRunning;
}

/** @param {PeriodReport} report @param {number | null} period nothing, if it may be noise */
export function addEvidence({ letters, alphabet, layers, confidence, methods }, period) {
  const isBytes = alphabet === "bytes";
  const unit = isBytes ? "Byte" : "Letter";
  const { ic } = methods.friedman ?? {};
  part("known").replaceChildren(...definitions({
    [`${unit}s`]: letters.toLocaleString("en"),
    "Written in": layers?.join(", then "),
    Period: period ? `${period} (confidence ${percent(confidence ?? 0)})` : "None stands out",
    [`${unit} counts`]: ic === undefined ? undefined : evenness(ic * (isBytes ? BYTE_VALUES : [...alphabet].length)),
  }));
}

/** @param {number} overRandom */
function evenness(overRandom) {
  if (overRandom >= AS_UNEVEN_AS_LANGUAGE) return "Very uneven, as in a language";
  return overRandom >= SOMEWHAT_UNEVEN ? "Somewhat uneven" : "About as flat as chance";
}

toggle.addEventListener("click", () => {
  isGuessWanted = !isGuessWanted;
  toggle.ariaExpanded = String(isGuessWanted);
  part("reading").hidden = !isGuessWanted;
});
for (const step of part("next-steps").querySelectorAll("button")) {
  step.addEventListener("click", () => settings.reveal(step.dataset.option ?? ""));
}
