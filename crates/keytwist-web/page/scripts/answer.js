// Break's answer: drawing it, and what its controls do.

import * as alphabets from "./alphabets.js";
import { announce, changeDetector, part } from "./dom.js";
import { doubtfulCharacters } from "./doubts.js";
import { fresh, withoutValues } from "./drafts.js";
import { ask } from "./editing.js";
import * as key from "./key.js";
import * as keyEditor from "./key-editor.js";
import * as plaintext from "./plaintext.js";
import { isEdited, schemeOf } from "./readings.js";
import { copyOnClick, downloadJson, downloadOutput } from "./save.js";
import * as settings from "./settings.js";
import * as store from "./store.js";
import * as summary from "./summary.js";
import { canSolveUnlocked } from "./unlocked.js";
import * as unsolved from "./unsolved.js";

/** @import { Reading } from "./readings.js" */
/** @import { Answer } from "./search.js" */

/** @type {Record<string, string>} */
const HINT_NAMES = { cribs: "the crib", key: "the known key", key_pattern: "the key pattern", period: "the period" };
/** The options that count places in one ciphertext, and so mean nothing for the next. */
const OF_ONE_TEXT = ["slips", "clear", "first_line", "first_column", "last_line", "skip_first", "skip_last"];

const [isChanged, isAnotherSearch] = [changeDetector(), changeDetector()];
const list = new Intl.ListFormat("en-GB");

const current = () => store.draft("crack").outcome?.answer;

export function draw() {
  const answer = current();
  part("answer").hidden = !answer || store.task() !== "crack";
  if (!isChanged(answer) || !answer) return;
  const { found, reading } = answer;
  if (isAnotherSearch(found)) {
    unsolved.reset(found.report);
    alphabets.reset(found.options);
    plaintext.rewind();
    if (reading) key.reset(reading);
  }
  const isWorkedOn = Boolean(store.draft("crack").hand) && !answer.isHandAside;
  if (isWorkedOn) unsolved.keepGuessOpen();
  renderOffers(answer);
  if (reading) render(reading);
  else summary.renderVerdict(found.report);
  unsolved.render(reading?.report ?? found.report, reading?.candidate);
  const isRead = reading && (isWorkedOn || found.report.verdict !== "unsolved");
  announce(isRead ? summary.spoken(reading) : ["Not solved", ...found.report.advice].join(". "));
}

/** @param {Answer} answer */
function renderOffers({ found: { ignored }, isHandAside }) {
  const hints = list.format(ignored.map((name) => HINT_NAMES[name]));
  part("ignored").hidden = ignored.length === 0;
  part("ignored-note").textContent = `The text was not solved with ${hints}. This is its answer without.`;
  part("drop-hints").textContent = `Drop ${hints}`;
  part("hand-aside").hidden = !isHandAside;
}

/** @param {Reading} reading */
function render(reading) {
  const marked = doubtfulCharacters(reading);
  summary.render(reading, marked.size > 0, (rival) => ask({ kind: "choose", rival }));
  key.render(reading);
  plaintext.render(reading.sheet, marked);
  part("remark").textContent = reading.remark ?? "";
}

/** @param {string} id @param {(reading: Reading) => void} act */
function onClick(id, act) {
  part(id).addEventListener("click", () => {
    const reading = current()?.reading;
    if (reading) act(reading);
  });
}

keyEditor.setUp({ onFocus: plaintext.highlight, onEdit: ask });
plaintext.setUp({
  onFocus: keyEditor.highlight,
  onType(position, letter) {
    const reading = current()?.reading;
    ask({ kind: reading && alphabets.isSwapping(reading) ? "swap" : "fit", position, letter });
  },
  onTakeBack: (position) => ask({ kind: "take back", position }),
});

onClick("solve-rest", (reading) => {
  if (canSolveUnlocked(reading)) ask({ kind: "solve" });
});
onClick("key-in-hex", (reading) => {
  key.switchNotation();
  key.render(reading);
});
onClick("restore-hand", () => {
  const { hand } = store.draft("crack");
  part("plaintext").focus({ preventScroll: true });
  if (hand) ask({ kind: "restore", hand });
});
onClick("drop-hints", () => {
  part("text").focus({ preventScroll: true });
  store.step("crack", withoutValues(store.draft("crack"), current()?.found.ignored ?? []));
});
onClick("to-decrypt", (reading) => {
  const values = settings.valuesOf(schemeOf(reading));
  const brought = Object.fromEntries(Object.entries(values).filter(([name]) => OF_ONE_TEXT.includes(name)));
  part("text").focus({ preventScroll: true });
  store.open("decrypt", fresh({ ...store.draft("crack").source, credit: undefined, brought }, values));
});
copyOnClick("copy-key", () => {
  const { kind, scheme } = current()?.reading?.sheet ?? {};
  return kind === "bytes" && key.isInHex() ? scheme?.key_hex : scheme?.key;
});
copyOnClick("copy-plaintext", () => current()?.reading?.sheet.message.text);
onClick("save-plaintext", ({ candidate, sheet }) => {
  downloadOutput("keytwist-plaintext", sheet.message, candidate.content);
});
onClick("save-answer", (reading) => {
  const { report, candidate, sheet } = reading;
  const { layers, skip_first, skip_last } = candidate;
  const isBest = candidate === report.candidates[0] && !isEdited(reading);
  const shown = { ...sheet.scheme, layers, skip_first, skip_last, plaintext: sheet.message.text };
  downloadJson("keytwist.json", { ...report, shown: isBest ? undefined : shown });
});
