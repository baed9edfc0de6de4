// The plaintext, with a cursor on the letter to correct. Typing goes to a real field, so phones offer a keyboard.

import { find, html, onTyped, part } from "./dom.js";

/** @import { Worksheet } from "./engine.js" */
/**
 * @typedef {object} Handlers
 * @property {(keyPlace: number) => void} onFocus
 * @property {(position: number, letter: string) => void} onType
 */

const MOST_SHOWN = 50_000;

const view = part("plaintext");
const position = find("position", HTMLInputElement);
const wanted = find("wanted", HTMLInputElement);
/** @type {{ span: HTMLElement, keyPlace: number }[]} */
let letters = [];
/** The letter under the cursor, from 1, and the key letter whose letters stand out. */
let [cursor, highlighted] = [1, 1];

export function rewind() {
  cursor = 1;
  position.value = "1";
}

/** @param {Worksheet} sheet @param {Set<number>} doubtful characters, from 0 */
export function render(sheet, doubtful) {
  const characters = [...sheet.plaintext.slice(0, MOST_SHOWN)];
  const content = document.createDocumentFragment();
  const keyPlaces = new Map(sheet.letters.map(({ at, key_place: keyPlace }) => [at, keyPlace]));
  let written = 0;
  letters = [];
  characters.forEach((character, at) => {
    const keyPlace = keyPlaces.get(at);
    if (!keyPlace && !doubtful.has(at)) return;
    // A letter left clear may be in doubt, but has no key letter to correct.
    const span = html(keyPlace ? "span" : "u", doubtful.has(at) ? { class: "doubtful" } : {}, character);
    if (at > written) content.append(characters.slice(written, at).join(""));
    content.append(span);
    written = at + 1;
    if (keyPlace) letters.push({ span, keyPlace });
  });
  content.append(characters.slice(written).join("").trimEnd());
  view.replaceChildren(content);
  part("plaintext-note").textContent =
    sheet.plaintext.length > MOST_SHOWN ? "Only the start is shown; Copy plaintext takes it all." : "";
  position.max = String(letters.length);
  place(cursor);
  highlight(highlighted);
}

/** Picks out the letters that one key letter governs. @param {number} keyPlace */
export function highlight(keyPlace) {
  highlighted = keyPlace;
  for (const letter of letters) letter.span.classList.toggle("current", letter.keyPlace === keyPlace);
}

/** @param {number} target */
function place(target) {
  letters[cursor - 1]?.span.classList.remove("cursor");
  cursor = Math.max(1, Math.min(target, letters.length));
  const letter = letters[cursor - 1];
  if (!letter) return;
  letter.span.classList.add("cursor");
  wanted.placeholder = letter.span.textContent ?? "";
  part("position-note").textContent =
    `Now ${wanted.placeholder}, under key letter ${letter.keyPlace}. Click any letter to correct it.`;
}

/** @param {Handlers} handlers */
export function setUp({ onFocus, onType }) {
  /** @param {number} target */
  const moveTo = (target) => {
    place(target);
    if (document.activeElement !== position) position.value = String(cursor);
    if (letters.length === 0) return;
    const { span, keyPlace } = letters[cursor - 1];
    const lowest = span.offsetTop + 2 * span.offsetHeight - view.clientHeight;
    view.scrollTop = Math.min(Math.max(view.scrollTop, lowest), span.offsetTop - span.offsetHeight);
    highlight(keyPlace);
    onFocus(keyPlace);
  };

  view.addEventListener("click", (event) => {
    const index = letters.findIndex(({ span }) => span === event.target);
    if (index < 0 || !getSelection()?.isCollapsed) return;
    place(index + 1);
    wanted.focus({ preventScroll: true });
  });
  part("correction").addEventListener("focusin", () => {
    position.value = String(cursor);
    moveTo(cursor);
  });
  part("correction").addEventListener("focusout", () => onFocus(0));
  position.addEventListener("input", () => moveTo(Math.trunc(Number(position.value))));
  wanted.addEventListener("keydown", (event) => {
    /** @type {Record<string, number>} */
    const moves = { ArrowLeft: cursor - 1, ArrowRight: cursor + 1, Home: 1, End: letters.length };
    if (!(event.key in moves)) return;
    event.preventDefault();
    moveTo(moves[event.key]);
  });
  onTyped(wanted, (typed) => {
    wanted.value = "";
    // The cursor skips the spaces between words, so those typed are skipped too.
    for (const letter of typed.filter((character) => character.trim())) {
      onType(cursor, letter);
      moveTo(cursor + 1);
    }
  });
}
