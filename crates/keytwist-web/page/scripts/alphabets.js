// The plain and the cipher alphabet of a substitution or a keyed tableau, one under the other.

import { find, html, part } from "./dom.js";

/** @import { Reading } from "./readings.js" */

const choice = find("correction-kind", HTMLSelectElement);

/** Whether a correction swaps two letters of an alphabet, and does not change the key. @param {Reading} reading */
export const isSwapping = ({ sheet }) => Boolean(sheet.alphabets) && (!sheet.key.length || choice.value === "swap");

/** An alphabet that the user gave is not what needs mending. @param {import("./engine.js").Options} options */
export function reset(options) {
  choice.value = options.alphabet_key || options.plain_alphabet || options.cipher_alphabet ? "fit" : "swap";
}

/** @param {Reading} reading */
export function render({ sheet: { alphabets, key }, vouched }) {
  part("alphabet-rows").hidden = !alphabets;
  part("correction-choice").hidden = !alphabets || key.length === 0;
  if (!alphabets) return;
  const rows = alphabets.cipher.map((row) => [...row]);
  /** @param {string} kind @param {string[]} cells */
  const pile = (kind, ...cells) => html("div", { class: kind }, ...cells.map((cell) => html("span", {}, cell)));
  const names = rows.map((_, index) => (rows.length > 1 ? `Cipher ${index + 1}` : "Cipher"));
  // A pile for each plain letter, so that the rows stay in step where they wrap.
  part("alphabet-rows").replaceChildren(pile("names", "Plain", ...names), ...[...alphabets.plain].map((plain, at) => {
    const letters = pile("letters", plain, ...rows.map((row) => row[at]));
    [...letters.children].forEach((cell, row) => cell.classList.toggle("set", vouched.includes(`${row} ${plain}`)));
    return letters;
  }));
}
