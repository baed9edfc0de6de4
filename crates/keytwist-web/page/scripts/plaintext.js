// The plaintext, with a cursor on the letter to correct. Typing goes to a real field, so phones offer a keyboard.

import { bytesOf, dump, hexPairs, utf8 } from "./bytes.js";
import { find, html, onTyped, part } from "./dom.js";
import { glyphsOf, MOST_SHOWN } from "./glyphs.js";

/** @import { Sheet } from "./sheets.js" */
/**
 * @typedef {object} Handlers
 * @property {(keyPlace: number) => void} onFocus
 * @property {(position: number, letter: string) => void} onType
 * @property {(position: number) => void} onTakeBack
 */

const view = part("plaintext");
const position = find("position", HTMLInputElement);
const wanted = find("wanted", HTMLInputElement);
/** @type {{ span: HTMLElement, keyPlace: number }[]} */
let letters = [];
/** @type {Sheet | undefined} */
let shown;
/** The letter under the cursor, from 1, and the key letter whose letters stand out. */
let [cursor, highlighted] = [1, 1];

export function rewind() {
  cursor = 1;
  position.value = "1";
}

/** @param {Sheet} sheet @param {Set<number>} doubtful characters, from 0 */
export function render(sheet, doubtful) {
  shown = sheet;
  const characters = glyphsOf(sheet);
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
    const startsRow = sheet.isPad && !sheet.scheme.schedule && keyPlace === 1 && at > 0;
    content.append(...(startsRow ? [html("br", {})] : []), span);
    written = at + 1;
    if (keyPlace) letters.push({ span, keyPlace });
  });
  content.append(characters.slice(written).join("").trimEnd());
  view.replaceChildren(content);
  view.classList.toggle("pad", Boolean(sheet.isPad));
  const { message, bytes } = sheet;
  view.hidden = !bytes && Boolean(message.base64);
  part("copy-plaintext").hidden = Boolean(message.base64);
  part("plaintext-bytes").hidden = !message.base64;
  part("plaintext-bytes").textContent = message.base64 ? dump(bytesOf(message)) : "";
  part("plaintext-note").textContent =
    (bytes ?? message.text).length > MOST_SHOWN ? "Only the start is shown; a copy or a file has it all." : "";
  part("correction").hidden = letters.length === 0;
  part("position-unit").textContent = bytes ? "Byte" : "Letter";
  position.max = String(letters.length);
  place(cursor);
  highlight(highlighted);
}

/** Picks out the letters that one key letter governs; under whole alphabets, those like the cursor's.
 * @param {number} keyPlace */
export function highlight(keyPlace) {
  highlighted = keyPlace;
  const like = shown?.key.length ? undefined : letters[cursor - 1]?.span.textContent?.toLowerCase();
  for (const { span, keyPlace: own } of letters) {
    span.classList.toggle("current", own === keyPlace && (!like || span.textContent?.toLowerCase() === like));
  }
}

/** @param {number} target */
function place(target) {
  letters[cursor - 1]?.span.classList.remove("cursor");
  cursor = Math.max(1, Math.min(target, letters.length));
  const letter = letters[cursor - 1];
  if (!letter) return;
  letter.span.classList.add("cursor");
  wanted.placeholder = letter.span.textContent ?? "";
  const unit = shown?.bytes ? "byte" : "letter";
  const under = shown?.key.length ? `, under key ${unit} ${letter.keyPlace}` : "";
  part("position-note").textContent = `Now “${wanted.placeholder}”${under}. Click any ${unit} to correct it.`;
}

/** What typing a character puts in the plaintext: its bytes, itself, or nothing if the cursor passes over its like.
 * @param {string} character */
function lettersIn(character) {
  if (shown?.bytes) return hexPairs(utf8(character));
  const alphabet = shown?.scheme.alphabet ?? "";
  if (alphabet.includes(character) || alphabet.includes(character.toUpperCase())) return [character];
  const passed = letters[cursor - 1].span.previousSibling;
  const isClear = passed?.nodeName !== "SPAN" && passed?.textContent?.includes(character);
  return /\p{L}/u.test(character) && !isClear ? [character] : [];
}

/** @param {Handlers} handlers */
export function setUp({ onFocus, onType, onTakeBack }) {
  /** Whether the last letter has been typed over, so that the cursor stands for the place after it. */
  let isPastEnd = false;
  /** @param {number} target */
  const moveTo = (target) => {
    place(target);
    isPastEnd = false;
    if (document.activeElement !== position) position.value = String(cursor);
    if (letters.length === 0) return;
    const { span, keyPlace } = letters[cursor - 1];
    const lowest = span.offsetTop + 2 * span.offsetHeight - view.clientHeight;
    view.scrollTop = Math.min(Math.max(view.scrollTop, lowest), span.offsetTop - span.offsetHeight);
    const leftmost = span.offsetLeft + 4 * span.offsetWidth - view.clientWidth;
    view.scrollLeft = Math.min(Math.max(view.scrollLeft, leftmost), span.offsetLeft - 3 * span.offsetWidth);
    highlight(keyPlace);
    onFocus(keyPlace);
  };

  view.addEventListener("click", (event) => {
    const index = letters.findIndex(({ span }) => span === event.target);
    if (index < 0 || !getSelection()?.isCollapsed) return;
    moveTo(index + 1);
    wanted.focus({ preventScroll: true });
  });
  part("correction").addEventListener("focusin", () => {
    position.value = String(cursor);
    moveTo(cursor);
  });
  part("correction").addEventListener("focusout", () => onFocus(0));
  position.addEventListener("input", () => moveTo(Math.trunc(Number(position.value))));
  wanted.addEventListener("keydown", (event) => {
    if (event.key === "Backspace" && !event.isComposing) {
      moveTo(isPastEnd ? cursor : cursor - 1);
      onTakeBack(cursor);
    }
    /** @type {Record<string, number>} */
    const moves = { ArrowLeft: cursor - 1, ArrowRight: cursor + 1, Home: 1, End: letters.length };
    if (!(event.key in moves)) return;
    event.preventDefault();
    moveTo(moves[event.key]);
  });
  onTyped(wanted, (typed) => {
    wanted.value = "";
    for (const character of typed) {
      for (const letter of lettersIn(character)) {
        if (isPastEnd) return;
        const next = cursor + 1;
        onType(cursor, letter);
        moveTo(next);
        isPastEnd = next > letters.length;
      }
    }
  });
}
