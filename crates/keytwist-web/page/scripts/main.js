// Wires the parts together: any change to the text or the options starts the present task afresh.

import * as answer from "./answer.js";
import { bytesOf, dump, isOverBytes, toBase64 } from "./bytes.js";
import { part } from "./dom.js";
import * as engine from "./engine.js";
import * as evidence from "./evidence.js";
import { Lane, offerRetryIfPartial, showError } from "./jobs.js";
import { copyOnClick, downloadOutput } from "./save.js";
import * as settings from "./settings.js";
import * as source from "./source.js";

/** @import { Input, Options, Output, Watch } from "./engine.js" */

/** How long a search waits for the next keystroke. */
const TYPING_PAUSE_MS = 250;
const MOST_SHOWN = 50_000;

const task = new Lane((error) => {
  idle("");
  showError(error);
});
/** @type {Output} */
let output = { text: "", warnings: [] };

/** @param {string} message @param {boolean} [offersRetry] */
function idle(message, offersRetry = false) {
  part("idle").hidden = !message;
  part("idle-message").textContent = message;
  part("retry").hidden = !offersRetry;
  part("output").hidden = true;
}

/** @param {boolean} isTyping */
function refresh(isTyping) {
  const [options, mode] = [settings.read(), settings.mode()];
  const input = source.input(isOverBytes(String(options.cipher)));
  task.stop();
  answer.clear();
  evidence.clear();
  showError(undefined);
  const fault = settings.fault();
  if (fault) {
    idle("");
    showError(new Error(fault));
  } else if (mode !== "crack") {
    const isReady = (input.text || input.base64) && (options.key || options.key_hex);
    if (isReady) task.run((watch) => applyKey(mode === "encrypt", input, options, watch));
    else idle(`Give a text and a key to ${mode} it.`);
  } else if (input.text.trim() || input.base64) {
    idle("Searching…");
    task.run((watch) => crack(input, options, isTyping, watch), () => idle("The search was cancelled.", true));
  } else {
    idle("Paste a ciphertext, or try an example. Its key, its plaintext and the evidence appear here.");
  }
}

/** @param {Input} input @param {Options} options @param {boolean} isTyping @param {Watch} watch */
async function crack(input, options, isTyping, watch) {
  if (isTyping) await new Promise((resume) => setTimeout(resume, TYPING_PAUSE_MS));
  const report = await engine.crack(input, options, watch);
  if (report.candidates.length > 0) {
    await answer.show(input, options, report, watch);
    idle("");
  } else {
    idle(["No key was found", ...report.warnings, ...report.advice].join("; "));
  }
  offerRetryIfPartial(report, () => refresh(false));
  evidence.show(input, options, report);
}

/** @param {boolean} forwards @param {Input} input @param {Options} scheme @param {Watch} watch */
async function applyKey(forwards, input, scheme, watch) {
  output = await (forwards ? engine.encrypt : engine.decrypt)(input, scheme, watch);
  const { text, base64, warnings } = output;
  idle("");
  const cut = text.length > MOST_SHOWN ? ["only the start is shown; Copy takes it all"] : [];
  part("output-label").textContent = forwards ? "Ciphertext" : "Plaintext";
  part("output-text").textContent = base64 ? dump(bytesOf(output)) : text.slice(0, MOST_SHOWN);
  part("output-text").classList.toggle("dump", Boolean(base64));
  part("output-notes").textContent =
    base64 ? "This is not text; save it as a file, or give a layer such as hex." : [...warnings, ...cut].join("; ");
  part("copy-output").hidden = Boolean(base64);
  part("break-output").hidden = !forwards;
  part("output").hidden = false;
}

/** A button that is about to be hidden hands the focus back to the text. */
function restart() {
  part("text").focus({ preventScroll: true });
  refresh(false);
}

copyOnClick("copy-output", () => output.text);
part("save-output").addEventListener("click", () => downloadOutput(`keytwist-${settings.mode()}ed`, output));
part("retry").addEventListener("click", restart);
part("break-output").addEventListener("click", () => {
  // The box would not keep a carriage return.
  if (output.base64 || output.text.includes("\r")) source.setBytes(toBase64(bytesOf(output)));
  else source.setText(output.text);
  settings.setMode("crack");
  restart();
});

async function start() {
  try {
    settings.setUp(await engine.about(), () => refresh(true));
    source.setUp(refresh);
    refresh(false);
  } catch (error) {
    showError(error, start);
  }
}

await start();
