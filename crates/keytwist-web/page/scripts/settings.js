// The task and the options. Each field is named as it is in the library's JSON.

import { find, html, part } from "./dom.js";
import { holdsPairs, readPairs, writePairs } from "./pairs.js";
import { SCHEDULES } from "./schedules.js";
import { labelOf, numberFault } from "./wording.js";

/** @import { About, Options, Scheme } from "./engine.js" */
/**
 * @typedef {Record<string, string>} Values fields as they are typed
 * @typedef {Record<string, { own: string, lent: string }>} Loans
 * @typedef {{ mode: string, values: Values, loans: Loans }} Settings
 */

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
  running: "Running key",
  xor: "XOR",
  add: "Byte addition",
};
const NO_LAYER = "none";

/** The options that were filled in from an answer, and what they held before. @type {Loans} */
let loans = {};

/** @param {string} name */
export const cipherName = (name) => CIPHER_NAMES[name] ?? name[0].toUpperCase() + name.slice(1);

/** @param {string} code */
export const languageName = (code) => languageNames.of(code) ?? code;

export const mode = () => modes.find((input) => input.checked)?.value ?? "crack";

/** @param {string} name */
export const isMode = (name) => modes.some((input) => input.value === name);

/** @param {string} name */
export function setMode(name) {
  if (name === "crack") returnLoans();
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

/** @param {string} task */
const fieldsOf = (task) =>
  fields(form).filter((field) => field.closest("[data-modes]")?.getAttribute("data-modes")?.includes(task) ?? true);

const filledFields = () => fieldsOf(mode()).filter((field) => field.value.trim());

/** The present task's options, for the engine. */
export function read() {
  const filled = filledFields();
  /** @type {Options} */
  const options = {};
  for (const { name, type, value } of filled) {
    if (type === "textarea") options[name] = value.split("\n").filter((line) => line.trim());
    else if (name.endsWith("layers")) options[name] = value.split(/[ ,]+/).filter((word) => word && word !== NO_LAYER);
    else if (holdsPairs(name)) options[name] = readPairs(name, value);
    else options[name] = type === "number" ? Number(value) : value;
  }
  const tucked = folded().filter((field) => filled.includes(field)).length;
  part("settings-count").textContent = tucked ? `${tucked} set` : "";
  return options;
}

/** What is wrong with the present task's fields, if anything is. */
export function fault() {
  return fieldsOf(mode()).map((field) => {
    if (!(field instanceof HTMLInputElement)) return undefined;
    if (field.type === "number") return numberFault(field);
    const isMiswritten = holdsPairs(field.name) && !readPairs(field.name, field.value);
    return isMiswritten ? `“${labelOf(field)}” must be a list, ${field.placeholder.toLowerCase()}` : undefined;
  }).find(Boolean);
}

/** Clears the options, and sets just these. @param {Record<string, string>} [options] */
export function replace(options = {}) {
  for (const field of folded()) field.value = options[field.name] ?? "";
  loans = {};
}

/** Opens the options at one field. @param {string} name */
export function reveal(name) {
  const field = fieldsOf(mode()).find((each) => each.name === name);
  field?.closest("details")?.setAttribute("open", "");
  field?.focus();
}

/** Fills in Decrypt's fields from an answer. The options are only lent: left set, they would narrow the next search.
 * @param {Scheme} scheme */
export function adopt(scheme) {
  // A key of bytes goes in one field, so that changing it cannot contradict the other.
  const isLegible = scheme.key.trim() && !scheme.key.includes("\\");
  /** @type {Options} */
  const wanted = {
    ...scheme,
    ...(scheme.key_hex && !isLegible ? { key: undefined } : { key_hex: undefined }),
    key_advance: scheme.key_advance === "letters" ? undefined : scheme.key_advance,
  };
  for (const field of fieldsOf("decrypt")) {
    const value = wanted[field.name] ?? "";
    const lent = holdsPairs(field.name) ? writePairs(field.name, scheme[field.name]) : [value].flat().join(", ");
    if (field.closest("details") && lent !== field.value) loans[field.name] = { own: field.value, lent };
    field.value = lent;
  }
}

function returnLoans() {
  for (const field of folded()) {
    if (loans[field.name]?.lent === field.value) field.value = loans[field.name].own;
  }
  loans = {};
}

/** The present task's fields alone, so that a link to a puzzle never gives away the key that made it.
 * @returns {Values} */
export const shared = () => Object.fromEntries(filledFields().map(({ name, value }) => [name, value]));

/** Whether `task` has a field that can hold this. @param {string} task @param {string} name @param {string} value */
export function accepts(task, name, value) {
  const field = fieldsOf(task).find((each) => each.name === name);
  if (!field) return false;
  const trial = /** @type {typeof field} */ (field.cloneNode(true));
  trial.value = value;
  return trial.value === value && value.length <= Number(field.getAttribute("maxlength") ?? Infinity);
}

/** Sets a task's fields as `shared` gave them, and clears the rest. @param {string} task @param {Values} values */
export function setShared(task, values) {
  form.reset();
  loans = {};
  setMode(task);
  for (const field of fieldsOf(task)) field.value = values[field.name] ?? field.value;
}

/** Every task's fields. Those that share a name are told apart by their ids. @returns {Settings} */
export function snapshot() {
  const values = Object.fromEntries(fields(form).map(({ id, name, value }) => [id || name, value]));
  return { mode: mode(), values, loans };
}

/** @param {Settings} saved */
export function restore(saved) {
  setMode(saved.mode);
  for (const field of fields(form)) field.value = saved.values[field.id || field.name] ?? field.value;
  loans = saved.loans;
}

/** @param {About} about @param {() => void} onChange @param {() => void} onMode */
export function setUp({ ciphers, languages, layers, alphabets }, onChange, onMode) {
  for (const id of ["keyed-cipher", "sought-cipher"]) {
    part(id).append(...ciphers.map((value) => html("option", { value }, cipherName(value))));
  }
  const byName = languages.toSorted((one, other) => languageName(one).localeCompare(languageName(other), "en"));
  part("language").append(...byName.map((value) => html("option", { value }, languageName(value))));
  part("schedule").append(...Object.entries(SCHEDULES).map(([value, { name }]) => html("option", { value }, name)));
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
    onMode();
  });
}
