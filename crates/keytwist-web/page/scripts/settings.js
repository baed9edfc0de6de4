// The fields of the options. Each is named as it is in the library's JSON, and shows the present task's value.

import { changeDetector, find, html, part } from "./dom.js";
import { isRewritten, withoutValues, withValue } from "./drafts.js";
import { cipherName, languageName } from "./names.js";
import { holdsPairs, readPairs, writePairs } from "./pairs.js";
import { described } from "./schedules.js";
import * as store from "./store.js";
import { labelOf, numberFault } from "./wording.js";

/** @import { Values } from "./drafts.js" */
/** @import { About, Options, Scheme } from "./engine.js" */
/** @typedef {HTMLInputElement | HTMLSelectElement | HTMLTextAreaElement} Field */

const NO_LAYER = "none";

const form = find("settings", HTMLFormElement);
const fields = [.../** @type {NodeListOf<Field>} */ (form.querySelectorAll("[name]"))];
const isAnotherDraft = changeDetector();

/** @param {store.Task} task */
const fieldsOf = (task) =>
  fields.filter((field) => field.closest("[data-modes]")?.getAttribute("data-modes")?.includes(task) ?? true);

/** @param {store.Task} task */
const foldedNames = (task) => fieldsOf(task).filter((field) => field.closest("details")).map(({ name }) => name);

/** What a field shows while it has no value of the user's. @param {Field} field */
const usual = (field) => (field instanceof HTMLSelectElement ? field.options[0].value : "");

/** Those of `values` that say something, in the order of the fields. @param {store.Task} task @param {Values} values */
export const filled = (task, values) =>
  Object.fromEntries(fieldsOf(task).flatMap(({ name }) => (values[name]?.trim() ? [[name, values[name]]] : [])));

/** The options, for the engine. @param {store.Task} task @param {Values} values */
export function optionsOf(task, values) {
  /** @type {Options} */
  const options = {};
  for (const { name, type } of fieldsOf(task)) {
    const value = values[name];
    if (!value?.trim()) continue;
    if (type === "textarea") options[name] = value.split("\n").filter((line) => line.trim());
    else if (name.endsWith("layers")) options[name] = value.split(/[ ,]+/).filter((word) => word && word !== NO_LAYER);
    else if (holdsPairs(name)) options[name] = readPairs(name, value);
    else options[name] = type === "number" ? Number(value) : value;
  }
  return options;
}

/** Decrypt's fields for a scheme. @param {Scheme} scheme */
export function valuesOf(scheme) {
  // A key of bytes goes in one field, so that changing it cannot contradict the other.
  const isLegible = scheme.key.trim() && !scheme.key.includes("\\");
  /** @type {Options} */
  const wanted = {
    ...scheme,
    ...(scheme.key_hex && !isLegible ? { key: undefined } : { key_hex: undefined }),
    key_advance: scheme.key_advance === "letters" ? undefined : scheme.key_advance,
  };
  return filled("decrypt", Object.fromEntries(fieldsOf("decrypt").map(({ name }) =>
    [name, holdsPairs(name) ? writePairs(name, scheme[name]) : [wanted[name] ?? ""].flat().join(", ")])));
}

/** What is wrong with the fields on show, if anything is. */
export function fault() {
  return fieldsOf(store.task()).map((field) => {
    if (!(field instanceof HTMLInputElement)) return undefined;
    if (field.type === "number") return numberFault(field);
    const isMiswritten = holdsPairs(field.name) && !readPairs(field.name, field.value);
    return isMiswritten ? `“${labelOf(field)}” must be a list, ${field.placeholder.toLowerCase()}` : undefined;
  }).find(Boolean);
}

/** Opens the options at one field. @param {string} name */
export function reveal(name) {
  const field = fieldsOf(store.task()).find((each) => each.name === name);
  field?.closest("details")?.setAttribute("open", "");
  field?.focus();
}

/** Whether `task` has a field that can hold this.
 * @param {store.Task} task @param {string} name @param {string} value */
export function accepts(task, name, value) {
  const field = fieldsOf(task).find((each) => each.name === name);
  if (!field) return false;
  const trial = /** @type {typeof field} */ (field.cloneNode(true));
  trial.value = value;
  return trial.value === value && value.length <= Number(field.getAttribute("maxlength") ?? Infinity);
}

export function draw() {
  const [task, { id, values }] = [store.task(), store.draft()];
  // A number field that holds nonsense says that it is empty, so it must be emptied for another draft.
  const isFresh = isAnotherDraft(id);
  for (const field of fieldsOf(task)) {
    const value = values[field.name] || usual(field);
    if (isFresh || field.value !== value) field.value = value;
  }
  const tucked = foldedNames(task).filter((name) => values[name]?.trim()).length;
  part("settings-count").textContent = tucked ? `${tucked} set` : "";
}

/** @param {About} about */
export function setUp({ ciphers, schedules, languages, layers, alphabets }) {
  /** @param {string} id @param {string[]} values @param {(value: string) => string} [label] */
  const offer = (id, values, label = () => "") =>
    part(id).append(...values.map((value) => html("option", { value }, label(value))));
  for (const id of ["keyed-cipher", "sought-cipher"]) offer(id, ciphers, cipherName);
  const byName = languages.toSorted((one, other) => languageName(one).localeCompare(languageName(other), "en"));
  offer("language", byName, languageName);
  offer("schedule", schedules, (name) => described(name).name);
  offer("layers", [...layers, NO_LAYER]);
  offer("alphabets", alphabets);

  form.addEventListener("submit", (event) => event.preventDefault());
  form.addEventListener("input", ({ target }) => {
    const { name, value } = /** @type {Field} */ (target);
    const startsRun = target instanceof HTMLSelectElement || isRewritten(store.draft().values[name] ?? "", value);
    store.type(withValue(store.draft(), name, value), name, startsRun);
  });
  part("clear-settings").addEventListener("click", () => {
    store.step(store.task(), withoutValues(store.draft(), foldedNames(store.task())));
  });
}
