// Wires the parts together: any change to the text or the options starts the present task afresh.

import * as answer from "./answer.js";
import { part } from "./dom.js";
import * as engine from "./engine.js";
import * as evidence from "./evidence.js";
import { Lane, showError } from "./jobs.js";
import { copyOnClick } from "./save.js";
import * as settings from "./settings.js";
import * as source from "./source.js";

/** @import { Options, Watch } from "./engine.js" */

/** How long a search waits for the next keystroke. */
const TYPING_PAUSE_MS = 250;
const MOST_SHOWN = 50_000;

const task = new Lane((error) => {
  idle("");
  showError(error);
});
let output = "";

/** @param {string} message @param {boolean} [offersRetry] */
function idle(message, offersRetry = false) {
  part("idle").hidden = !message;
  part("idle-message").textContent = message;
  part("retry").hidden = !offersRetry;
  part("output").hidden = true;
}

/** @param {boolean} isTyping */
function refresh(isTyping) {
  const [text, options, mode] = [source.text(), settings.read(), settings.mode()];
  task.stop();
  answer.clear();
  evidence.clear();
  showError(undefined);
  const fault = settings.fault();
  if (fault) {
    idle("");
    showError(new Error(fault));
  } else if (mode !== "crack") {
    if (text && options.key) task.run((watch) => applyKey(mode === "encrypt", text, options, watch));
    else idle(`Give a text and a key to ${mode} it.`);
  } else if (text.trim()) {
    idle("Searching…");
    task.run((watch) => crack(text, options, isTyping, watch), () => idle("The search was cancelled.", true));
  } else {
    idle("Paste a ciphertext, or try an example. Its key, its plaintext and the evidence appear here.");
  }
}

/** @param {string} text @param {Options} options @param {boolean} isTyping @param {Watch} watch */
async function crack(text, options, isTyping, watch) {
  if (isTyping) await new Promise((resume) => setTimeout(resume, TYPING_PAUSE_MS));
  const report = await engine.crack(text, options, watch);
  if (report.candidates.length > 0) {
    await answer.show(text, options, report, watch);
    idle("");
  } else {
    idle(["No key was found", ...report.warnings, ...report.advice].join("; "));
  }
  evidence.show(text, options, report);
}

/** @param {boolean} forwards @param {string} text @param {Options} scheme @param {Watch} watch */
async function applyKey(forwards, text, scheme, watch) {
  const result = await (forwards ? engine.encrypt : engine.decrypt)(text, scheme, watch);
  output = result.text;
  idle("");
  const cut = output.length > MOST_SHOWN ? ["only the start is shown; Copy takes it all"] : [];
  part("output-label").textContent = forwards ? "Ciphertext" : "Plaintext";
  part("output-text").textContent = output.slice(0, MOST_SHOWN);
  part("output-notes").textContent = [...result.warnings, ...cut].join("; ");
  part("break-output").hidden = !forwards;
  part("output").hidden = false;
}

/** A button that is about to be hidden hands the focus back to the text. */
function restart() {
  part("text").focus({ preventScroll: true });
  refresh(false);
}

copyOnClick("copy-output", () => output);
part("retry").addEventListener("click", restart);
part("break-output").addEventListener("click", () => {
  source.setText(output);
  settings.setMode("crack");
  restart();
});

try {
  settings.setUp(await engine.about(), () => refresh(true));
  source.setUp(refresh);
  refresh(false);
} catch (error) {
  showError(error);
}
