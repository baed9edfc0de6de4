// A ciphertext under one scheme, in the form that is shown and edited, whether it is letters or bytes.

import { asText, CONTROL, fromBase64 } from "./bytes.js";
import * as engine from "./engine.js";
import { isOverBytes, isScrambled } from "./names.js";

/** @import { Alphabets, Input, Output, Scheme, Watch } from "./engine.js" */
/**
 * @typedef {object} Sheet
 * @property {"letters" | "bytes" | "fixed"} kind a fixed one is only shown
 * @property {Scheme} scheme under `letters`, that of `ciphertext`
 * @property {string} [ciphertext] under `letters`, the input with its layers off
 * @property {string[]} key its letters, or its bytes in hex; none, if it has no boxes
 * @property {Output} message the whole plaintext
 * @property {Uint8Array} [bytes] the same, under `bytes`
 * @property {{ at: number, key_place: number }[]} letters those that can be typed over; `at` counts bytes under `bytes`
 * @property {Alphabets} [alphabets]
 * @property {boolean} [isPad] whether it is several messages under one key, to be drawn with a column for each key byte
 */

/** A longer key of bytes would take the page too long to draw. */
const MOST_BOXES = 2048;
const NO_LAYERS = { layers: undefined, skip_first: undefined, skip_last: undefined, encoding: undefined };

/** @param {Input} input @param {Scheme} scheme @param {Watch} watch @returns {Promise<Sheet>} */
export async function sheetOf(input, scheme, watch) {
  const { cipher, key_hex: hex = "", layers, inner_layers: inner, skip_first: first, skip_last: last } = scheme;
  const isBytes = isOverBytes(cipher);
  if (isBytes && !inner && hex.length <= 2 * MOST_BOXES) return ofBytes(input, scheme, watch);
  const isMoved = scheme.transposition || scheme.inner_transposition;
  if (!isBytes && !(layers || inner || first || last || isMoved)) return ofLetters(input.text, scheme, watch);
  const message = await engine.decrypt(input, scheme, watch);
  if (!isBytes && layers && !inner && !isMoved && !message.base64) {
    // Enciphering the message again, with no layers, gives what was under them.
    const bare = { ...scheme, ...NO_LAYERS };
    const sheet = await ofLetters((await engine.encrypt(message, bare, watch)).text, bare, watch);
    if (sheet.message.text === message.text) return sheet;
  }
  return { kind: "fixed", scheme, key: [], message, letters: [] };
}

/** The same ciphertext under another key.
 * @param {Input} input @param {Sheet} sheet @param {Partial<Scheme>} changes @param {Watch} watch */
export async function rekeyed(input, sheet, changes, watch) {
  const scheme = { ...sheet.scheme, ...changes };
  if (sheet.kind === "fixed") return sheet;
  return sheet.kind === "bytes" ? ofBytes(input, scheme, watch) : ofLetters(sheet.ciphertext ?? "", scheme, watch);
}

/** The fields that hold a key, from its boxes. @param {Sheet} sheet @param {string[]} key @returns {Partial<Scheme>} */
export const keyFields = ({ kind }, key) =>
  (kind === "bytes" ? { key: "", key_hex: key.join("") } : { key: key.join("") });

/** @param {string} ciphertext @param {Scheme} given @param {Watch} watch @returns {Promise<Sheet>} */
async function ofLetters(ciphertext, given, watch) {
  const { scheme, plaintext, letters, alphabets } = await engine.worksheet(ciphertext, given, watch);
  const key = isScrambled(scheme.cipher) ? [] : [...scheme.key];
  return { kind: "letters", scheme, ciphertext, key, message: { text: plaintext, warnings: [] }, letters, alphabets };
}

/** @param {Input} input @param {Scheme} given @param {Watch} watch @returns {Promise<Sheet>} */
async function ofBytes(input, given, watch) {
  const { scheme, base64, key_places: places } = await engine.byteSheet(input, given, watch);
  const bytes = fromBase64(base64);
  const text = asText(bytes);
  const isText = text !== undefined && !CONTROL.test(text);
  const key = scheme.key_hex?.match(/../g) ?? [];
  // Lines that are each as long as the key read just as well as one message, and the search may report them so.
  const lines = input.text.trim().split("\n").length;
  const fillsLines = lines > 1 && Boolean(scheme.layers) && bytes.length === lines * key.length;
  return {
    kind: "bytes",
    scheme,
    key,
    isPad: scheme.schedule === "restart-line" || fillsLines,
    message: { text: text ?? "", base64: isText ? undefined : base64, warnings: [] },
    bytes,
    letters: places.flatMap((place, at) => (place ? [{ at, key_place: place }] : [])),
  };
}
