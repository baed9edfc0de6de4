// The engine's lists of ciphers, and what the page calls them and its languages. A name that is new needs no entry.

/** @import { About } from "./engine.js" */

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
const languageNames = new Intl.DisplayNames("en", { type: "language" });

/** @type {string[]} */
let byteCiphers = [];

/** @param {About} about */
export function setUp(about) {
  byteCiphers = about.byte_ciphers;
}

/** @param {string | undefined} cipher */
export const isOverBytes = (cipher = "") => byteCiphers.includes(cipher);

/** Whether its key is whole alphabets. @param {string} cipher */
export const isScrambled = (cipher) => cipher === "substitution" || cipher === "polyalphabetic";

/** @param {string} name */
export const inWords = (name) => name[0].toUpperCase() + name.slice(1).replaceAll("-", " ");

/** @param {string} name */
export const cipherName = (name) => CIPHER_NAMES[name] ?? inWords(name).replace(/\bxor\b/i, "XOR");

/** @param {string} code */
export const languageName = (code) => languageNames.of(code) ?? code;
