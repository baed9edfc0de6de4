// The key as a row of letters to type over, each with a lock. Tab stops at one letter; the arrows move along.

import { html, onTyped, part, svg } from "./dom.js";

/**
 * Places are counted from 1.
 * @typedef {object} Handlers
 * @property {(place: number) => void} onFocus
 * @property {(place: number, letter: string) => void} onType
 * @property {(place: number) => void} onLock
 */

/** @type {Handlers} */
let handlers;
/** @type {{ cell: HTMLElement, field: HTMLInputElement, lock: HTMLButtonElement }[]} */
let cells = [];

/** @param {Handlers} given */
export function setUp(given) {
  handlers = given;
  part("key").addEventListener("focusout", () => highlight(0));
}

/** @param {string[]} key @param {number[]} doubtful @param {number[]} locked */
export function render(key, doubtful, locked) {
  if (cells.length !== key.length) {
    const hadFocus = part("key").contains(document.activeElement);
    cells = key.map((_, index) => makeCell(index + 1));
    part("key").replaceChildren(...cells.map(({ cell }) => cell));
    setTabStop(1);
    if (hadFocus) cells[0].field.focus();
  }
  cells.forEach(({ cell, field, lock }, index) => {
    const [isDoubtful, isLocked] = [doubtful, locked].map((places) => places.includes(index + 1));
    field.value = field.defaultValue = key[index];
    field.ariaLabel = `Key letter ${index + 1}${isDoubtful ? ", doubtful" : ""}`;
    lock.ariaPressed = String(isLocked);
    cell.classList.toggle("doubtful", isDoubtful);
    cell.classList.toggle("locked", isLocked);
  });
}

/** @param {number} place 0 for none */
export function highlight(place) {
  cells.forEach(({ cell }, index) => cell.classList.toggle("current", index + 1 === place));
}

/** @param {number} place */
function setTabStop(place) {
  cells.forEach(({ field, lock }, index) => (field.tabIndex = lock.tabIndex = index + 1 === place ? 0 : -1));
}

/** @param {number} place */
function makeCell(place) {
  const field = html("input", { autocomplete: "off", autocapitalize: "off", spellcheck: false });
  const padlock = svg(
    "svg",
    { viewBox: "0 0 14 14", "aria-hidden": true },
    svg("rect", { x: 2.5, y: 6, width: 9, height: 6.5, rx: 1.2 }),
    svg("path", { d: "M4.5 6V4a2.5 2.5 0 0 1 5 0v2" }),
  );
  const lock = html("button", { type: "button", "aria-label": `Lock key letter ${place}` }, padlock);
  const cell = html("div", { class: "key-cell" }, field, lock);

  onTyped(field, (typed) => {
    field.value = field.defaultValue;
    typed.slice(0, cells.length - place + 1).forEach((letter, offset) => handlers.onType(place + offset, letter));
    cells[Math.min(place + typed.length, cells.length) - 1].field.focus();
  });
  lock.addEventListener("click", () => handlers.onLock(place));
  cell.addEventListener("focusin", () => {
    setTabStop(place);
    highlight(place);
    handlers.onFocus(place);
  });
  cell.addEventListener("keydown", (event) => {
    /** @type {Record<string, number>} */
    const moves = { ArrowLeft: place - 1, ArrowRight: place + 1, Home: 1, End: cells.length };
    if (!(event.key in moves)) return;
    event.preventDefault();
    cells[moves[event.key] - 1]?.[event.target === lock ? "lock" : "field"].focus();
  });
  return { cell, field, lock };
}
