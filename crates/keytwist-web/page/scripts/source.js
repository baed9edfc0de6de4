// Where the text comes from: typing, pasting, a file or an example.

import { dump, fromBase64, isOverBytes, toBase64 } from "./bytes.js";
import { find, part } from "./dom.js";
import * as engine from "./engine.js";
import * as examples from "./examples.js";
import { canRetry, Lane } from "./jobs.js";
import * as settings from "./settings.js";

/** @import { Input, Watch } from "./engine.js" */
/** @typedef {ReturnType<typeof snapshot>} Source */

/** In Base64 this many leave room in a request for its options. */
const MOST_FILE_BYTES = 1_500_000;
const CONTROL = /[^\P{Cc}\t\r\n]/u;

const box = find("text", HTMLTextAreaElement);
const picker = find("file", HTMLInputElement);
const loading = new Lane();
/** Whether the options are an example's, and so should go when its text does. */
let hasExampleOptions = false;

/** The file that was opened, until the text is changed. It is doubtful if the box may not hold all that it does.
 * @type {{ input: Input, isDoubtful: boolean } | undefined} */
let opened;

/** @returns {Input} */
export const input = () =>
  (opened && (opened.isDoubtful || isOverBytes(settings.shared().cipher)) ? opened.input : { text: box.value });

/** Bytes that are no text. @param {string} base64 */
export function setBytes(base64) {
  setText("");
  opened = { input: { text: "", base64 }, isDoubtful: true };
  showBytes();
}

/** The box cannot show control characters, so a file that may be bytes is shown in hex as well. */
function showBytes() {
  const isLegible = box.value !== "" && !CONTROL.test(box.value);
  const base64 = !isLegible && opened?.input.base64;
  part("file-bytes").textContent = base64 ? dump(fromBase64(base64)) : "";
  part("file-bytes").hidden = !base64;
}

export const snapshot = () => ({
  // An opened file has its own text, which may be long.
  text: opened ? undefined : box.value,
  opened,
  hasExampleOptions,
  credit: part("credit").textContent,
  note: part("file-note").textContent,
});

/** @param {Source} saved */
export function restore(saved) {
  box.value = saved.opened?.input.text ?? saved.text ?? "";
  ({ opened, hasExampleOptions } = saved);
  part("credit").textContent = saved.credit;
  part("file-note").textContent = saved.note;
  showBytes();
}

/** @param {string} value */
export function setText(value) {
  box.value = value;
  forgetOrigin();
}

function forgetOrigin() {
  opened = undefined;
  part("file-bytes").hidden = true;
  part("credit").textContent = part("file-note").textContent = "";
  if (hasExampleOptions) settings.replace();
  hasExampleOptions = false;
}

/** @param {(isTyping: boolean) => void} onChange */
export function setUp(onChange) {
  box.addEventListener("input", (event) => {
    loading.stop();
    forgetOrigin();
    onChange(!(event instanceof InputEvent && event.inputType === "insertFromPaste"));
  });
  part("settings").addEventListener("input", () => (hasExampleOptions = false));

  examples.setUp((example) => loading.run(async (watch) => {
    setText(await examples.textOf(example, watch));
    settings.replace(example.options);
    hasExampleOptions = example.options !== undefined;
    part("credit").textContent = example.credit;
    onChange(false);
  }));
  acceptFiles((file) => open(file, () => onChange(false)));
}

/** @param {File} file @param {() => void} onOpened */
export function open(file, onOpened) {
  loading.run(async (watch) => {
    await load(file, watch);
    onOpened();
  });
}

/** @param {File} file @param {Watch} watch */
async function load(file, watch) {
  const base64 = file.size <= MOST_FILE_BYTES ? toBase64(new Uint8Array(await file.arrayBuffer())) : undefined;
  // What is not text may be a ciphertext of bytes. If it is not that either, the search says what it is.
  const decoded = await engine.decode(file, watch).catch((error) => {
    if (canRetry(error)) throw error;
  });
  watch.signal.throwIfAborted();
  if (decoded) {
    const { text } = decoded;
    setText(text);
    const isDoubtful = new Blob([text]).size !== file.size || CONTROL.test(text);
    opened = { input: { text, base64 }, isDoubtful };
    showBytes();
  } else if (base64) {
    setBytes(base64);
  } else {
    throw new Error("this is over the limit of 2 MiB for a text, or 1.5 MB for other bytes; use the command line");
  }
  const notes = decoded?.warnings ?? [`its ${file.size.toLocaleString("en")} bytes are not text`];
  part("file-note").textContent = [`Opened ${file.name}`, ...notes].join("; ");
}

/** @param {(file: File) => void} onFile */
function acceptFiles(onFile) {
  part("open").addEventListener("click", () => picker.click());
  picker.addEventListener("change", () => {
    if (picker.files?.length) onFile(picker.files[0]);
    picker.value = "";
  });
  for (const type of /** @type {const} */ (["dragover", "dragleave", "drop"])) {
    document.addEventListener(type, (event) => {
      if (!event.dataTransfer?.types.includes("Files")) return;
      event.preventDefault();
      document.body.classList.toggle("dropping", type === "dragover");
      if (type === "drop" && event.dataTransfer.files.length) onFile(event.dataTransfer.files[0]);
    });
  }
}
