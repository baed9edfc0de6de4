// The key as a row of letters to type over, each with a lock, and then a box that makes it longer or shorter.
// Tab stops at one letter; the arrows move along.

import { hexPairs, utf8 } from "./bytes.js";
import { html, onTyped, part, svg } from "./dom.js";

/**
 * Places are counted from 1.
 * @typedef {object} Handlers
 * @property {(place: number) => void} onFocus
 * @property {(edit: import("./edits.js").Edit) => void} onEdit
 * @typedef {"letters" | "text" | "hex"} Notation
 * @typedef {{ cell: HTMLElement, field: HTMLInputElement, button: HTMLButtonElement }} Cell
 */

/** The place of the last box, whatever edits that are still under way make of the key's length. */
const END = Number.MAX_SAFE_INTEGER;
/** A longer key gets smaller boxes. */
const MOST_LARGE = 24;

/** @type {Handlers} */
let handlers;
/** One for each letter. @type {Cell[]} */
const cells = [];
const end = makeEnd();
/** How the boxes are read and written. A byte is always handed over as two hex digits.
 * @type {Notation} */
let notation = "letters";

/** @param {number} place */
const cellAt = (place) => cells[Math.max(place, 1) - 1] ?? end;

/** @param {Handlers} given */
export function setUp(given) {
  handlers = given;
  part("key").append(end.cell);
  part("key").addEventListener("focusout", () => highlight(0));
}

/** @param {string} pair */
export const isPrintable = (pair) => pair >= "20" && pair < "7f";

/** @param {string[]} key @param {number[]} doubtful @param {number[]} locked @param {Notation} written */
export function render(key, doubtful, locked, written) {
  notation = written;
  const unit = notation === "letters" ? "letter" : "byte";
  if (cells.length !== key.length) resize(key.length);
  cells.forEach(({ cell, field, button }, index) => {
    const [isDoubtful, isLocked] = [doubtful, locked].map((places) => places.includes(index + 1));
    const isCharacter = notation === "text" && isPrintable(key[index]);
    field.value = field.defaultValue = isCharacter ? String.fromCharCode(parseInt(key[index], 16)) : key[index];
    field.ariaLabel = `Key ${unit} ${index + 1}${isDoubtful ? ", doubtful" : ""}`;
    button.ariaLabel = `Lock key ${unit} ${index + 1}`;
    cell.classList.toggle("hex", notation !== "letters" && !isCharacter);
    button.ariaPressed = String(isLocked);
    cell.classList.toggle("doubtful", isDoubtful);
    cell.classList.toggle("locked", isLocked);
  });
}

/** The boxes that stay are not made again, so that they keep the focus. @param {number} length */
function resize(length) {
  for (const { cell } of cells.splice(length)) {
    if (cell.contains(document.activeElement)) end.field.focus();
    cell.remove();
  }
  while (cells.length < length) {
    const added = makeLetter(cells.length + 1);
    cells.push(added);
    end.cell.before(added.cell);
  }
  part("key").classList.toggle("long", length > MOST_LARGE);
  setTabStop([...cells, end].find(({ cell }) => cell.contains(document.activeElement)) ?? cellAt(1));
}

/** @param {number} place 0 for none */
export function highlight(place) {
  cells.forEach(({ cell }, index) => cell.classList.toggle("current", index + 1 === place));
}

/** @param {Cell} stop */
function setTabStop(stop) {
  for (const each of [...cells, end]) each.field.tabIndex = each.button.tabIndex = each === stop ? 0 : -1;
}

/** @param {number} place */
function makeLetter(place) {
  const padlock = [
    svg("rect", { x: 2.5, y: 6, width: 9, height: 6.5, rx: 1.2 }),
    svg("path", { d: "M4.5 6V4a2.5 2.5 0 0 1 5 0v2" }),
  ];
  return makeCell(place, `Lock key letter ${place}`, padlock, "lock");
}

function makeEnd() {
  const made = makeCell(END, "Remove the key’s last letter", [svg("path", { d: "M2.5 7h9" })], "remove");
  made.cell.classList.add("end");
  made.field.placeholder = "+";
  made.field.title = made.field.ariaLabel = "Add a letter to the key";
  made.button.title = made.button.ariaLabel ?? "";
  return made;
}

/** Hex, if it says so or the boxes are and it can be, and else text. `?` or `??` is an unknown byte.
 * @param {string} pasted */
function pastedBytes(pasted) {
  const digits = pasted.toLowerCase().replace(/^\s*hex:|0x|\\x|[\s,:]/g, "");
  const isHex = (notation === "hex" || pasted.startsWith("hex:")) && /^([0-9a-f]{2}|\?\?)+$/.test(digits);
  if (isHex) return (digits.match(/../g) ?? []).map((pair) => (pair === "??" ? "?" : pair));
  return [...pasted.replace(/\r?\n$/, "")].flatMap((each) => (each === "?" ? [each] : hexPairs(utf8(each))));
}

/** @param {number} place @param {string} name the button's @param {SVGElement[]} drawing
 * @param {"lock" | "remove"} kind what the button does @returns {Cell} */
function makeCell(place, name, drawing, kind) {
  const field = html("input", { autocomplete: "off", autocapitalize: "off", spellcheck: false });
  const icon = svg("svg", { viewBox: "0 0 14 14", "aria-hidden": true }, ...drawing);
  const button = html("button", { type: "button", "aria-label": name }, icon);
  const cell = html("div", { class: "key-cell" }, field, button);

  /** @param {"type" | "paste"} how @param {string[]} letters */
  const write = (how, letters) => {
    field.value = field.defaultValue;
    if (letters.length === 0) return;
    handlers.onEdit({ kind: how, place, letters });
    cellAt(place + letters.length).field.focus();
  };
  /** The first digit of a byte in hex, until the second comes. */
  let half = "";
  onTyped(field, (typed) => {
    if (notation !== "hex") {
      write("type", notation === "text" ? hexPairs(utf8(typed.join(""))) : typed);
      return;
    }
    const digits = half + typed.join("").toLowerCase().replace(/[^0-9a-f]/g, "");
    half = digits.length % 2 ? digits.slice(-1) : "";
    write("type", digits.match(/../g) ?? []);
    if (half && digits.length === 1) field.value = half;
  });
  field.addEventListener("blur", () => {
    half = "";
    field.value = field.defaultValue;
  });
  field.addEventListener("paste", (event) => {
    event.preventDefault();
    const pasted = (event.clipboardData?.getData("text") ?? "").normalize();
    write("paste", notation === "letters" ? [...pasted] : pastedBytes(pasted));
  });
  field.addEventListener("keydown", ({ key }) => {
    // Within the key, Backspace comes before typing over a letter, and must not pull the rest out of step.
    const removes = key === "Backspace" ? place >= cells.length : key === "Delete" && place !== END;
    if (removes) handlers.onEdit({ kind: "remove", place });
    if (removes && place === cells.length) end.field.focus();
  });
  button.addEventListener("click", () => handlers.onEdit({ kind, place }));
  cell.addEventListener("focusin", () => {
    setTabStop(cellAt(place));
    highlight(place);
    handlers.onFocus(place);
  });
  cell.addEventListener("keydown", (event) => {
    const here = Math.min(place, cells.length + 1);
    /** @type {Record<string, number>} */
    const moves = { ArrowLeft: here - 1, ArrowRight: here + 1, Home: 1, End: cells.length };
    if (!(event.key in moves)) return;
    event.preventDefault();
    cellAt(moves[event.key])[event.target === button ? "button" : "field"].focus();
  });
  return { cell, field, button };
}
