// The task and the options. Each field is named as it is in the library's JSON.

import { find, html, part } from "./dom.js";
import { numberFault } from "./wording.js";

/** @import { About, Options } from "./engine.js" */

const form = find("settings", HTMLFormElement);
const modes = [...part("modes").querySelectorAll("input")];
const languageNames = new Intl.DisplayNames("en", { type: "language" });
/** @type {Record<string, string>} */
const CIPHER_NAMES = {
  vigenere: "Vigenère",
  variant: "Variant Beaufort",
  quagmire1: "Quagmire I",
  quagmire2: "Quagmire II",
  quagmire3: "Quagmire III",
  quagmire4: "Quagmire IV",
  xor: "XOR",
  add: "Byte addition",
};
const NO_LAYER = "none";

/** @param {string} name */
export const cipherName = (name) => CIPHER_NAMES[name] ?? name[0].toUpperCase() + name.slice(1);

/** @param {string} code */
export const languageName = (code) => languageNames.of(code) ?? code;

export const mode = () => modes.find((input) => input.checked)?.value ?? "crack";

/** @param {string} name */
export function setMode(name) {
  for (const input of modes) input.checked = input.value === name;
  for (const element of document.querySelectorAll("[data-modes]")) {
    element.toggleAttribute("hidden", !element.getAttribute("data-modes")?.includes(name));
  }
  part("text-label").textContent = name === "encrypt" ? "Plaintext" : "Ciphertext";
}

/** @param {Element} within */
function fields(within) {
  const all = /** @type {NodeListOf<HTMLInputElement | HTMLSelectElement | HTMLTextAreaElement>} */ (
    within.querySelectorAll("[name]")
  );
  return [...all];
}

const folded = () => fields(form).filter((field) => field.closest("details"));

/** The fields of the present task that are filled in. */
export function read() {
  const filled = fields(form).filter((field) => field.value.trim() && !field.closest("[hidden]"));
  /** @type {Options} */
  const options = {};
  for (const { name, type, value } of filled) {
    if (type === "textarea") options[name] = value.split("\n").filter((line) => line.trim());
    else if (name.endsWith("layers")) options[name] = value.split(/[ ,]+/).filter((word) => word && word !== NO_LAYER);
    else options[name] = type === "number" ? Number(value) : value;
  }
  const tucked = folded().filter((field) => filled.includes(field)).length;
  part("settings-count").textContent = tucked ? `${tucked} set` : "";
  return options;
}

/** What is wrong with the present task's fields, if anything is. */
export function fault() {
  const numbers = [...form.querySelectorAll("input")].filter((field) => field.type === "number");
  return numbers.filter((field) => !field.closest("[hidden]")).map(numberFault).find(Boolean);
}

/** Clears the options, and sets just these. @param {Record<string, string>} [options] */
export function replace(options = {}) {
  for (const field of folded()) field.value = options[field.name] ?? "";
}

/** @param {About} about @param {() => void} onChange */
export function setUp({ ciphers, languages, layers, alphabets }, onChange) {
  for (const id of ["keyed-cipher", "sought-cipher"]) {
    part(id).append(...ciphers.map((value) => html("option", { value }, cipherName(value))));
  }
  part("language").append(...languages.map((value) => html("option", { value }, languageName(value))));
  part("layers").append(...[...layers, NO_LAYER].map((value) => html("option", { value })));
  part("alphabets").append(...alphabets.map((value) => html("option", { value })));
  form.addEventListener("submit", (event) => event.preventDefault());
  form.addEventListener("input", onChange);
  part("clear-settings").addEventListener("click", () => {
    replace();
    onChange();
  });
  part("modes").addEventListener("change", () => {
    setMode(mode());
    onChange();
  });
}
