// What stands on the page for each character of a plaintext, or for each of its bytes.

import { asText } from "./bytes.js";

/** @import { Sheet } from "./sheets.js" */

export const MOST_SHOWN = 50_000;
const UNPRINTABLE = "·";
const LONGEST_CHARACTER = 4;

/** @param {Sheet} sheet @returns {string[]} */
export function glyphsOf(sheet) {
  if (!sheet.bytes) return [...sheet.message.text.slice(0, MOST_SHOWN)];
  const [bytes, keyed] = [sheet.bytes.subarray(0, MOST_SHOWN), new Set(sheet.letters.map(({ at }) => at))];
  /** @type {string[]} */
  const glyphs = [];
  while (glyphs.length < bytes.length) {
    const at = glyphs.length;
    const [character, length] = characterAt(bytes, at);
    // In a pad, only the line ends between messages may move what follows.
    const keepsLayout = /[\t\r\n]/.test(character) && !(sheet.isPad && keyed.has(at));
    const isLegible = character && (keepsLayout || !/\p{C}/u.test(character));
    glyphs.push(isLegible ? character : UNPRINTABLE, ...Array(length - 1).fill(sheet.isPad ? UNPRINTABLE : ""));
  }
  return glyphs;
}

/** The character that starts there, or none, and the bytes that it takes.
 * @param {Uint8Array} bytes @param {number} at @returns {[string, number]} */
function characterAt(bytes, at) {
  if (bytes[at] < 0x80) return [String.fromCharCode(bytes[at]), 1];
  // The first byte of UTF-8 has a leading one for each of its bytes.
  const length = Math.clz32(~bytes[at] << 24);
  const character = length > 1 && length <= LONGEST_CHARACTER && asText(bytes.subarray(at, at + length));
  return character ? [character, length] : ["", 1];
}
