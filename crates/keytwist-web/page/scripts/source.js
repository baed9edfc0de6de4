// Where the text comes from: typing, pasting, a file or an example.

import { dump, fromBase64, toBase64 } from "./bytes.js";
import { find, html, part } from "./dom.js";
import * as engine from "./engine.js";
import { canRetry, Lane } from "./jobs.js";
import * as settings from "./settings.js";

/** @import { Input, Watch } from "./engine.js" */

/** In Base64 this many leave room in a request for its options. */
const MOST_FILE_BYTES = 1_500_000;
const PAPER = "of Millichap, Yau, Pate and Carns";
/** @type {{ name: string, file: string, credit: string, options?: Record<string, string> }[]} */
const EXAMPLES = [
  { name: "Paper 1", file: "romeo", credit: `Example 1 ${PAPER}. Watch twist+ as the slider passes 12 and 16.` },
  { name: "Paper 2", file: "overlooked", credit: `Example 2 ${PAPER}, where twist++ picks a divisor.` },
  { name: "Lighthouse", file: "lighthouse", credit: "A Beaufort cipher that keeps its spaces and punctuation." },
  {
    name: "Kryptos",
    file: "kryptos",
    credit: "The first passage of Jim Sanborn’s sculpture Kryptos (1990), with its alphabet given as an option.",
    options: { cipher: "quagmire3", alphabet_key: "KRYPTOS" },
  },
  { name: "XOR", file: "xor", credit: "Repeating XOR, written in hex." },
  { name: "Too short", file: "short", credit: "Too few letters to be sure of. Finish it by hand." },
];

const box = find("text", HTMLTextAreaElement);
const picker = find("file", HTMLInputElement);
const loading = new Lane();
/** Whether the options are an example's, and so should go when its text does. */
let hasExampleOptions = false;

/** The file that was opened, until the text is changed. It is doubtful if the box may not hold all that it does.
 * @type {{ input: Input, isDoubtful: boolean } | undefined} */
let opened;

/** @param {boolean} wantsBytes @returns {Input} */
export const input = (wantsBytes) => (opened && (wantsBytes || opened.isDoubtful) ? opened.input : { text: box.value });

/** Bytes that are no text. @param {string} base64 */
export function setBytes(base64) {
  setText("");
  opened = { input: { text: "", base64 }, isDoubtful: true };
  part("file-bytes").textContent = dump(fromBase64(base64));
  part("file-bytes").hidden = false;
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

  for (const { name, file, credit, options } of EXAMPLES) {
    const button = html("button", { type: "button" }, name);
    button.addEventListener("click", () => loading.run(async ({ signal }) => {
      setText(await (await fetch(`examples/${file}.txt`, { signal })).text());
      settings.replace(options);
      hasExampleOptions = options !== undefined;
      part("credit").textContent = credit;
      onChange(false);
    }));
    part("examples").append(button);
  }

  acceptFiles((file) => loading.run(async (watch) => {
    await load(file, watch);
    onChange(false);
  }));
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
    const isDoubtful = new Blob([text]).size !== file.size || /[^\P{Cc}\t\r\n]/u.test(text);
    opened = { input: { text, base64 }, isDoubtful };
  } else if (base64) {
    setBytes(base64);
  } else {
    throw new Error("this is over the limit of 2 MiB for a text, or 1.5 MB for other bytes; use the command line");
  }
  const notes = decoded?.warnings ?? [`its ${file.size.toLocaleString("en")} bytes are not text`];
  part("file-note").textContent = [`Opened ${file.name}`, ...notes].join("; ");
}

/** @param {(file: File) => void} open */
function acceptFiles(open) {
  part("open").addEventListener("click", () => picker.click());
  picker.addEventListener("change", () => {
    if (picker.files?.length) open(picker.files[0]);
    picker.value = "";
  });
  for (const type of /** @type {const} */ (["dragover", "dragleave", "drop"])) {
    document.addEventListener(type, (event) => {
      if (!event.dataTransfer?.types.includes("Files")) return;
      event.preventDefault();
      document.body.classList.toggle("dropping", type === "dragover");
      if (type === "drop" && event.dataTransfer.files.length) open(event.dataTransfer.files[0]);
    });
  }
}
