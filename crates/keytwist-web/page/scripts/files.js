// Files: choosing or dropping them, and what they hold.

import { CONTROL, fromBase64, hexPairs, toBase64, utf8 } from "./bytes.js";
import { find, part } from "./dom.js";
import * as engine from "./engine.js";
import { canRetry } from "./jobs.js";

/** @import { Source } from "./drafts.js" */
/** @import { Watch } from "./engine.js" */

/** In Base64 this many leave room in a request for its options. */
const MOST_FILE_BYTES = 1_500_000;

/** Bytes that are no text. @param {string} base64 @returns {Source} */
export const sourceOfBytes = (base64) => ({ text: "", file: { base64, isDoubtful: true } });

/** @param {File} file @param {Watch} watch @returns {Promise<Source>} */
export async function sourceOfFile(file, watch) {
  const base64 = file.size <= MOST_FILE_BYTES ? toBase64(new Uint8Array(await file.arrayBuffer())) : undefined;
  // What is not text may be a ciphertext of bytes. If it is not that either, the search says what it is.
  const decoded = await engine.decode(file, watch).catch((error) => {
    if (canRetry(error)) throw error;
  });
  watch.signal.throwIfAborted();
  const notes = decoded?.warnings ?? [`its ${file.size.toLocaleString("en")} bytes are not text`];
  const note = [`Opened ${file.name}`, ...notes].join("; ");
  if (decoded) {
    const { text } = decoded;
    return { text, file: { base64, isDoubtful: new Blob([text]).size !== file.size || CONTROL.test(text) }, note };
  }
  if (base64) return { ...sourceOfBytes(base64), note };
  throw new Error("this is over the limit of 2 MiB for a text, or 1.5 MB for other bytes; use the command line");
}

/** Messages under one key, as the lines of one text: in hex, if any is bytes.
 * @param {File[]} files @param {Watch} watch @returns {Promise<Source>} */
export async function sourceOfSeveral(files, watch) {
  const sources = [];
  for (const file of files) sources.push(await sourceOfFile(file, watch));
  const areBytes = sources.some(({ text, file }) => file?.isDoubtful && (!text || CONTROL.test(text)));
  const lines = sources.map(({ text, file }) => (areBytes
    ? hexPairs(file?.base64 ? fromBase64(file.base64) : utf8(text)).join("")
    : text.trimEnd().replace(/\r?\n/g, " ")));
  return {
    text: lines.join("\n"),
    note: `Opened ${files.map(({ name }) => name).join(", ")}, one to a line, as messages under one key`,
    brought: { schedule: "restart-line", ...(areBytes && { layers: "hex" }) },
  };
}

/** @param {(files: File[]) => void} onFiles */
export function acceptFiles(onFiles) {
  const picker = find("file", HTMLInputElement);
  part("open").addEventListener("click", () => picker.click());
  picker.addEventListener("change", () => {
    if (picker.files?.length) onFiles([...picker.files]);
    picker.value = "";
  });
  for (const type of /** @type {const} */ (["dragover", "dragleave", "drop"])) {
    document.addEventListener(type, (event) => {
      if (!event.dataTransfer?.types.includes("Files")) return;
      event.preventDefault();
      document.body.classList.toggle("dropping", type === "dragover");
      if (type === "drop" && event.dataTransfer.files.length) onFiles([...event.dataTransfer.files]);
    });
  }
}
