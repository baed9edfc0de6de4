// What Encrypt and Decrypt give.

import { bytesOf, dump } from "./bytes.js";
import { part } from "./dom.js";
import { copyOnClick, downloadOutput } from "./save.js";
import * as settings from "./settings.js";

/** @import { Output } from "./engine.js" */

const MOST_SHOWN = 50_000;

/** @type {Output} */
let output = { text: "", warnings: [] };

export const shown = () => output;

/** @param {Output} given */
export function show(given) {
  output = given;
  const { text, base64, warnings } = output;
  const isCiphertext = settings.mode() === "encrypt";
  const cut = text.length > MOST_SHOWN ? ["only the start is shown; Copy takes it all"] : [];
  part("output-label").textContent = isCiphertext ? "Ciphertext" : "Plaintext";
  part("output-text").textContent = base64 ? dump(bytesOf(output)) : text.slice(0, MOST_SHOWN);
  part("output-text").classList.toggle("dump", Boolean(base64));
  part("output-notes").textContent =
    base64 ? "This is not text; save it as a file, or give a layer such as hex." : [...warnings, ...cut].join("; ");
  part("copy-output").hidden = Boolean(base64);
  part("break-output").hidden = !isCiphertext;
  part("output").hidden = false;
}

copyOnClick("copy-output", () => output.text);
part("save-output").addEventListener("click", () => downloadOutput(`keytwist-${settings.mode()}ed`, output));
