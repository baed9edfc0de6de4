// A reading of bytes, through layers, or under whole alphabets. It cannot be edited by hand, so it is only shown.

import { bytesOf, dump, isOverBytes } from "./bytes.js";
import { html, part } from "./dom.js";

/** @import { Candidate, Output, Scheme } from "./engine.js" */

const KEYED_BY_ALPHABETS = ["substitution", "polyalphabetic"];

/** @param {Scheme} scheme */
export const isFixed = ({ cipher, layers, inner_layers: inner, skip_first: first, skip_last: last }) =>
  isOverBytes(cipher) || KEYED_BY_ALPHABETS.includes(cipher) || Boolean(layers || inner || first || last);

/** @param {string} cipher */
function reason(cipher) {
  if (KEYED_BY_ALPHABETS.includes(cipher)) return "a key of whole alphabets";
  return isOverBytes(cipher) ? "a key of bytes" : "a text under layers";
}

/** @param {Candidate} candidate @param {number[]} doubtful
 * @param {Output | undefined} message nothing, for a reading that can be edited */
export function render({ cipher, key, key_hex: hex }, doubtful, message) {
  for (const id of ["undo", "key", "key-help", "correction"]) part(id).hidden = Boolean(message);
  part("fixed-key").hidden = !message;
  part("plaintext").hidden = part("copy-plaintext").hidden = Boolean(message?.base64);
  part("plaintext-bytes").hidden = !message || !(hex || message.base64);
  if (!message) return;
  /** @param {string[]} cells */
  const marked = (cells) => cells.map((cell, index) => (doubtful.includes(index + 1) ? html("mark", {}, cell) : cell));
  // The places of a key of alphabets are its columns, not its characters.
  const marksText = !hex && !KEYED_BY_ALPHABETS.includes(cipher);
  part("key-text").replaceChildren(...(marksText ? marked([...key]) : [key]));
  part("key-hex").replaceChildren(...marked(hex?.match(/../g) ?? []).flatMap((cell) => [cell, " "]));
  part("fixed-doubt").hidden = !part("fixed-key").querySelector("mark");
  part("fixed-reason").textContent =
    `Editing by hand does not apply to ${reason(cipher)}. To try another key, use Decrypt.`;
  part("plaintext-bytes").textContent = dump(bytesOf(message));
}
