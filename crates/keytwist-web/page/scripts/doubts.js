// Which key letters and plain letters of a reading are marked as doubtful.

import { utf8 } from "./bytes.js";
import { vouchFor } from "./edits.js";
import { doubtfulPlaces, isResized } from "./readings.js";
import { isSurelyExact } from "./summary.js";

/** @import { Reading } from "./readings.js" */

/** What is in doubt in the plaintext, from 0, counted as the sheet's letters are. Locking a key letter vouches for all
 * under it, and typing a letter into an alphabet for that letter.
 * @param {Reading} reading @returns {Set<number>} */
export function doubtfulCharacters(reading) {
  const { report, sheet, locked, vouched } = reading;
  // Marks on every letter would say nothing.
  if (report.verdict === "unsolved" || isResized(reading)) return new Set();
  const marked = new Set(disputed(reading));
  const places = new Set(sheet.key.length > 0 ? doubtfulPlaces(reading) : []);
  const characters = vouched.length > 0 ? [...sheet.message.text] : [];
  for (const { at, key_place: place } of sheet.letters) {
    const isVouched = at in characters && vouched.includes(vouchFor(reading, place, characters[at]));
    if (locked.includes(place) || isVouched) marked.delete(at);
    else if (places.has(place)) marked.add(at);
  }
  return marked;
}

/** What a rival reads otherwise. The search counts characters, even of bytes. @param {Reading} reading */
function disputed({ candidate, sheet }) {
  const indices = isSurelyExact(candidate) ? [] : candidate.doubtful_letters.map((place) => place - 1);
  if (sheet.kind !== "bytes" || indices.length === 0) return indices;
  let end = 0;
  const starts = Array.from(candidate.plaintext, (character) => utf8(character).length).map((length) => {
    end += length;
    return end - length;
  });
  return indices.map((index) => starts[index]);
}
