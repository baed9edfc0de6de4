// Kasiski's repeats, marked in the text and listed with their distances.

import { html, part } from "./dom.js";

/** @import { Repeat } from "./engine.js" */

const MOST_REPEATS = 40;
const MOST_DISTANCES = 6;
const MOST_LETTERS = 16;
const MOST_SHOWN = 30_000;
const [CLEAR, MARKED, CHOSEN] = [0, 1, 2];

/** @param {string} text @param {Repeat[]} all
 * @param {number | undefined} trial nothing, for a key that does not simply repeat */
export function render(text, all, trial) {
  // Every distance is a multiple of 1.
  const period = trial === 1 ? undefined : trial;
  const characters = [...text.slice(0, MOST_SHOWN)];
  const repeats = all.slice(0, MOST_REPEATS);
  const count = all.length > MOST_REPEATS ? `The ${MOST_REPEATS} longest of ${all.length} repeats. ` : "";
  const rule = trial
    ? "The period should divide the distances between repeats."
    : "This key does not simply repeat, so its length need not divide the distances between repeats.";
  part("repeats-summary").textContent = all.length === 0
    ? "No three letters occur twice, so Kasiski’s test has nothing to measure."
    : `${count}${rule}${period ? ` Multiples of ${period} are underlined.` : ""}`;

  const buttons = repeats.map((repeat) => {
    const button = listing(repeat, period);
    button.addEventListener("click", () => {
      const isChosen = button.ariaPressed !== "true";
      for (const other of buttons) other.ariaPressed = String(isChosen && other === button);
      mark(characters, repeats, isChosen ? repeat : undefined);
    });
    return button;
  });
  part("repeat-list").replaceChildren(...buttons);
  mark(characters, repeats);
}

/** @param {Repeat} repeat @param {number | undefined} period */
function listing({ letters, distances }, period) {
  const tag = (/** @type {number} */ distance) => (period && distance % period === 0 ? "b" : "span");
  const name = letters.length > MOST_LETTERS ? `${[...letters].slice(0, MOST_LETTERS).join("")}…` : letters;
  const numbers = distances.slice(0, MOST_DISTANCES)
    .flatMap((distance, index) => [index ? ", " : " ", html(tag(distance), {}, String(distance))]);
  const more = distances.length > MOST_DISTANCES ? " …" : "";
  return html("button", { type: "button", "aria-pressed": false }, html("samp", {}, name), ...numbers, more);
}

/** Repeats may overlap, so each character is given a kind first.
 * @param {string[]} characters @param {Repeat[]} repeats @param {Repeat} [chosen] */
function mark(characters, repeats, chosen) {
  const kinds = new Uint8Array(characters.length);
  for (const { start, end } of repeats.flatMap((repeat) => repeat.spans)) kinds.fill(MARKED, start, end);
  for (const { start, end } of chosen?.spans ?? []) kinds.fill(CHOSEN, start, end);

  const content = document.createDocumentFragment();
  for (let start = 0, end = 1; start < kinds.length; end += 1) {
    if (kinds[end] === kinds[start]) continue;
    const run = characters.slice(start, end).join("");
    const kind = kinds[start];
    content.append(kind === CLEAR ? run : html("mark", kind === CHOSEN ? { class: "chosen" } : {}, run));
    start = end;
  }
  const view = part("repeat-text");
  view.replaceChildren(content);
  const first = view.querySelector(".chosen");
  if (first instanceof HTMLElement) view.scrollTop = first.offsetTop - 2 * first.offsetHeight;
}
