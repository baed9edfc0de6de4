// The ways that a key moves through a text, and what each means for editing and for the columns.

import { inWords } from "./names.js";

/**
 * @typedef {object} Schedule
 * @property {string} name in the options
 * @property {string} [fact] in an answer
 * @property {string} [editing] what to expect of an edit
 * @property {string} [columns] what the columns show
 */

const GATHERED = "Each column gathers the letters under one key letter, so the rows need not read across.";
const UNSTEADY = "The key changes down each column, so even the right period leaves the columns flat.";

/** @type {Record<string, Schedule>} */
const SCHEDULES = {
  repeating: { name: "Repeating" },
  "plaintext-autokey": {
    name: "Plaintext autokey",
    fact: "The key is followed by the plaintext",
    columns: UNSTEADY,
  },
  "ciphertext-autokey": {
    name: "Ciphertext autokey",
    fact: "The key is followed by the ciphertext",
    editing: "This key reaches only the opening letters; the rest have no key to edit.",
    columns: UNSTEADY,
  },
  counting: { name: "Counting (bytes)", fact: "Each byte's place is added to the key", columns: UNSTEADY },
  "counting-xor": { name: "XOR count (bytes)", fact: "Each byte's place is XORed with the key", columns: UNSTEADY },
  "restart-line": { name: "Restart on each line", fact: "The key starts again on each line", columns: GATHERED },
  "restart-passage": {
    name: "Restart at each passage",
    fact: "The key starts again with each passage",
    columns: GATHERED,
  },
  "restart-word": { name: "Restart at each word", fact: "The key starts again at each word", columns: GATHERED },
  "restart-letter": {
    name: "Restart after a letter",
    fact: "The key starts again after one plain letter",
    editing: "An edit can move the restarts, so correct the first wrong letter first.",
    columns: "Only the plaintext shows where this key starts again, so these columns do not follow it.",
  },
  "word-step": { name: "One key letter to a word", fact: "Each word has one key letter", columns: GATHERED },
};

/** The ciphers that have a schedule of their own. @type {Record<string, Schedule>} */
const OWN = {
  autokey: SCHEDULES["plaintext-autokey"],
  progressive: { name: "Progressive", fact: "The key rises each time that it repeats", columns: UNSTEADY },
  running: {
    name: "Running",
    fact: "The key is a second text",
    editing: "The key is a text too, and may have traded places with the plaintext at any letter.",
    columns: UNSTEADY,
  },
};

/** One that is not described here goes by the engine's name for it. @param {string} name @returns {Schedule} */
export const described = (name) => SCHEDULES[name] ?? { name: inWords(name), fact: inWords(name) };

/** Nothing, for a key that simply repeats. @param {{ cipher?: unknown, schedule?: unknown }} scheme */
export function scheduleOf({ cipher, schedule }) {
  const found = OWN[String(cipher)] ?? described(String(schedule ?? "repeating"));
  return found.fact ? found : undefined;
}
