// Where the text comes from: typing, pasting, a file or an example.

import { find, html, part } from "./dom.js";
import * as engine from "./engine.js";
import { Lane } from "./jobs.js";
import * as settings from "./settings.js";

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
  { name: "Too short", file: "short", credit: "Too few letters to be sure of. Finish it by hand." },
];

const box = find("text", HTMLTextAreaElement);
const picker = find("file", HTMLInputElement);
const loading = new Lane();
/** Whether the options are an example's, and so should go when its text does. */
let hasExampleOptions = false;

export const text = () => box.value;

/** @param {string} value */
export function setText(value) {
  box.value = value;
  forgetOrigin();
}

function forgetOrigin() {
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
    const decoded = await engine.decode(file, watch);
    setText(decoded.text);
    part("file-note").textContent = [`Opened ${file.name}`, ...decoded.warnings].join("; ");
    onChange(false);
  }));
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
