// The examples. One row of them is offered at first, and the rest on request.

import { html, part } from "./dom.js";

/** @typedef {{ name: string, file: string, credit: string, options?: Record<string, string> }} Example */

const PAPER = "of Millichap, Yau, Pate and Carns";
/** @type {Example[]} */
const FIRST = [
  { name: "Paper 1", file: "romeo", credit: `Example 1 ${PAPER}. Watch twist+ as the slider passes 12 and 16.` },
  { name: "Paper 2", file: "overlooked", credit: `Example 2 ${PAPER}, where twist++ picks a divisor.` },
  { name: "Lighthouse", file: "lighthouse", credit: "A Beaufort cipher that keeps its spaces and punctuation." },
  { name: "Flag", file: "flag", credit: "A contest flag in leetspeak, with fewer than twenty letters to go on." },
  { name: "XOR", file: "xor", credit: "Repeating XOR, written in hex." },
  { name: "Too short", file: "short", credit: "Too few letters to be sure of. Finish it by hand." },
];
/** @type {Example[]} */
const MORE = [
  {
    name: "Kryptos",
    file: "kryptos",
    credit: "The first passage of Jim Sanborn’s sculpture Kryptos (1990), with its alphabet given as an option.",
    options: { cipher: "quagmire3", alphabet_key: "KRYPTOS" },
  },
  { name: "Layers", file: "layers", credit: "A Vigenère cipher wrapped in Base64, which is found and taken off." },
  { name: "Poem", file: "poem", credit: "A key that starts again on each line." },
];

/** @param {Example} example @param {import("./engine.js").Watch} watch */
export async function textOf({ file }, { signal }) {
  const response = await fetch(`examples/${file}.txt`, { signal }).catch(() => undefined);
  if (!response?.ok) throw Object.assign(new Error("the example could not be fetched"), { canRetry: true });
  return response.text();
}

/** @param {(example: Example) => void} onChoose */
export function setUp(onChoose) {
  /** @param {Example} example */
  const offer = (example) => {
    const button = html("button", { type: "button" }, example.name);
    button.addEventListener("click", () => onChoose(example));
    return button;
  };
  const more = part("more-examples");
  more.before(...FIRST.map(offer));
  more.addEventListener("click", () => {
    const buttons = MORE.map(offer);
    more.replaceWith(...buttons);
    buttons[0].focus();
  });
}
