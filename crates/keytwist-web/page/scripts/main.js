// Wires the parts together: any change to the text or the options starts the present task afresh.

import * as answer from "./answer.js";
import { bytesOf, toBase64 } from "./bytes.js";
import { part } from "./dom.js";
import * as engine from "./engine.js";
import * as evidence from "./evidence.js";
import { Lane, offerRetryIfPartial, showError } from "./jobs.js";
import * as memory from "./memory.js";
import * as output from "./output.js";
import * as settings from "./settings.js";
import * as source from "./source.js";

/** @import { Edit } from "./edits.js" */
/** @import { Input, Options, Scheme, Watch } from "./engine.js" */

/** How long a search waits for the next keystroke. */
const TYPING_PAUSE_MS = 250;

const task = new Lane((error) => {
  idle("");
  showError(error);
});
/** Edits from before a reload, which wait for the search's answer. @type {Edit[]} */
let earlierEdits = [];
/** What Break found, until Decrypt takes it up or the text or an option changes. @type {Scheme | undefined} */
let found;

/** @param {string} message @param {boolean} [offersRetry] */
function idle(message, offersRetry = false) {
  part("idle").hidden = !message;
  part("idle-message").textContent = message;
  part("retry").hidden = !offersRetry;
  part("output").hidden = true;
}

/** @param {boolean} isTyping @param {Edit[]} [edits] to make once there is an answer */
function refresh(isTyping, edits = []) {
  const [options, mode, input] = [settings.read(), settings.mode(), source.input()];
  task.stop();
  answer.clear();
  evidence.clear();
  showError(undefined);
  earlierEdits = edits;
  found = undefined;
  memory.keep();
  const fault = settings.fault();
  if (fault) {
    idle("");
    showError(new Error(fault));
  } else if (mode !== "crack") {
    const isReady = (input.text || input.base64) && (options.key || options.key_hex);
    if (isReady) task.run((watch) => applyKey(mode === "encrypt", input, options, watch));
    else idle(`Give a text and a key to ${mode} it.`);
  } else if (input.text.trim() || input.base64) {
    task.run((watch) => crack(input, options, isTyping, watch), () => idle("The search was cancelled.", true));
  } else {
    idle("Paste a ciphertext, or try an example. Its key, its plaintext and the evidence appear here.");
  }
}

/** @param {Input} input @param {Options} options @param {boolean} isTyping @param {Watch} watch */
async function crack(input, options, isTyping, watch) {
  idle("Searching…");
  if (isTyping) await new Promise((resume) => setTimeout(resume, TYPING_PAUSE_MS));
  const report = await engine.crack(input, options, watch);
  await answer.show(input, options, report, watch);
  idle("");
  answer.replay(earlierEdits);
  earlierEdits = [];
  offerRetryIfPartial(report, () => refresh(false));
  evidence.show(input, options, report);
}

/** @param {boolean} forwards @param {Input} input @param {Options} scheme @param {Watch} watch */
async function applyKey(forwards, input, scheme, watch) {
  const result = await (forwards ? engine.encrypt : engine.decrypt)(input, scheme, watch);
  idle("");
  output.show(result);
}

/** The arrow keys reach Decrypt by way of Encrypt, so what was found is carried through that. */
function changeTask() {
  const scheme = answer.scheme() ?? found;
  if (scheme && settings.mode() === "decrypt") settings.adopt(scheme);
  refresh(false);
  if (settings.mode() === "encrypt") found = scheme;
}

/** A button that is about to be hidden hands the focus back to the text. */
function restart() {
  part("text").focus({ preventScroll: true });
  refresh(false, earlierEdits);
}

part("retry").addEventListener("click", restart);
part("break-output").addEventListener("click", () => {
  const ciphertext = output.shown();
  // The box would not keep a carriage return.
  if (ciphertext.base64 || ciphertext.text.includes("\r")) source.setBytes(toBase64(bytesOf(ciphertext)));
  else source.setText(ciphertext.text);
  settings.setMode("crack");
  restart();
});

async function start() {
  try {
    settings.setUp(await engine.about(), () => refresh(true), changeTask);
    source.setUp(refresh);
    memory.setUp({ edits: () => [...earlierEdits, ...answer.edits()], onRestored: (edits) => refresh(false, edits) });
  } catch (error) {
    showError(error, start);
  }
}

await start();
